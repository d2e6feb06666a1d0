import { createFault } from "../../fault/create.js";
import { copyFields } from "../../fault/fields.js";
import type { Issue } from "../../fault/inner.js";
import { pathOf, pathText } from "../../fault/path.js";
import { captureTrace } from "../../fault/stack/capture.js";
import type { Fault } from "../../fault/types.js";
import { isObject, isString, tryParseJson } from "../../internal/safe-read.js";
import { throwUsageError } from "../../internal/usage.js";
import { err, ok } from "../../result/result.js";
import type { Result } from "../../result/types.js";
import { expectSchema, invalidFault, validateSync } from "../../schema/issues.js";
import type { OutputOf, Schema } from "../../schema/standard-schema.js";
import { bomLength } from "../../source/offsets.js";
import { isSource, position, source, span } from "../../source/source.js";
import type { Source } from "../../source/types.js";
import { locatePaths } from "./locate.js";
import { JsonSyntaxError } from "./syntax-error.js";
import { MOST_JSON_DEPTH, walkJson } from "./walk.js";

/** The options of `parseJson`. */
export interface ParseJsonOptions {
  /** Also accepts comments and trailing commas. */
  readonly comments?: boolean | undefined;
}

type Parsed = { readonly value: unknown } | JsonSyntaxError;

/** Whether a value is nested more than `levels` deep. */
function isDeeperThan(levels: number, value: unknown): boolean {
  if (!isObject(value)) return false;
  const items: readonly unknown[] = Array.isArray(value) ? value : Object.values(value);
  return levels === 0 || items.some((item) => isDeeperThan(levels - 1, item));
}

/** The text without its BOM, and with a space in place of each of these stretches. */
function blankOut(text: string, stretches: readonly (readonly [start: number, end: number])[]): string {
  const kept: string[] = [];
  let from = bomLength(text);
  // A trailing comma is reported after the comments that follow it, so they are not in order.
  for (const [start, end] of stretches.toSorted(([a], [b]) => a - b)) {
    kept.push(text.slice(from, start));
    from = end;
  }
  return [...kept, text.slice(from)].join(" ");
}

/** The engine's parser does the work. The walk only runs to say why it failed, or to take comments out. */
function parse(text: string, comments: boolean | undefined): Parsed {
  const value = tryParseJson(text.slice(bomLength(text)));
  if (value !== undefined && !isDeeperThan(MOST_JSON_DEPTH, value)) return { value };
  const skipped: [start: number, end: number][] = [];
  const error = walkJson(text, comments ? { skip: (start, end) => skipped.push([start, end]) } : {});
  return error ?? { value: tryParseJson(blankOut(text, skipped)) };
}

function syntaxFault(
  file: Source,
  { message, start, end, label, help, opener }: JsonSyntaxError,
  trace: object,
): Fault {
  const labels = [{ span: span(file, start, end), text: label, primary: true }];
  if (opener !== undefined) labels.push({ span: span(file, opener, opener + 1), text: "opened here", primary: false });
  return createFault(
    "Syntax",
    copyFields({ message, labels, helps: help ? [help] : [], details: position(file, start) }),
    trace,
  );
}

function schemaFault(file: Source, issues: readonly Issue[], trace: object): Fault {
  const places = locatePaths(file.text, Array.from(issues, pathOf));
  return invalidFault(file.name, issues, trace, (path, index) => {
    const { start, end, isMissing } = places[index]!;
    const text = path.length ? `${isMissing ? "missing" : "at"} \`${pathText(path)}\`` : undefined;
    return { labels: Object.freeze([{ span: span(file, start, end), text, primary: true }]) };
  });
}

/**
 * Parses JSON, and checks it with a Standard Schema if one is given. Bad syntax is a `"Syntax"` Fault with a label
 * on the spot. A failed schema is an `"Invalid"` Fault whose related Faults each label their value.
 * @example
 * parseJson('{ "port": 80 }', z.object({ port: z.number() })); // => Ok({ port: 80 })
 */
export function parseJson(
  input: Source | string,
  schema?: undefined,
  options?: ParseJsonOptions,
): Result<unknown, Fault<"Syntax">>;
export function parseJson<S extends Schema>(
  input: Source | string,
  schema: S,
  options?: ParseJsonOptions,
): Result<OutputOf<S>, Fault<"Syntax"> | Fault<"Invalid">>;
export function parseJson(input: Source | string, schema?: Schema, options?: ParseJsonOptions): Result<unknown, Fault> {
  if (!isString(input) && !isSource(input)) throwUsageError("a string or a Source", "parseJson(source(text, name))");
  if (schema !== undefined) expectSchema(schema);
  const parsed = parse(isString(input) ? input : input.text, options?.comments);
  const file = () => (isString(input) ? source(input) : input);
  if (parsed instanceof JsonSyntaxError) return err(syntaxFault(file(), parsed, captureTrace(parseJson)));
  if (!schema) return ok(parsed.value);
  const checked = validateSync(schema, parsed.value, "parseJson(text).then((value) => validateAsync(schema, value))");
  return checked.issues ? err(schemaFault(file(), checked.issues, captureTrace(parseJson))) : ok(checked.value);
}
