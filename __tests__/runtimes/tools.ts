import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** A path in the tools' own install. Throws, with what to run, if it is not there. */
export function tool(path: string) {
  const found = join(__dirname, "tools/node_modules", path);
  if (!existsSync(found)) throw new Error(`${path} is missing: run npm ci --prefix __tests__/runtimes/tools`);
  return found;
}

/** A program of the system, from a variable or the PATH. Throws, with what to install, if it is not there. */
function systemProgram(variable: string, names: string[], debianPackage: string) {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env[variable] ?? onPath.find(existsSync);
  if (!found)
    throw new Error(
      `${names[0]} is missing: install your system's package (apt-get install ${debianPackage}), or set ${variable} to its path`,
    );
  return found;
}

export const chromiumPath = () => systemProgram("CHROMIUM", ["chromium", "chromium-browser"], "chromium");
export const firefoxPath = () => systemProgram("FIREFOX", ["firefox", "firefox-esr"], "firefox-esr");
export const jscPath = () => systemProgram("JSC", ["jsc"], "libjavascriptcoregtk-4.0-bin");

/** With these, Chromium talks only to the test's own server. */
export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];
