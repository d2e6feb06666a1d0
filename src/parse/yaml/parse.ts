import { keepingFrame } from "../../fault/stack/capture.js";
import type { Fault } from "../../fault/types.js";
import { matchAt } from "../../internal/match-at.js";
import { throwUsageError } from "../../internal/usage.js";
import type { RedactOptions } from "../../privacy/redact-option.js";
import type { Result } from "../../result/types.js";
import type { OutputOf, Schema } from "../../schema/standard-schema.js";
import { applyEdits } from "../../source/edits.js";
import type { Source } from "../../source/types.js";
import { parseText, type Reading } from "../parse-text.js";
import type { ParsedText, SyntaxProblem } from "../text-format.js";
import { Aliases, MOST_YAML_DEPTH } from "./aliases.js";
import { findBadKey } from "./keys.js";
import { Composer, type CST, type Document, expectRecentYaml, isScalar, Lexer, Parser, YAMLSeq } from "./library.js";
import { withPlainLineEnds } from "./lines.js";
import { createLocator } from "./locate-paths.js";
import { findPrivateYaml, maskYaml } from "./mask.js";
import { quoteYaml } from "./quoting.js";
import { explainYamlError } from "./syntax-error.js";
import { resolveTags, type TagReader } from "./tags.js";

/** The options of `parseYaml` and `parseYamlAll`. */
export interface ParseYamlOptions extends RedactOptions {
  /**
   * Gives the value for a tag that YAML does not know, such as `!Ref`. `value` is the string, list or mapping after
   * the tag. If it gives undefined, the tag is a `"Syntax"` Fault, as it is without this option.
   */
  readonly tags?: ((tag: string, value: unknown) => unknown) | undefined;
}

/** `uniqueKeys` is off because `findBadKey` looks for repeated keys. */
const OPTIONS = { merge: true, uniqueKeys: false, logLevel: "error" } as const;

/** Parses a text into syntax trees. This step does not recurse, so it checks the depth before the steps that do. */
function readTokens(text: string): CST.Token[] | SyntaxProblem {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    // The 2 is for the document and the current scalar, which are on the parser's stack too.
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

function isEmpty({ contents }: Document.Parsed): boolean {
  return !contents || (isScalar(contents) && contents.source === "" && contents.value === null && !contents.tag);
}

function secondDocumentProblem(text: string, { range: [start] }: Document.Parsed): SyntaxProblem {
  return {
    message: "more than one document",
    label: "a second one starts here",
    help: "keep one document in a file, or read them all with `parseYamlAll`",
    start,
    end: start + matchAt(/[^\r\n]*/y, text, start)!.length,
  };
}

function valueOf(document: Document.Parsed): { value: unknown } | SyntaxProblem {
  try {
    // The package's own alias limit is off. We have already checked ours, which can point at the alias.
    return { value: document.toJS({ maxAliasCount: -1 }) as unknown };
  } catch {
    const [start] = document.range;
    const help = "check its `<<` merges, and its `!!omap` and `!!set` values";
    return { message: "this document has no value in JavaScript", label: "from here on", help, start, end: start };
  }
}

function read(written: string, isStream: boolean, tags: TagReader | undefined): ParsedText | SyntaxProblem {
  const text = withPlainLineEnds(written);
  const tokens = readTokens(text);
  if (!Array.isArray(tokens)) return tokens;

  const aliases = new Aliases(text);
  const roots = new YAMLSeq();
  const values: unknown[] = [];
  for (const document of new Composer(OPTIONS).compose(tokens, true, text.length)) {
    const [error] = document.errors;
    if (error) return explainYamlError(text, error);
    if (isEmpty(document)) continue;
    if (!isStream && values.length > 0) return secondDocumentProblem(text, document);
    const outcome =
      aliases.read(document.contents) ??
      findBadKey(text, document.contents, aliases) ??
      resolveTags(text, document, tags) ??
      valueOf(document);
    if (!("value" in outcome)) return outcome;
    roots.items.push(document.contents);
    values.push(outcome.value);
  }

  const locator = createLocator(text, isStream ? roots : roots.items[0], aliases);
  return { value: isStream ? values : (values[0] ?? null), ...locator };
}

/** Reads a text. A syntax fix stays only if the text parses after it, and is otherwise a help. */
function parse(text: string, isStream: boolean, tags: TagReader | undefined): ParsedText | SyntaxProblem {
  const outcome = read(text, isStream, tags);
  if ("value" in outcome || !outcome.fix) return outcome;
  const { fix, ...problem } = outcome;
  // The user's own reader of tags may have effects, so it never sees a text that they did not give.
  const mended = read(applyEdits(text, fix.edits), isStream, tags && ((_tag, value) => value));
  return "value" in mended ? outcome : { ...problem, help: fix.message };
}

function readingOf(input: Source | string, isStream: boolean, options: ParseYamlOptions | undefined): Reading {
  expectRecentYaml();
  const { tags, redact } = options ?? {};
  if (tags !== undefined && typeof tags !== "function")
    throwUsageError("a function as tags", "{ tags: (tag, value) => … }");
  const format = {
    parse: (text: string) => parse(text, isStream, tags),
    isStream,
    quote: quoteYaml,
    findPrivate: findPrivateYaml,
    mask: maskYaml,
  };
  return { input, format, redact };
}

/**
 * Parses one YAML document. Bad syntax is a `"Syntax"` Fault with a label on the mistake.
 * @see faultline/docs/parsing.md
 * @example
 * parseYaml("port: 80"); // => Ok({ port: 80 })
 */
export function parseYaml(
  input: Source | string,
  schema?: undefined,
  options?: ParseYamlOptions,
): Result<unknown, Fault<"Syntax">>;
/**
 * Parses one YAML document, with `<<` merges, and checks it with a Standard Schema if one is given. Its Faults are
 * those of `parseJson`.
 * @see faultline/docs/parsing.md
 * @example
 * parseYaml("port: 80", z.object({ port: z.number() })); // => Ok({ port: 80 })
 */
export function parseYaml<S extends Schema>(
  input: Source | string,
  schema: S,
  options?: ParseYamlOptions,
): Result<OutputOf<S>, Fault<"Syntax"> | Fault<"Invalid">>;
export function parseYaml(input: Source | string, schema?: Schema, options?: ParseYamlOptions): Result<unknown, Fault> {
  return keepingFrame(parseText(readingOf(input, false, options), schema, parseYaml, "parseYaml"));
}

/**
 * Parses any number of YAML documents, and gives a list of those that are not empty.
 * @see faultline/docs/parsing.md
 * @example
 * parseYamlAll("a\n---\nb"); // => Ok([ 'a', 'b' ])
 */
export function parseYamlAll(
  input: Source | string,
  schema?: undefined,
  options?: ParseYamlOptions,
): Result<unknown[], Fault<"Syntax">>;
/**
 * As `parseYaml`, for a text with any number of documents. It gives a list of those that are not empty, and the schema
 * checks each one.
 * @see faultline/docs/parsing.md
 * @example
 * parseYamlAll("port: 80\n---\nport: 443", z.object({ port: z.number() })); // => Ok([ { port: 80 }, { port: 443 } ])
 */
export function parseYamlAll<S extends Schema>(
  input: Source | string,
  schema: S,
  options?: ParseYamlOptions,
): Result<OutputOf<S>[], Fault<"Syntax"> | Fault<"Invalid">>;
export function parseYamlAll(
  input: Source | string,
  schema?: Schema,
  options?: ParseYamlOptions,
): Result<unknown, Fault> {
  return keepingFrame(parseText(readingOf(input, true, options), schema, parseYamlAll, "parseYamlAll"));
}
