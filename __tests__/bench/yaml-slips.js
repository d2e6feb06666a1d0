// Breaks one line of each YAML file in a folder, once for each kind of slip, and counts how often the error is on that
// line. Run it as `node __tests__/bench/yaml-slips.js FOLDER`, after a build.

import { applyFixes } from "faultline";
import { parseYamlAll } from "faultline/yaml";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { parseAllDocuments } from "yaml";
import { printTable } from "./support.js";

/** Each: what to find in a line, and what to write in its place. */
const SLIPS = {
  "indented one space too far": [/^/, " "],
  "indented one space too little": [/^ /, ""],
  "indented two spaces too far": [/^/, "  "],
  "indented two spaces too little": [/^ {2}/, ""],
  "indented with a tab": [/^ +/, "\t"],
  "no colon after a key": [/^([ -]*[\w./-]+):(?= |$)/, "$1"],
  "no space after a colon": [/^([ -]*[\w./-]+:) +(?=[^\s#])/, "$1"],
  "no space after a dash": [/^( *-) +(?=\S)/, "$1"],
  "a colon in an unquoted value": [/^([ -]*[\w./-]+: )(?=\w)/, "$1Note: "],
  "a value that starts with a sign, such as `@`": [/^([ -]*[\w./-]+: )(?=\w)/, "$1@"],
  "a quote that is not closed": [/((?:: |- )(["']).*)\2$/, "$1"],
  "a bracket that is not closed": [/((?:: |- )[[{].*)[\]}]$/, "$1"],
};

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error("usage: node __tests__/bench/yaml-slips.js FOLDER");
  process.exit(2);
}

/** The line of the first error that the `yaml` package reports by itself. */
const lineByYaml = (text) => parseAllDocuments(text).flatMap(({ errors }) => errors)[0]?.linePos[0].line;

let seed = 1;
const pickFrom = (items) => items[(seed = (seed * 48_271) % 2_147_483_647) % items.length];

const files = readdirSync(folder, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile() && /\.ya?ml$/.test(entry.name))
  .map((entry) => join(entry.parentPath, entry.name))
  .sort()
  .map((path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n"))
  .filter((text) => parseYamlAll(text).ok);

/** One slip in one file. It is no case if no line can have the slip, or if the file still parses. */
function casesIn(original, [find, replacement]) {
  const lines = original.split("\n");
  const index = pickFrom([...lines.keys()].filter((at) => /^\s*[^\s#]/.test(lines[at]) && find.test(lines[at])));
  if (index === undefined) return [];
  const text = lines.with(index, lines[index].replace(find, replacement)).join("\n");
  const { error } = parseYamlAll(text);
  return error ? [{ original, text, error, line: index + 1, addsText: /^\$1./.test(replacement) }] : [];
}

const bySlip = Object.entries(SLIPS).map(([name, slip]) => [name, files.flatMap((text) => casesIn(text, slip))]);
const share = (cases, isRight) =>
  cases.length ? `${((100 * cases.filter(isRight).length) / cases.length).toFixed(1)}%` : "";
printTable(
  `The error is on the broken line, in ${files.length} files`,
  ["Slip", "Cases", "faultline", "`yaml` alone"],
  bySlip.map(([name, cases]) => [
    name,
    String(cases.length),
    share(cases, ({ error, line }) => error.details.line === line),
    share(cases, ({ text, line }) => lineByYaml(text) === line),
  ]),
);

// A slip that adds text has no first value to go back to.
const fixed = bySlip.flatMap(([, cases]) => cases).filter(({ error, addsText }) => error.fixes.length > 0 && !addsText);
const wrong = fixed.filter(
  ({ original, text, error }) =>
    !isDeepStrictEqual(parseYamlAll(applyFixes(text, error)).value, parseYamlAll(original).value),
);
console.log(`\nOf ${fixed.length} fixes, ${wrong.length} do not give the file's first value back.`);
