// Compiles and runs the `@example` in each doc comment. A line `value; // => text` must give that text.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bin, ROOT, run } from "../support/process.js";
import { readSurface } from "../support/surface.js";
import { compile, createProject } from "./examples.js";

const project = createProject();
afterAll(project.remove);

const { entries, methods } = readSurface();
const examples = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts"))
  .flatMap((name) => [...readFileSync(join(ROOT, "src", name), "utf8").matchAll(/@example\n([^]*?)^ *\*\//gm)])
  .map(([, body]) => body.replace(/^ *\* ?/gm, ""));
const CHECKED_LINE = /^(.*); \/\/ => (.*)$/gm;

const imports = entries.map(({ name, exports }) => {
  const names = exports.filter((each) => each.isFunction).map((each) => each.name);
  return `import { ${names.join(", ")} } from "${name}";`;
});
const program = project.write(
  "hover.ts",
  `${imports.join("\n")}
  import * as neverthrow from "neverthrow";
  import type { FaultOf } from "faultline";
  import { inspect } from "node:util";
  import { z } from "zod";
  const show = (value: unknown) => console.log(inspect(value, { breakLength: Infinity }));
  ${examples.map((code) => `{\n${code.replace(CHECKED_LINE, "show($1);")}}`).join("\n")}`,
);

test("every function and every method of a Result has an example", () => {
  const functions = entries.flatMap(({ exports }) => exports.filter(({ isFunction }) => isFunction));
  expect(methods.length).toBeGreaterThan(10);
  expect([...functions, ...methods].filter(({ hasExample }) => !hasExample).map(({ name }) => name)).toEqual([]);
});

test("the examples compile", () => {
  expect(compile(project, [program])).toEqual({ status: 0, stdout: "", stderr: "" });
}, 120_000);

test("each gives what it says", () => {
  const said = examples.flatMap((code) => [...code.matchAll(CHECKED_LINE)].map(([, , text]) => text));
  const { status, stdout } = run(bin("tsx"), [program], { cwd: project.folder, input: "" });
  expect([status, ...stdout.trimEnd().split("\n")]).toEqual([0, ...said]);
});
