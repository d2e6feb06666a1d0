import { Composer, type CST, type Document, Lexer, Parser } from "yaml";
import { describeText } from "../../fault/serialize/describe.js";
import { keepingFrame } from "../../fault/stack/capture.js";
import type { Fault } from "../../fault/types.js";
import { isPlainAscii } from "../../internal/escape.js";
import { matchAt } from "../../internal/match-at.js";
import { tryGet } from "../../internal/safe-read.js";
import type { Result } from "../../result/types.js";
import type { OutputOf, Schema } from "../../schema/standard-schema.js";
import type { Source } from "../../source/types.js";
import { type ParsedText, parseText, type SyntaxProblem } from "../parse-text.js";
import { Aliases, MOST_YAML_DEPTH } from "./aliases.js";
import { locateYamlPaths } from "./locate-paths.js";
import { explainYamlError } from "./syntax-error.js";

const OPTIONS = { merge: true, logLevel: "error" } as const;
/** Plain text that YAML reads as a string. */
const PLAIN_STRING = /^(?!(?:true|false|null)$)[a-z_][\w.-]*$/i;

/** The text's syntax trees. This parser does not recurse, so nesting is checked here, before anything that does. */
function readTokens(text: string): CST.Token[] | SyntaxProblem {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    // Beside the collections, the stack holds the document and the scalar that is being read.
    if (parser.stack.length > MOST_YAML_DEPTH + 2) {
      return {
        message: `nesting is deeper than ${MOST_YAML_DEPTH} levels`,
        label: "too deep",
        start: parser.offset - 1,
        end: parser.offset,
      };
    }
  }
  return [...tokens, ...parser.end()];
}

function quoteYaml(word: string, replaced: string): string {
  if (replaced.startsWith("'") && isPlainAscii(word)) return `'${word.replaceAll("'", "''")}'`;
  return PLAIN_STRING.test(word) && !replaced.startsWith('"') ? word : JSON.stringify(word);
}

function toParsed(text: string, document: Document.Parsed): ParsedText | SyntaxProblem {
  const aliases = new Aliases();
  if (text.includes("*")) aliases.measure(document.contents);
  if (aliases.problem) return aliases.problem;
  try {
    // The package's own limit on aliases is off, as ours has just been checked and can point at the alias.
    const value: unknown = document.toJS({ maxAliasCount: -1 });
    return {
      value,
      locate: (paths) => locateYamlPaths(text, document.contents, aliases.targets, paths),
      quote: quoteYaml,
    };
  } catch (thrown) {
    const merge = Math.max(text.search(/<<\s*:/), 0);
    return { message: describeText(tryGet(thrown, "message")), label: "from here on", start: merge, end: merge };
  }
}

function parse(written: string): ParsedText | SyntaxProblem {
  // In YAML a lone CR ends a line, though not for the package. An LF in its place moves no index.
  const text = written.replace(/\r(?!\n)/g, "\n");
  const tokens = readTokens(text);
  if (!Array.isArray(tokens)) return tokens;
  const [document, second] = new Composer(OPTIONS).compose(tokens, true, text.length);
  const [error] = document!.errors;
  if (error) return explainYamlError(text, error);
  if (!second) return toParsed(text, document!);
  const [start] = second.range;
  const end = start + matchAt(/[^\r\n]*/y, text, start)!.length;
  return {
    message: "more than one document",
    label: "a second one starts here",
    help: "keep one document in a file",
    start,
    end,
  };
}

/**
 * Parses one YAML document, with `<<` merges, and checks it with a Standard Schema if one is given. Its Faults are
 * those of `parseJson`.
 * @example
 * parseYaml("port: 80", z.object({ port: z.number() })); // => Ok({ port: 80 })
 */
export function parseYaml(input: Source | string, schema?: undefined): Result<unknown, Fault<"Syntax">>;
export function parseYaml<S extends Schema>(
  input: Source | string,
  schema: S,
): Result<OutputOf<S>, Fault<"Syntax"> | Fault<"Invalid">>;
export function parseYaml(input: Source | string, schema?: Schema): Result<unknown, Fault> {
  return keepingFrame(parseText(input, schema, { apiFunction: parseYaml, name: "parseYaml", parse }));
}
