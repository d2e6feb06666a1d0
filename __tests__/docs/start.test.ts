import { buildSync } from "esbuild";
import { join } from "node:path";
import { ROOT, run, scratch } from "../support/process.js";

const { folder, write } = scratch(["faultline", "zod"]);
const BROKEN = join(ROOT, "docs/examples/samples/broken-package.json");

// Only the first test goes through npm and tsx, which take longer to start than the program takes to run.
const PROGRAM = join(folder, "start.mjs");
const entryPoints = [join(ROOT, "docs/examples/check-package.ts")];
buildSync({ entryPoints, outfile: PROGRAM, bundle: true, packages: "external", format: "esm", platform: "node" });
const start = (...args: string[]) => run(process.execPath, [PROGRAM, ...args], { cwd: folder });

test("a good file exits 0, with its path taken from where npm was called", () => {
  write("good.json", Buffer.from('\ufeff{"name": "a", "version": "1.0.0"}', "utf16le"));
  expect(run("npm", ["--prefix", ROOT, "start", "--silent", "--", "good.json"], { cwd: folder })).toEqual({
    status: 0,
    stdout: 'good.json is fine: "a@1.0.0"\n',
    stderr: "",
  });
});

test.each([
  ["missing.json", undefined, "no such file"],
  ["node_modules", undefined, "it is a folder"],
  ["empty.json", "", "the text is empty"],
  ["list.json", "[]", "expected object"],
])("%s gets a diagnostic that names it, and exits 1", (name, content, cause) => {
  write(content === undefined ? "node_modules/.keep" : name, content ?? "");
  const { status, stdout, stderr } = start(name);
  expect([status, stdout]).toEqual([1, ""]);
  for (const part of [name, cause]) expect(stderr).toContain(part);
});

test("--format picks a text format, or one for machines on stdout", () => {
  expect(start("--format", "brief", BROKEN).stderr).toMatch(
    /^ERROR: CheckPackage: .* has 3 problems \(first at .*:2:11\)\n$/,
  );
  expect(start("--format", "github", BROKEN).stdout.match(/^::error file=/gm)).toHaveLength(3);
  expect(JSON.parse(start("--format", "sarif", BROKEN).stdout).runs[0].results).toHaveLength(3);
  expect(JSON.parse(start("--format", "lsp", join(ROOT, "package.json")).stdout)).toEqual([]);
  expect(start("--format", "sariff")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("did you mean `sarif`?"),
  });
});

test("--fix prints the mended text with its own line ends, and exits 1 if a problem is left", () => {
  write("a.json", "{\r\n  'name': 'a', // mine\r\n  verison: \"1.0.0\",\r\n}\r\n");
  expect(start("--fix", "a.json")).toEqual({
    status: 0,
    stdout: '{\r\n  "name": "a",\r\n  "version": "1.0.0"\r\n}\r\n',
    stderr: "",
  });
  expect(start("--fix", BROKEN)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('"module"'),
    stderr: expect.stringContaining("has 2 problems"),
  });
});
