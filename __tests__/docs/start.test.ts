import { buildSync } from "esbuild";
import { readFileSync } from "node:fs";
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
    stdout: "",
    stderr: "0 errors and 0 warnings in 1 file\n",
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

const LOOSE = write("loose.yaml", 'name: a\nversion: 1.0.0\ndependencies:\n  zod: "*"\n');

test("warnings alone exit 0", () => {
  expect(start(LOOSE)).toEqual({
    status: 0,
    stdout: "",
    stderr: expect.stringMatching(/^warning: this range[^]*\n\n0 errors and 1 warning in 1 file\n$/),
  });
});

test("the problems of several files come in order, and then a summary", () => {
  write("mixed.json", '{ "dependencies": { "a": "*", "b": 1 }, "name": "a", "version": "1.0.0" }');
  const { status, stderr } = start("--format", "brief", "mixed.json", "missing.json", "loose.yaml");
  expect([status, ...stderr.split("\n")]).toEqual([
    1,
    "WARNING: this range accepts any version (at mixed.json:1:26)",
    'ERROR: a range is a string, such as "^4.0.0" (at mixed.json:1:36)',
    expect.stringMatching(/^ERROR: cannot read missing.json/),
    "WARNING: this range accepts any version (at loose.yaml:4:8)",
    "",
    "2 errors and 2 warnings in 3 files",
    "",
  ]);
});

test("a format for machines gets stdout to itself", () => {
  expect(start("--format", "github", BROKEN).stdout.match(/^::error file=/gm)).toHaveLength(3);
  expect(JSON.parse(start("--format", "sarif", BROKEN).stdout).runs[0].results).toHaveLength(3);
  expect(JSON.parse(start("--format", "lsp", join(ROOT, "package.json")).stdout)).toEqual([]);
  expect(start("--format", "sariff")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("did you mean `sarif`?"),
  });
});

test("--fix saves each file with its own bytes around the fixes, and exits 1 if an error is left", () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
  const mixed = write("a.json", utf16("{\r\n  'name': 'a', // mine\n  verison: \"1.0.0\",\r\n}\n"));
  expect(start("--fix", "a.json", LOOSE).status).toBe(0);
  expect(readFileSync(mixed)).toEqual(utf16('{\r\n  "name": "a",\n  "version": "1.0.0"\r\n}\n'));

  const broken = write("broken.json", readFileSync(BROKEN));
  expect(start("--fix", broken)).toMatchObject({ status: 1, stderr: expect.stringContaining("2 errors and") });
  expect(readFileSync(broken, "utf8")).toBe(readFileSync(BROKEN, "utf8").replace("modul", "module"));
});
