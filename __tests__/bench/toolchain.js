import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { here, median, printTable, runNode } from "./support.js";

const method = (name) => (steps) => `ok(0)${steps.map((step) => `.${name}(${step})`).join("")}`;

/** For each library: what to import, the lines that bring in `ok` and `err`, and how a chain is written. */
const LIBRARIES = {
  faultline: ["faultline", 'import { err, ok, type Result } from "faultline";', method("then")],
  neverthrow: ["neverthrow", 'import { err, ok, type Result } from "neverthrow";', method("andThen")],
  "fp-ts": [
    "fp-ts/lib/Either.js",
    `import { type Either, flatMap, left as err, right as ok } from "fp-ts/lib/Either.js";
     import { pipe } from "fp-ts/lib/function.js";
     type Result<T, E> = Either<E, T>;`,
    (steps) => `pipe(ok(0), ${steps.map((step) => `flatMap(${step})`).join(", ")})`,
  ],
  "true-myth": ["true-myth/result", 'import { err, ok, type Result } from "true-myth/result";', method("andThen")],
  "better-result": [
    "better-result",
    'import { Result } from "better-result"; const { ok, err } = Result;',
    method("andThen"),
  ],
};

function importTime(specifier) {
  const script = `await import("node:path"); const start = performance.now(); await import("${specifier}"); console.log(performance.now() - start)`;
  return runNode("--input-type=module", "-e", script);
}

/** Seconds that `tsc` takes over 1,000 chains of ten steps, which fail in ten ways between them. */
function checkTime(name, [, imports, chain]) {
  const steps = Array.from({ length: 10 }, (_, index) => index);
  const lines = [
    imports,
    ...steps.map(
      (index) =>
        `const step${index} = (n: number): Result<number, "e${index}"> => (n ? ok(n) : err("e${index}" as const));`,
    ),
    ...Array.from(
      { length: 1000 },
      (_, line) =>
        `export const chain${line} = ${chain(steps.map((index) => `(n) => step${(index + line) % 10}(n + ${line})`))};`,
    ),
  ];
  const folder = here("../../node_modules/.cache/bench");
  mkdirSync(folder, { recursive: true });
  const paths = { faultline: [here("../../dist/faultline.index.d.mts")] };
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: "nodenext",
    lib: ["es2022"],
    types: [],
    paths,
  };
  writeFileSync(`${folder}/${name}.mts`, lines.join("\n"));
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions, files: [`${name}.mts`] }));
  const start = performance.now();
  execFileSync(process.execPath, [here("../../node_modules/typescript/bin/tsc"), "-p", folder], { stdio: "inherit" });
  return (performance.now() - start) / 1000;
}

export function toolchain() {
  const libraries = Object.entries(LIBRARIES);
  const interleaved = (rounds, measure) => {
    const results = Array.from({ length: rounds }, () => libraries.map(([name, library]) => measure(name, library)));
    return libraries.map((_, column) => median(results.map((round) => round[column])).toFixed(1));
  };
  printTable(
    "Import and type checking",
    ["Work", ...Object.keys(LIBRARIES)],
    [
      ["import, ms", ...interleaved(9, (_, [specifier]) => importTime(specifier))],
      ["`tsc` on 1,000 ten-step chains, s", ...interleaved(3, checkTime)],
    ],
  );
}
