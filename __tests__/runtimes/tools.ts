import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** A path in the tools' own install. Throws, with what to run, if it is not there. */
export function tool(path: string) {
  const found = join(__dirname, "tools/node_modules", path);
  if (!existsSync(found)) throw new Error(`${path} is missing: run npm ci --prefix __tests__/runtimes/tools`);
  return found;
}

export function chromiumPath() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found)
    throw new Error(
      "Chromium is missing: install your system's chromium package (apt-get install chromium), or set CHROMIUM to its path",
    );
  return found;
}

/** With these, Chromium talks only to the test's own server. */
export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
