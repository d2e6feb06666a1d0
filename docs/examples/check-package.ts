// Checks package.json or package.yaml files, and shows every problem in them at once, with its fix.
// Usage: npm start -- [--format NAME] [--encoding NAME] [--fix] [FILE...]
import { parseArgs } from "node:util";
import {
  amend,
  applyFixes,
  at,
  err,
  type Fault,
  fault,
  help,
  ok,
  source,
  type Source,
  span,
  suggest,
  wrap,
} from "faultline";
import { parseJson } from "faultline/json";
import { checkErr, readSource, report, writeSource } from "faultline/node";
import { parseYaml } from "faultline/yaml";
import { z } from "zod";
import { FORMATS } from "./formats.js";

const ANY_VERSION = "this range accepts any version";
const Range = z.string('a range is a string, such as "^4.0.0"').refine((range) => range !== "*", ANY_VERSION);
const Package = z.object({
  name: z.string().regex(/^(@[a-z\d][\w.-]*\/)?[a-z\d][a-z\d_.-]*$/, "a name is lowercase, with no spaces"),
  version: z.string('a version is a string, such as "1.2.0"').regex(/^\d+\.\d+\.\d+/, "a version has three numbers"),
  type: z.enum(["module", "commonjs"], 'a type is "module" or "commonjs"').optional(),
  description: z.string().optional(),
  dependencies: z.record(z.string(), Range).optional(),
});

const parsePackage = (file: Source) => (/\.ya?ml$/i.test(file.name) ? parseYaml : parseJson)(file, Package);

/** Mending the syntax brings the schema's problems to light, and mending a key those of its value. */
function mend(file: Source, rounds = 10): string {
  const text = applyFixes(file, parsePackage(file).error);
  return text === file.text || rounds === 0 ? text : mend(source(text, file.name), rounds - 1);
}

function saveMended(file: Source) {
  const text = mend(file);
  return text === file.text ? ok(file) : writeSource(file, text);
}

/** A file's errors and warnings, in the order of its text. */
async function problemsIn(path: string, { encoding, fix }: { encoding?: string; fix?: boolean }): Promise<Fault[]> {
  const { error } = await readSource(path, { encoding })
    .then((file) => (fix ? saveMended(file) : ok(file)))
    .then(parsePackage);
  if (error?.kind !== "Invalid") return error ? [error] : [];
  return (error.related as Fault[]).map((e) => (e.message === ANY_VERSION ? amend(e, { severity: "warning" }) : e));
}

function findFormat(name: string) {
  const format = FORMATS.get(name);
  return format ? ok(format) : err(suggest(fault(`unknown format \`${name}\``), name, FORMATS.keys()));
}

function readArguments() {
  const options = {
    format: { type: "string", default: "diagnostic" },
    encoding: { type: "string" },
    fix: { type: "boolean" },
  } as const;
  const typed = source(process.argv.slice(2).join(" "), "arguments");
  return wrap(() => parseArgs({ options, allowPositionals: true }))
    .ensure(
      ({ values, positionals }) => !values.fix || positionals.length > 0,
      () => fault("--fix needs a file"),
    )
    .andThrough(({ values }) => wrap(() => new TextDecoder(values.encoding)))
    .then(({ values, positionals }) => findFormat(values.format).map((format) => ({ ...format, values, positionals })))
    .mapErr((e) => at(e, span(typed, 0, Infinity)))
    .mapErr((e) => help(e, `write: [--format ${[...FORMATS.keys()].join("|")}] [--encoding NAME] [--fix] [FILE...]`));
}

const { format, isForMachines, values, positionals } = checkErr(readArguments(), { exitCode: 2 });
const isDemo = positionals.length === 0;
const paths = isDemo ? ["package.json", "docs/examples/samples/broken-package.json"] : positionals;
// npm runs a script in the project's folder, and says here where it was called from.
if (!isDemo) process.chdir(process.env.INIT_CWD ?? ".");

const found: Fault[][] = [];
for (const path of paths) found.push(await problemsIn(path, values));
const problems = found.flat();

// A program reads one document, even an empty one. A person reads one problem at a time.
if (isForMachines) console.log(format(problems, { root: process.cwd() }));
else for (const problem of problems) report(problem, { format });

const count = ({ length }: unknown[], noun: string) => `${length} ${noun}${length === 1 ? "" : "s"}`;
const errors = problems.filter((e) => e.severity === "error");
const warnings = problems.filter((e) => e.severity === "warning");
if (problems.length > 0) console.error();
console.error(`${count(errors, "error")} and ${count(warnings, "warning")} in ${count(paths, "file")}`);
if (errors.length > 0 && !isDemo) process.exitCode = 1;
