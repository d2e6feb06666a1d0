// Checks a package.json, and shows every problem in it at once.
// Usage: npm start -- [--format NAME] [--encoding NAME] [FILE]
import { parseArgs } from "node:util";
import { err, fault, help, ok, suggest, wrap } from "faultline";
import { toSarif } from "faultline/format";
import { parseJson } from "faultline/json";
import { checkErr, configure, readSource, report } from "faultline/node";
import { z } from "zod";
import { FORMATS, TOOL } from "./formats.js";

const Package = z.object({
  name: z.string().regex(/^(@[a-z\d][\w.-]*\/)?[a-z\d][a-z\d_.-]*$/, "a name is lowercase, with no spaces"),
  version: z.string('a version is a string, such as "1.2.0"').regex(/^\d+\.\d+\.\d+/, "a version has three numbers"),
  description: z.string().optional(),
  dependencies: z.record(z.string(), z.string('a range is a string, such as "^4.0.0"')).optional(),
});

function checkPackage(path: string, encoding?: string) {
  return readSource(path, { encoding })
    .then((file) => parseJson(file, Package))
    .context({ op: "CheckPackage", category: "CONFIG", details: { path } });
}

function findFormat(name: string) {
  const format = FORMATS.get(name);
  return format ? ok(format) : err(suggest(fault(`unknown format \`${name}\``), name, FORMATS.keys()));
}

function readArguments() {
  const options = { format: { type: "string", default: "diagnostic" }, encoding: { type: "string" } } as const;
  return wrap(() => parseArgs({ options, allowPositionals: true }))
    .then(({ values, positionals }) => {
      if (positionals.length > 1) return err(fault("expected at most one file"));
      return wrap(() => new TextDecoder(values.encoding))
        .then(() => findFormat(values.format))
        .map((format) => ({ ...format, name: values.format, encoding: values.encoding, path: positionals[0] }));
    })
    .mapErr((e) => help(e, `write: [--format ${[...FORMATS.keys()].join("|")}] [--encoding NAME] [FILE]`));
}

configure({ trace: false, details: false });
const { format, isForMachines, name, encoding, path } = checkErr(readArguments(), { exitCode: 2 });
configure({ format, writer: isForMachines ? process.stdout : process.stderr });

function announce(file: string, { name: packageName, version }: z.infer<typeof Package>) {
  // A machine that reads stdout gets an empty report, and nothing else.
  if (name === "sarif") console.log(JSON.stringify(toSarif([], { tool: TOOL }), null, 2));
  if (name === "lsp") console.log("[]");
  (isForMachines ? console.error : console.log)("%s is fine: %s", file, JSON.stringify(`${packageName}@${version}`));
}

if (path === undefined) {
  announce("package.json", await checkErr(checkPackage("package.json")));
  console.log();
  report(await checkPackage("docs/examples/samples/broken-package.json"), { writer: process.stdout });
} else {
  // npm runs a script in the project's folder, and says here where it was called from.
  process.chdir(process.env.INIT_CWD ?? ".");
  announce(path, await checkErr(checkPackage(path, encoding)));
}
