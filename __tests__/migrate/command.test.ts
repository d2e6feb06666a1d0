import { chmodSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { output, ROOT, run } from "../support/process.js";
import { createProject, faultline, OPTIONS } from "./support.js";

const BEFORE = 'import { ok } from "neverthrow";\n\n// One.\nexport const one = ok(1).unwrapOr(0);\n';
const AFTER = 'import { ok } from "faultline";\n\n// One.\nexport const one = ok(1).or(0);\n';
const tsconfig = (fields: object, options = {}) =>
  JSON.stringify({ compilerOptions: { ...OPTIONS, types: [], ...options }, ...fields });

test("with no flag it changes nothing, and prints the warnings and the count of edits by file", () => {
  const loose = `import { ok, Ok } from "neverthrow";
export const classes = { Ok };
export const get = ok(1).unwrapOr;
export const untyped = (result: any) => result._unsafeUnwrap();
`;
  const project = createProject({ "one.ts": BEFORE, "loose.ts": loose, "other.ts": "export {};" });
  expect(project.migrate()).toEqual({
    status: 0,
    stderr: "",
    stdout: `warning: this use of \`Ok\` is still neverthrow's
 --> loose.ts:2:26
  |
2 | export const classes = { Ok };
  |                          ^^
  |
  = help: rewrite it by hand, with the table in node_modules/faultline/docs/migrating.md

warning: cannot rewrite this use of \`unwrapOr\`
 --> loose.ts:3:26
  |
3 | export const get = ok(1).unwrapOr;
  |                          ^^^^^^^^
  |
  = help: write \`or\` by hand

warning: this value has the type \`any\`, so it was not rewritten
 --> loose.ts:4:48
  |
4 | export const untyped = (result: any) => result._unsafeUnwrap();
  |                                                ^^^^^^^^^^^^^
  |
  = help: if it is a Result, write \`must\`

    3  loose.ts
    2  one.ts
5 edits in 2 files, and 3 warnings.
Nothing was changed. Add --write to make these edits.
`,
  });
  expect([project.read("one.ts"), project.read("loose.ts")]).toEqual([BEFORE, loose]);
});

test("a use that cannot be rewritten goes on working beside the types that were", () => {
  const project = createProject({
    "index.ts": `import { ok, Result } from 'neverthrow'
export const one: Result<number, string> = ok(1)
export const safely = Result.fromThrowable
`,
  });
  expect(project.migrate("--write").stdout).toContain("Compiler errors: 0 before, 0 after.");
  const moved = `import * as stillNeverthrow from 'neverthrow'
import { ok, type Result } from 'faultline'
export const one: Result<number, string> = ok(1)
export const safely = stillNeverthrow.Result.fromThrowable
`;
  expect(project.read("index.ts")).toBe(moved);
  expect(project.migrate("--write").stdout).toContain("0 edits in 0 files, and 1 warning.");
});

test("a file keeps its encoding, its line ends and its mode, and what is not the user's source is left alone", () => {
  const added =
    'import { fromPromise } from "./results.js";\nexport const two = fromPromise(Promise.resolve(2), String);\n';
  const ways = {
    "bom.ts": (text: string) => Buffer.from(`\ufeff${text}`),
    "crlf.ts": (text: string) => Buffer.from(text.replaceAll("\n", "\r\n")),
    "utf16.ts": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
  };
  const untouched = {
    "generated.d.ts": 'import { Result } from "neverthrow";\nexport declare const r: Result<1, 2>;\n',
    "node_modules/other/index.ts": BEFORE,
    "inner/package.json": "{}",
    "inner/one.test.ts": BEFORE,
  };
  const project = createProject({
    ...Object.fromEntries(Object.entries(ways).map(([name, save]) => [name, save(BEFORE)])),
    ...untouched,
    "results.ts": 'import "other";\nexport * from "neverthrow";\n',
    "added.ts": ways["crlf.ts"](added),
    "tests/left-out.ts": BEFORE,
    "tsconfig.json": tsconfig({ include: ["*.ts"] }),
  });
  const at = (name: string) => join(project.folder, name);
  chmodSync(at("bom.ts"), 0o750);
  const names = readdirSync(project.folder);

  expect(project.migrate("--write").stdout).toContain("this file is not rewritten");
  for (const [name, save] of Object.entries(ways)) expect(readFileSync(at(name))).toEqual(save(AFTER));
  for (const [name, text] of Object.entries(untouched)) expect(project.read(name)).toBe(text);
  expect(project.read("added.ts")).toBe(
    'import { wrap } from "faultline";\r\nexport const two = wrap(Promise.resolve(2), String);\r\n',
  );
  expect(project.read("tests/left-out.ts")).toBe(AFTER);
  expect(statSync(at("bom.ts")).mode & 0o777).toBe(0o750);
  expect(readdirSync(project.folder)).toEqual(names);
});

test("if one file cannot be written as it was saved, none is changed", () => {
  const project = createProject({ "a.ts": BEFORE, "latin1.ts": Buffer.from(`${BEFORE}// caf\xe9\n`, "latin1") });
  const names = readdirSync(project.folder);
  expect(project.migrate("--write")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no file was changed[^]*latin1\.ts[^]*save it as UTF-8/),
  });
  expect(project.read("a.ts")).toBe(BEFORE);
  expect(readdirSync(project.folder)).toEqual(names);
});

