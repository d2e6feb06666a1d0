import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import * as neverthrow from "neverthrow";
import { ROOT, run } from "../support/process.js";
import { readSurface } from "../support/surface.js";
import {
  compile,
  createProject,
  examplesIn,
  nodeArgs,
  PAGES,
  printedBy,
  readPage,
  withoutRuntimeFrames,
} from "./examples.js";
import { HOVER_LINES, hoverProgram } from "./hover.js";
import { drawPicture, PICTURE } from "./picture.js";

const project = createProject();
const examples = PAGES.flatMap(examplesIn);
const programs = readdirSync(join(ROOT, "docs/examples")).filter((name) => name.endsWith(".ts"));
const surface = readSurface();
afterAll(project.remove);

test.each(examples)("$name prints what the page shows", (example) => {
  expect(withoutRuntimeFrames(printedBy(example, project))).toBe(withoutRuntimeFrames(example.expected));
});

test("every function and every method of a Result has an example in its hover", () => {
  const functions = surface.entries.flatMap(({ exports }) => exports.filter(({ isFunction }) => isFunction));
  expect(surface.methods.length).toBeGreaterThan(10);
  expect([...functions, ...surface.methods].filter(({ hasExample }) => !hasExample).map(({ name }) => name)).toEqual(
    [],
  );
});

test("each of those gives what it says", () => {
  const { status, stdout } = run(process.execPath, nodeArgs(hoverProgram(surface), project), {
    cwd: project.folder,
    input: "",
  });
  expect([status, ...stdout.trimEnd().split("\n")]).toEqual([0, ...HOVER_LINES]);
});

test("every example compiles", () => {
  const files = [
    ...examples.flatMap(({ code, name }) => (code ? project.write(`${name.replace(/\W/g, "-")}.ts`, code) : [])),
    project.write("hover.ts", hoverProgram(surface)),
    ...programs.map((name) => join(ROOT, "docs/examples", name)),
  ];
  expect(compile(project, files)).toEqual({ status: 0, stdout: "", stderr: "" });
}, 120_000);

test("every program in docs/examples is run by a page", () => {
  const commands = examples.map(({ command }) => command?.replace("npm start", "check-package.ts")).join();
  expect(programs.filter((name) => !commands.includes(name))).toEqual(["formats.ts", "serve.ts"]);
});

test("the README's picture is current", () => {
  expect(readPage(PICTURE)).toBe(drawPicture());
});

test("the reference names every export under its entry", () => {
  const sections = readPage("docs/reference.md").split(/^## /m);
  const missing = surface.entries.flatMap((entry) => {
    const section = sections.find((text) => text.startsWith(`\`${entry.name}\``)) ?? "";
    return entry.exports
      .filter(({ name }) => !new RegExp(`\`${name}\\b`).test(section))
      .map(({ name }) => `${entry.name}: ${name}`);
  });
  expect(missing).toEqual([]);
});

test("every link leads to a file, and to a heading in it", () => {
  const links = PAGES.flatMap((page) =>
    [...readPage(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)/g)].map(([, file, heading]) => [
      file ? join(dirname(page), file) : page,
      heading,
    ]),
  );
  const headingsOf = (page: string) =>
    (readPage(page).match(/^#+ .*/gm) ?? []).map((line) =>
      line
        .replace(/^#+ |[^\w -]/g, "")
        .replaceAll(" ", "-")
        .toLowerCase(),
    );
  expect(links.length).toBeGreaterThan(0);
  expect(
    links.filter(
      ([file, heading]) => !existsSync(join(ROOT, file)) || (heading && !headingsOf(file).includes(heading)),
    ),
  ).toEqual([]);
});

test("the migration table names all that neverthrow offers", () => {
  const owners = [
    neverthrow,
    neverthrow.Result,
    neverthrow.ResultAsync,
    neverthrow.Ok.prototype,
    neverthrow.ResultAsync.prototype,
  ];
  const names = owners
    .flatMap((owner) => Object.getOwnPropertyNames(owner))
    .filter((name) => !/^(length|name|prototype|constructor|__esModule|default)$/.test(name));
  const column = readPage("docs/migrating.md")
    .split("## From fp-ts")[0]
    .match(/^\|[^|]*/gm)!
    .join();
  expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(column))).toEqual([]);
});
