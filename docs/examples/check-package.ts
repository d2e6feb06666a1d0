// Checks a package.json or package.yaml, and shows every problem in it at once, with its fix.
// Usage: npm start -- [--format NAME] [--encoding NAME] [--fix] [FILE]
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { applyFixes, at, err, fault, help, ok, source, type Source, span, suggest, wrap } from "faultline";
import { toSarif } from "faultline/format";
import { parseJson } from "faultline/json";
import { checkErr, configure, readSource, report } from "faultline/node";
import { parseYaml } from "faultline/yaml";
import { z } from "zod";
import { FORMATS, TOOL } from "./formats.js";

const Package = z.object({
  name: z.string().regex(/^(@[a-z\d][\w.-]*\/)?[a-z\d][a-z\d_.-]*$/, "a name is lowercase, with no spaces"),
  version: z.string('a version is a string, such as "1.2.0"').regex(/^\d+\.\d+\.\d+/, "a version has three numbers"),
  type: z.enum(["module", "commonjs"], 'a type is "module" or "commonjs"').optional(),
  description: z.string().optional(),
  dependencies: z.record(z.string(), z.string('a range is a string, such as "^4.0.0"')).optional(),
});

/** Mending the syntax brings the schema's problems to light, and mending a key those of its value. */
const MOST_ROUNDS = 10;

const parsePackage = (file: Source) => (/\.ya?ml$/i.test(file.name) ? parseYaml : parseJson)(file, Package);

function mend(file: Source, rounds = MOST_ROUNDS): Source {
  const text = applyFixes(file, parsePackage(file).error);
  return text === file.text || rounds === 0 ? file : mend(source(text, file.name), rounds - 1);
}

/** `readSource` reads CRLF as LF, so the file's own line ends are put back. */
function printMended({ name, text }: Source) {
  const hasCrlf = wrap(() => /\r\0?\n/.test(readFileSync(name, "latin1"))).or(false);
  process.stdout.write(hasCrlf ? text.replaceAll("\n", "\r\n") : text);
}

function checkPackage(path: string, { encoding, fix }: { encoding?: string; fix?: boolean } = {}) {
  return readSource(path, { encoding })
    .then((file) => (fix ? ok(mend(file)).onSuccess(printMended) : ok(file)))
    .then(parsePackage)
    .context({ op: "CheckPackage", category: "CONFIG", details: { path } });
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
      ({ positionals }) => positionals.length <= 1,
      () => fault("expected at most one file"),
    )
    .ensure(
      ({ values, positionals }) => !values.fix || positionals.length === 1,
      () => fault("--fix needs a file"),
    )
    .andThrough(({ values }) => wrap(() => new TextDecoder(values.encoding)))
    .then(({ values, positionals }) =>
      findFormat(values.format).map((format) => ({ ...format, values, path: positionals[0] })),
    )
    .mapErr((e) => at(e, span(typed, 0, Infinity)))
    .mapErr((e) => help(e, `write: [--format ${[...FORMATS.keys()].join("|")}] [--encoding NAME] [--fix] [FILE]`));
}

const { format, isForMachines, values, path } = checkErr(readArguments(), { exitCode: 2 });
// With --fix, stdout holds the mended text and nothing else.
configure({ format, writer: isForMachines && !values.fix ? process.stdout : process.stderr });

function announce(file: string, { name, version }: z.infer<typeof Package>) {
  if (values.fix) return;
  // A machine that reads stdout gets an empty report, and nothing else.
  if (values.format === "sarif") console.log(JSON.stringify(toSarif([], { tool: TOOL }), null, 2));
  if (values.format === "lsp") console.log("[]");
  (isForMachines ? console.error : console.log)("%s is fine: %s", file, JSON.stringify(`${name}@${version}`));
}

if (path === undefined) {
  announce("package.json", await checkErr(checkPackage("package.json")));
  console.log();
  report(await checkPackage("docs/examples/samples/broken-package.json"), { writer: process.stdout });
} else {
  // npm runs a script in the project's folder, and says here where it was called from.
  process.chdir(process.env.INIT_CWD ?? ".");
  const checked = await checkPackage(path, values);
  // The exit waits until all of the mended text has been written.
  await new Promise((resolve) => process.stdout.write("", resolve));
  announce(path, checkErr(checked));
}