test("it follows project references, which need not be built", () => {
  const project = createProject({
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
    "app/tsconfig.json": tsconfig({ references: [{ path: "../library" }] }),
    "app/main.ts": 'import { one } from "../library/one.js";\nexport const n = one._unsafeUnwrap();\n',
    "library/tsconfig.json": tsconfig({}, { composite: true, outDir: "built" }),
    "library/one.ts": 'import { ok } from "neverthrow";\nexport const one = ok(1);\n',
  });
  expect(project.migrate("--write").stdout).toContain("Compiler errors: 0 before, 0 after.");
  expect(project.read("app/main.ts")).toContain("one.must()");
  expect(project.read("library/one.ts")).toContain('"faultline"');
});

test("what an installed package gives as neverthrow's is converted", () => {
  const project = createProject({
    "node_modules/client/package.json": '{ "types": "index.d.ts" }',
    "node_modules/client/index.d.ts":
      'import { ResultAsync } from "neverthrow";\nexport declare function get(): ResultAsync<number, string>;',
    "main.ts": 'import { get } from "client";\nexport const n: number = await get().unwrapOr(0);\n',
  });
  expect(project.migrate("--write").stdout).toMatch(/is now converted[^]*0 before, 0 after/);
  expect(project.read("main.ts")).toContain("await fromNeverthrow(get()).or(0)");
});

describe("it exits with 1, and says why, for", () => {
  const project = (files = {}, removed = "nothing") => {
    const made = createProject({ "one.ts": BEFORE, ...files });
    rmSync(join(made.folder, removed), { force: true });
    return made;
  };
  const stub = {
    "old/node_modules/typescript/index.js": "",
    "old/node_modules/typescript/package.json": '{ "version": "7.0.2" }',
    "old/tsconfig.json": "{}",
  };

  test.each([
    ["no tsconfig", () => project({}, "tsconfig.json").migrate(), "error: cannot find tsconfig.json\n   = help: run"],
    ["a broken tsconfig", () => project({ "tsconfig.json": "{ a" }).migrate(), "--> tsconfig.json:1:"],
    ["no typescript", () => project({}, "node_modules/typescript").migrate(), "cannot find the `typescript` package"],
    ["a TypeScript with no API", () => project(stub).migrate("old"), "TypeScript 7.0.2 has no compiler API"],
    ["no neverthrow", () => project({}, "node_modules/neverthrow").migrate(), "install the project's dependencies"],
    ["a file that does not parse", () => project({ "bad.ts": "let = ;" }).migrate("--write"), "--> bad.ts:1:7"],
    ["an unknown command", () => faultline(ROOT, "move"), "unknown command `move`"],
    ["an unknown option", () => faultline(ROOT, "migrate", "--fix"), "--fix"],
  ])("%s", (_name, start, said) => {
    expect(start()).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(said) });
  });
});

test("it shows its progress on a terminal only", () => {
  const { folder } = createProject({ "one.ts": BEFORE });
  const asTerminal = "data:text/javascript,process.stderr.isTTY = true";
  const cli = join(ROOT, "dist/faultline.cli.mjs");
  expect(run(process.execPath, ["--import", asTerminal, cli, "migrate", folder]).stderr).toContain(
    "Reading 1 of 1 file",
  );
});

test("no entry loads typescript", () => {
  const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const entries = Object.keys(exports).map((name) => join("faultline", name));
  const code = `${JSON.stringify(entries)}.forEach((name) => require(name));
    console.log(Object.keys(require.cache).filter((path) => /[/\\\\]typescript[/\\\\]|faultline.cli/.test(path)));`;
  expect(entries).toContain("faultline/eslint");
  expect(output(process.execPath, ["-e", code])).toBe("[]\n");
});
