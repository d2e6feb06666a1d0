import { keepingFrame } from "../../fault/stack/capture.js";
import type { Fault } from "../../fault/types.js";
import { isObject, tryCall, tryParseJson } from "../../internal/safe-read.js";
import type { RedactOptions } from "../../privacy/redact-option.js";
import type { Result } from "../../result/types.js";
import type { OutputOf, Schema } from "../../schema/standard-schema.js";
import { applyEdits, inOrder, type TextEdit } from "../../source/edits.js";
import { bomLength } from "../../source/offsets.js";
import type { Source } from "../../source/types.js";
import { parseText } from "../parse-text.js";
import type { ParsedText, SyntaxProblem, TextFormat } from "../text-format.js";
import { locateJsonPaths } from "./locate-paths.js";
import { findPrivateJson, maskJson } from "./mask.js";
import { mendJson } from "./mend.js";
import type { JsonSyntaxError } from "./syntax-error.js";
import { MOST_JSON_DEPTH, walkJson } from "./walk.js";

/** The options of `parseJson`. */
export interface ParseJsonOptions extends RedactOptions {
  /** Also accepts comments and trailing commas. */
  readonly comments?: boolean | undefined;
  /** JSON has no tags. The field is here so that `(isYaml ? parseYaml : parseJson)(text)` compiles. */
  readonly tags?: undefined;
}

/** Whether a value is nested more than `levels` deep. `Object.values` here would add a fifth to the time to parse. */
function isDeeperThan(levels: number, value: unknown): boolean {
  if (!isObject(value)) return false;
  if (levels === 0) return true;
  if (Array.isArray(value)) {
    for (const item of value) if (isDeeperThan(levels - 1, item)) return true;
  } else {
    for (const key in value) if (isDeeperThan(levels - 1, (value as Record<string, unknown>)[key])) return true;
  }
  return false;
}

/** `JSON.parse` does the parsing. Our own walk runs only if that fails, to explain why or to remove comments. */
export function parseWithoutFix(text: string, comments: boolean): ParsedText | JsonSyntaxError {
  const parsed = (value: unknown): ParsedText => ({ value, locate: (paths) => locateJsonPaths(text, paths) });
  const value = tryParseJson(text.slice(bomLength(text)));
  if (value !== undefined && !isDeeperThan(MOST_JSON_DEPTH, value)) return parsed(value);
  const blanks: TextEdit[] = [];
  const error = walkJson(text, comments ? (start, end) => blanks.push({ start, end, text: " " }) : undefined);
  if (error) return error;
  // A trailing comma is reported after the comments that follow it, so the blanks need sorting.
  return parsed(tryParseJson(applyEdits(text, inOrder(blanks)!).slice(bomLength(text))));
}

function parse(text: string, comments: boolean): ParsedText | SyntaxProblem {
  const parsed = parseWithoutFix(text, comments);
  // Finding a fix can throw: a regular expression runs out of stack on a string with millions of escapes.
  return "value" in parsed ? parsed : { ...parsed, fix: tryCall(() => mendJson(text, parsed, comments)) };
}

/** JSON as a text format, with or without comments and trailing commas. */
export function jsonFormat(comments: boolean): TextFormat {
  return {
    parse: (text) => parse(text, comments),
    quote: (word) => JSON.stringify(word),
    findPrivate: findPrivateJson,
    mask: maskJson,
  };
}

/**
 * Parses JSON. Bad syntax is a `"Syntax"` Fault with a label on the mistake, and a fix for the usual ones.
 * @see faultline/docs/parsing.md
 * @example
 * parseJson('{ "port": 80 }'); // => Ok({ port: 80 })
 */
export function parseJson(
  input: Source | string,
  schema?: undefined,
  options?: ParseJsonOptions,
): Result<unknown, Fault<"Syntax">>;
/**
 * Parses JSON, and checks it with a Standard Schema if one is given. Bad syntax is a `"Syntax"` Fault with a label
 * on the mistake, and a fix for the usual ones. A failed schema is an `"Invalid"` Fault, with a related Fault that
 * points at each bad value.
 * @see faultline/docs/parsing.md
 * @example
 * parseJson('{ "port": 80 }', z.object({ port: z.number() })); // => Ok({ port: 80 })
 */
export function parseJson<S extends Schema>(
  input: Source | string,
  schema: S,
  options?: ParseJsonOptions,
): Result<OutputOf<S>, Fault<"Syntax"> | Fault<"Invalid">>;
export function parseJson(input: Source | string, schema?: Schema, options?: ParseJsonOptions): Result<unknown, Fault> {
  const reading = { input, format: jsonFormat(Boolean(options?.comments)), redact: options?.redact };
  return keepingFrame(parseText(reading, schema, parseJson, "parseJson"));
}
