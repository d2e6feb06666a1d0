import { chmodSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { bin, output, ROOT, run } from "../support/process.js";
import { createProject, faultline, OPTIONS } from "./support.js";

const CLI = join(ROOT, "dist/faultline.cli.mjs");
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

test("a file that several projects list is checked and rewritten with the options of the one around it", () => {
  const project = createProject({
    "app/tsconfig.json": tsconfig({}, { paths: { "@/*": ["./*"] } }),
    "app/load.ts": 'import { ok } from "neverthrow";\nexport const load = () => ok(1);',
    "app/main.ts": 'import { load } from "@/load.js";\nload().unwrapOr(0);',
    "tools/tsconfig.json": tsconfig({ include: ["../app"] }),
  });
  expect(project.migrate("app", "tools", "--write").stdout).toContain(
    "0 warnings.\nCompiler errors: 0 before, 0 after.",
  );
  expect(project.read("app/main.ts")).toContain("load().or(0)");
});

test("the closing report draws the new errors, counts as tsc does, and says what to do next", () => {
  const project = createProject({
    "package.json": JSON.stringify({
      name: "shop",
      type: "module",
      main: "a.js",
      dependencies: { neverthrow: "8" },
      devDependencies: { "eslint-plugin-neverthrow": "1" },
    }),
    "tsconfig.json": tsconfig({ exclude: ["tests/fixtures"] }),
    "a.ts": `import { ok, type Result } from "neverthrow";
export const wrong: string = ok(1).unwrapOr(0);
export const lacksOk: "ok" extends keyof Result<1, 2> ? false : true = true;
`,
    "tests/fixtures/wrong.ts": "export const n: number = '';",
    "tests/fixtures/broken.ts": "let = ;",
  });
  const { stdout } = project.migrate("--write");
  expect(stdout.match(/^error.*\n.*/gm)).toEqual([expect.stringMatching(/^error\[TS2322\].*false.*\n --> a.ts:3:14/)]);
  expect(stdout).toContain(`
What to do next:
  - Add faultline to "dependencies" in package.json.
  - Fix the 1 new compiler error above.
  - Remove neverthrow from package.json. Nothing imports it any more.
  - Replace eslint-plugin-neverthrow in package.json with faultline/eslint.
  - If shop exports Results, their types and methods have changed for its users. Release it as a breaking change.
  - Run your formatter, and then your tests.
  - To get better errors from the move, see node_modules/faultline/docs/migrating.md#after-the-move
`);
  expect(stdout).toContain("Compiler errors: 1 before, 2 after.");
  expect(run(bin("tsc"), ["--noEmit"], { cwd: project.folder }).stdout.match(/error TS/g)).toHaveLength(2);
});

test("it names each use that the rewrites cannot see, and groups equal warnings", () => {
  const { stdout } = createProject({
    "tsconfig.json": tsconfig({ include: ["*.ts", ".eslintrc.js"] }, { allowJs: true }),
    "moved.ts": 'import { ok } from "faultline";\nok(1).unwrapOr(0);\nok(1).match(String, String);\nok(1).or(0);',
    "A.vue": '<script setup>\nimport { ok } from "neverthrow";\n</script>',
    "B.vue": "<p>{{ load().unwrapOr(0) }}</p>\n<p>{{ load().match((n) => n, String) }}</p>",
    "C.svelte": "<script>\nload().then((result) => result.isOk());\n</script>",
    "Plain.vue": "<p>{{ name.match(/a/) }} {{ name.match(pattern) }} {{ result.isOk() }}</p>",
    "scripts/seed.js": 'require("neverthrow");',
    ".eslintrc.js": 'module.exports = { plugins: ["neverthrow"] };',
    "lint.js": 'module.exports = { plugins: ["neverthrow"] };',
    "dist/built.js": 'require("neverthrow");',
  }).migrate();
  expect(stdout.match(/^(warning|The same| -->).*/gm)).toEqual([
    "warning: this Result is already faultline's, so the call is not rewritten",
    " --> moved.ts:2:7",
    "The same in 1 more place:",
    " --> moved.ts:3:7",
    "warning: this seems to use neverthrow, but .vue files are not rewritten",
    " --> A.vue:2:20",
    "The same in 2 more places:",
    " --> B.vue:1:14",
    " --> B.vue:2:14",
    "warning: this seems to use neverthrow, but .svelte files are not rewritten",
    " --> C.svelte:2:8",
    "warning: this seems to use neverthrow, but files outside the tsconfigs are not rewritten",
    " --> scripts/seed.js:1:9",
  ]);
});

describe("a monorepo", () => {
  /** `app` reaches neverthrow only through `library`, which exports `entry`. */
  function createMonorepo(entry: string) {
    const manifest = (name: string, fields = {}) => JSON.stringify({ name, type: "module", private: true, ...fields });
    const project = createProject({
      "package.json": manifest("root", { workspaces: ["*"] }),
      "library/package.json": manifest("library", {
        exports: entry,
        dependencies: { neverthrow: "8", faultline: "*" },
      }),
      "library/tsconfig.json": tsconfig({ include: ["*.ts"] }),
      "library/index.ts": 'export * from "neverthrow";\n',
      "app/package.json": manifest("app"),
      "app/tsconfig.json": tsconfig({}, { paths: { "@/*": ["./*"] } }),
      "app/load.ts":
        'import { fromThrowable, ok } from "library";\nexport const load = fromThrowable(() => ok(1), String);\n',
      "app/main.ts": 'import { load } from "@/load.js";\nload().unwrapOr(0);\n',
      "alone/package.json": manifest("alone"),
      "alone/tsconfig.json": tsconfig({}),
      "alone/one.ts": BEFORE,
    });
    symlinkSync(join(project.folder, "library"), join(project.folder, "node_modules/library"), "junction");
    return project;
  }

  test("is refused one package at a time, with a command that moves those that share Results", () => {
    const project = createMonorepo("./built/index.js");
    const command = "npx faultline migrate app/tsconfig.json library/tsconfig.json\n";
    const refusal = (said: string) => ({ status: 1, stdout: "", stderr: expect.stringContaining(said) });
    expect(project.migrate("library", "--write")).toEqual(refusal(command));
    expect(project.migrate("app", "library", "--write")).toEqual(refusal("build library first"));
    project.write("library/built/index.d.ts", project.read("library/index.ts"));
    expect(project.migrate("app", "--write")).toEqual(refusal(command));

    expect(project.migrate(...command.trim().split(" ").slice(3), "--write").stdout).toContain(`
  - Add faultline to "dependencies" in app/package.json.
  - Build library again, as its declarations still name neverthrow.
  - Run the compiler, to see whether there are new errors.
  - Keep neverthrow for now. It is still used by alone/one.ts.
  - Run your formatter`);
    expect(project.read("app/main.ts")).toContain("load().or(0)");
  });

  test("draws a library's new errors before it is built again, though its tsconfig lists what was built", () => {
    const project = createMonorepo("./dist/index.js");
    project.write("library/tsconfig.json", tsconfig({}));
    project.write("library/dist/index.d.ts", project.read("library/index.ts"));
    project.write(
      "library/keys.ts",
      'import type { Result } from "neverthrow";\nexport let key: Exclude<"ok", keyof Result<1, 2>> = "ok";',
    );
    const { stdout } = project.migrate("app", "library", "--write");
    expect(stdout.match(/^(warning| -->).*/gm)).toEqual([" --> library/keys.ts:2:12"]);
    expect(stdout).toMatch(/Build library again[^]*Fix the 1 new compiler error[^]*not yet known after/);
  });

  test("moves from a root tsconfig, with each package's own options, and with a compiler from `npx -p`", () => {
    const project = createMonorepo("./index.ts");
    const lent = join(project.folder, ".npx/node_modules");
    mkdirSync(join(lent, "@typescript"), { recursive: true });
    renameSync(join(project.folder, "node_modules/typescript"), join(lent, "@typescript/typescript6"));
    project.write("node_modules/typescript/index.js", 'exports.version = "7.0.2";');
    const options = { cwd: project.folder, env: { PATH: join(lent, ".bin") } };
    expect(output(process.execPath, [CLI, "migrate", "--write"], options)).toContain(
      "Remove neverthrow from library/package.json.",
    );
    expect(project.read("app/main.ts")).toContain("load().or(0)");
    expect(project.read("alone/one.ts")).toBe(AFTER);
  });
});

test("what an installed package gives as neverthrow's is converted", () => {
  const project = createProject({
    "node_modules/client/package.json": '{ "types": "index.d.ts" }',
    "node_modules/client/index.d.ts":
      'import { ResultAsync } from "neverthrow";\nexport declare function get(): ResultAsync<number, string>;',
    "main.ts": 'import { get } from "client";\nexport const n: number = await get().unwrapOr(0);\n',
  });
  expect(project.migrate("--write").stdout).toMatch(
    /is now converted[^]*still used by the package client, main.ts[^]*0 before, 0 after/,
  );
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
  const version5 = {
    "old/node_modules/neverthrow/index.d.ts": "export {};",
    "old/node_modules/neverthrow/package.json": '{ "version": "5.1.0" }',
    "old/one.ts": BEFORE,
  };

  test.each([
    ["no tsconfig", () => project({}, "tsconfig.json").migrate(), "error: cannot find tsconfig.json\n   = help: run"],
    ["a broken tsconfig", () => project({ "tsconfig.json": "{ a" }).migrate(), "--> tsconfig.json:1:"],
    ["no typescript", () => project({}, "node_modules/typescript").migrate(), "cannot find the `typescript` package"],
    ["a TypeScript with no API", () => project(stub).migrate("old"), "npx -p @typescript/typescript6 faultline"],
    ["no neverthrow", () => project({}, "node_modules/neverthrow").migrate(), "install the project's dependencies"],
    ["neverthrow 5", () => project(version5).migrate(), "neverthrow 5.1.0 is too old"],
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
  expect(run(process.execPath, ["--import", asTerminal, CLI, "migrate", folder]).stderr).toContain(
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
