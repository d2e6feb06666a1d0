import { expectSchema, invalid, pathOf, pathText, verdictNow } from "../compose/issues.js";
import type { Issue, OutputOf, Schema } from "../compose/standard-schema.js";
import { createFault, toOwn } from "../fault/create.js";
import { captureTrace } from "../fault/frames.js";
import { misuse } from "../fault/misuse.js";
import { attempt, isString } from "../fault/read.js";
import type { Fault } from "../fault/types.js";
import { failure, success } from "../result/outcome.js";
import type { Result } from "../result/types.js";
import { isSource, position, source, span } from "../source/source.js";
import type { Source } from "../source/types.js";
import { isTooDeep } from "./depth.js";
import { locate } from "./locate.js";
import { Slip } from "./slips.js";
import { walk } from "./walk.js";

/** The options of `parseJson`. */
export interface ParseJsonOptions {
  /** Also accepts comments and trailing commas. */
  readonly comments?: boolean | undefined;
}

type Parsed = { readonly value: unknown } | Slip;

/** The engine's parser does the work. The walk only runs to say why it failed, or to take comments out. */
function parse(text: string, comments: boolean | undefined): Parsed {
  const value = attempt(() => JSON.parse(text.startsWith("\ufeff") ? text.slice(1) : text) as unknown);
  if (value !== undefined && !isTooDeep(value, text)) return { value };
  const skipped: [start: number, end: number][] = [];
  const slip = walk(text, comments ? { skip: (start, end) => skipped.push([start, end]) } : {});
  if (slip) return slip;
  // A trailing comma is reported after the comments that follow it.
  skipped.sort((a, b) => a[0] - b[0]).push([text.length, 0]);
  const kept = skipped.map(([start], index) =>
    text.slice(skipped[index - 1]?.[1] ?? +text.startsWith("\ufeff"), start),
  );
  return { value: JSON.parse(kept.join(" ")) as unknown };
}

function syntaxFault(file: Source, { message, start, end, label, help, opener }: Slip, trace: object): Fault {
  const labels = [{ span: span(file, start, end), text: label, primary: true }];
  if (opener !== undefined) labels.push({ span: span(file, opener, opener + 1), text: "opened here", primary: false });
  return createFault(
    "Syntax",
    toOwn({ message, labels, helps: help ? [help] : [], details: position(file, start) }),
    trace,
  );
}

function schemaFault(file: Source, issues: readonly Issue[], trace: object): Fault {
  const places = locate(file.text, Array.from(issues, pathOf));
  return invalid(file.name, issues, trace, (path, index) => {
    const { start, end, isMissing } = places[index]!;
    const text = path.length ? `${isMissing ? "missing" : "at"} \`${pathText(path)}\`` : undefined;
    return { labels: Object.freeze([{ span: span(file, start, end), text, primary: true }]) };
  });
}

/**
 * Parses JSON, and checks it with a Standard Schema if one is given. Bad syntax is a `"Syntax"` Fault with a label
 * on the spot. A failed schema is an `"Invalid"` Fault whose related Faults each label their value.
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
export function parseJson(input: Source | string, schema?: Schema, options?: ParseJsonOptions): unknown {
  if (!isString(input) && !isSource(input)) misuse("a string or a Source", "parseJson(source(text, name))");
  if (schema !== undefined) expectSchema(schema);
  const parsed = parse(isString(input) ? input : input.text, options?.comments);
  const file = () => (isString(input) ? source(input) : input);
  if (parsed instanceof Slip) return failure(syntaxFault(file(), parsed, captureTrace(parseJson)));
  if (!schema) return success(parsed.value);
  const verdict = verdictNow(schema, parsed.value, "parseJson(text).then((value) => validateAsync(schema, value))");
  return verdict.issues
    ? failure(schemaFault(file(), verdict.issues, captureTrace(parseJson)))
    : success(verdict.value);
}
