// Finds the examples in the docs and runs them. A `ts` block is a program, and a `text` block right after it is what
// it prints. A `console` block is a command after `$`, and then what that prints. A program that calls `test` is run by
// Jest, and prints nothing if it passes. A block with a file name after its language is run by `test:runtimes`.
import { transformSync } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bin, createScratch, QUICK_WASM, ROOT, run } from "../support/process.js";

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const readPage = (page: string) => readFileSync(join(ROOT, page), "utf8");

export const EXAMPLE =
  /^```ts\n(?<code>[^]*?)^```\n(?:\n```text\n(?<printed>[^]*?)^```\n)?|^```console\n\$ (?<command>.*)\n(?<shown>[^]*?)^```\n/gm;

export interface Example {
  code?: string;
  command?: string;
}

export const examplesIn = (page: string) =>
  [...readPage(page).matchAll(EXAMPLE)].map(({ groups, index }) => ({
    name: `${page}:${readPage(page).slice(0, index).split("\n").length}`,
    code: groups!.code,
    command: groups!.command,
    expected: groups!.printed ?? groups!.shown ?? "",
  }));

const PACKAGES = [
  "faultline",
  "zod",
  "neverthrow",
  "fp-ts",
  "pino",
  "typescript-eslint",
  "eslint",
  "expect",
  "@types/node",
  "@types/jest",
  "@jest/globals",
  "@electric-sql/pglite",
  "@opentelemetry/sdk-trace-base",
  "@sentry/node",
  "@types/express",
  "express",
  "graphql",
  "hono",
  "fastify",
  "@nestjs/common",
  "@nestjs/core",
  "@trpc/server",
  "@tanstack/query-core",
  "rxjs",
];

/** A project with the packages that the examples import. */
export function createProject() {
  const project = createScratch(PACKAGES);
  project.write("package.json", '{ "type": "module" }');
  return project;
}

function printedByJest(code: string, project: ReturnType<typeof createProject>) {
  project.write("jest/package.json", '{ "jest": { "transform": {} } }');
  project.write("jest/example.test.js", transformSync(code, { loader: "ts", format: "cjs" }).code);
  const { status, stderr } = run(bin("jest"), [], { cwd: join(project.folder, "jest") });
  return status === 0 ? "" : stderr;
}

/** Node's arguments for a program. It is compiled here, as starting tsx for each would take longer than running it. */
export function nodeArgs(code: string, project: ReturnType<typeof createProject>) {
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  const sourcefile = project.write("main.ts", code);
  const compiled = transformSync(code, {
    loader: "ts",
    target: "node20",
    sourcemap: "inline",
    sourcefile,
    tsconfigRaw,
  });
  return [QUICK_WASM, "--enable-source-maps", project.write("main.mjs", compiled.code)];
}

/** Node's arguments for a command, without the second that npm takes to start. `start.test.ts` runs npm itself. */
export function commandArgs(command: string) {
  const program = command.replace(/^npm start( --)?/, "docs/examples/check-package.ts").replace(/^npx tsx /, "");
  return [QUICK_WASM, "--import", "tsx", ...program.split(" ")];
}

/** What an example prints: stdout, then stderr. */
export function printedBy({ code, command }: Example, project: ReturnType<typeof createProject>) {
  if (code && /^test\(/m.test(code)) return printedByJest(code, project);
  const args = command ? commandArgs(command) : nodeArgs(code!, project);
  const { stdout, stderr } = run(process.execPath, args, { cwd: command ? ROOT : project.folder });
  return (stdout + stderr).replaceAll(project.folder, "/app");
}

/** How many frames the runtime adds to a stack differs from one version of Node to the next. */
export const withoutRuntimeFrames = (text: string) => text.replace(/^ +(… \d+ runtime frames?|at .*\bnode:.*)\n/gm, "");

/** Type-checks files of the project as a strict Node program. */
export function compile(project: ReturnType<typeof createProject>, files: string[]) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: true,
    experimentalDecorators: true,
    module: "nodenext",
    target: "es2023",
    types: ["node", "jest"],
  };
  return run(bin("tsc"), ["-p", project.write("tsconfig.json", JSON.stringify({ compilerOptions, files }))]);
}

/** The blocks of a page that have a file name, by that name. */
export const filesIn = (page: string): Record<string, string> =>
  Object.fromEntries(
    [...readPage(page).matchAll(/^```tsx? (.+)\n([^]*?)^```\n/gm)].map(([, name, code]) => [name, code]),
  );
