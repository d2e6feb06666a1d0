import { cpSync } from "node:fs";
import { join } from "node:path";
import { installTarball, ROOT, run, scratch } from "../support/process.js";
import { tool } from "./tools.js";

const { folder, link, write } = scratch();

beforeAll(() => {
  installTarball(folder);
  ["expect-type", "fp-ts", "neverthrow", "yaml", "vscode-languageserver-types"].forEach(link);
  cpSync(join(ROOT, "__tests__/types"), join(folder, "types"), { recursive: true });
}, 240_000);

describe.each([
  ["5.4", () => tool("typescript-5.4/bin/tsc")],
  ["6.0", () => join(ROOT, "node_modules/typescript/bin/tsc")],
  ["newest", () => tool("typescript-newest/bin/tsc")],
])("the type tests pass on TypeScript %s", (_version, compiler) => {
  test.each([
    ["nodenext", "module"],
    ["nodenext", "commonjs"],
    ["bundler", "module"],
  ])(
    "under %s resolution, in a %s package",
    (resolution, type) => {
      write("types/package.json", JSON.stringify({ type }));
      const flags = ["--module", resolution === "bundler" ? "esnext" : resolution, "--moduleResolution", resolution];
      expect(run(process.execPath, [compiler(), "-p", "types", ...flags], { cwd: folder })).toEqual({
        status: 0,
        stdout: "",
        stderr: "",
      });
    },
    120_000,
  );
});
