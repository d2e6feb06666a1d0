// Parses a text in any format, checks its value with a schema, and reports a failure of either step.

import { createFault } from "../fault/create.js";
import { copyFields } from "../fault/own-fields.js";
import { type ApiFunction, captureTrace } from "../fault/stack/capture.js";
import type { Fault, FaultInit, Label } from "../fault/types.js";
import { isObject, isString } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { maskInMessage } from "../privacy/mask.js";
import { mentionedIn } from "../privacy/find-values.js";
import { expectRedact, type RedactOptions } from "../privacy/redact-option.js";
import { err, ok } from "../result/result.js";
import type { Result } from "../result/types.js";
import { isPending } from "../result/waiting.js";
import { type Check, expectSchema, invalidFields, runSchema, type Verdict } from "../schema/check.js";
import { maskProblems, withMisspeltKeys } from "../schema/mask.js";
import { type PlacedProblem, type Problems, problemsOf } from "../schema/problems.js";
import type { Schema, SchemaResult } from "../schema/standard-schema.js";
import { UNNAMED } from "../source/keys.js";
import { isSource, withMaskedText, position, source, span } from "../source/source.js";
import type { Source } from "../source/types.js";
import { maskValidJson } from "./json/mask-valid.js";
import { maskPrivateValues } from "./mask-text.js";
import { placeProblems, type TextProblem } from "./place-problems.js";
import type { Extent, ParsedText, SyntaxProblem, TextFormat } from "./text-format.js";

/** A text, its format, and which of its values are private. */
export interface Reading extends RedactOptions {
  readonly input: Source | string;
  readonly format: TextFormat;
}

/** The real text, and the masked copy that a Fault may show. They are one Source if nothing is private. */
function sourcesOf(
  { input, format, redact }: Reading,
  labels: readonly Extent[],
  mistake?: Extent,
): { real: Source; shown: Source } {
  const real = isString(input) ? source(input) : input;
  const masked = format.maskNear?.(labels, real.text, redact, mistake) ?? maskPrivateValues(real.text, format, redact);
  return { real, shown: masked === real.text ? real : withMaskedText(real, masked) };
}

const textAt = ({ text }: Source, { start, end }: Extent) => text.slice(start, end);

/** Turns a fix with offsets into the `fixes` field of a Fault, with spans in `file`. */
function fixesIn(file: Source, { message, edits }: NonNullable<SyntaxProblem["fix"]>): FaultInit {
  const placed = edits.map(({ start, end, text }) => ({ span: span(file, start, end), text }));
  return { fixes: Object.freeze([{ message, edits: placed }]) };
}

/** The fields of the `"Syntax"` Fault for a text that does not parse. */
function syntaxFields(reading: Reading, problem: SyntaxProblem): FaultInit {
  const { message, start, end, label, help, other, fix } = problem;
  const { real, shown } = sourcesOf(reading, other ? [problem, other] : [problem], problem);
  const found = textAt(real, problem);
  const hidden = found === textAt(shown, problem) ? [] : [{ text: found }];
  const masked = (text: string) =>
    maskInMessage(
      text,
      mentionedIn(text, hidden).map((each) => each.text),
    );
  const labels: Label[] = [{ span: span(shown, start, end), text: label, primary: true }];
  if (other) labels.push({ span: span(shown, other.start, other.end), text: other.label, primary: false });
  return copyFields({
    message: masked(message),
    labels,
    helps: help ? [masked(help)] : [],
    ...(fix && fixesIn(shown, { ...fix, message: masked(fix.message) })),
    details: position(shown, start),
  });
}

/** The fields of the `"Invalid"` Fault for a text whose value fails a schema. */
function problemFields(
  reading: Reading,
  parsed: ParsedText,
  schema: Schema,
  { problems, leftOut, isPartial }: Problems,
): FaultInit {
  const { input, format } = reading;
  const redact = withMisspeltKeys(reading.redact, problems);
  const placed = placeProblems(isString(input) ? input : input.text, format, parsed, schema, problems);
  const labels = placed.map(({ extent }) => extent);
  const { real, shown } = sourcesOf({ input, format, redact: isPartial ? redact !== false : redact }, labels);
  const isMasked = (extent: Extent) => real !== shown && textAt(real, extent) !== textAt(shown, extent);
  // A body may have stars over public values too, so there each value is asked on its own.
  const isPrivate = (extent: Extent) =>
    isPartial || format.maskNear
      ? maskValidJson(textAt(real, extent), redact) !== textAt(real, extent)
      : isMasked(extent);
  const masked = maskProblems(placed, redact, ({ found, extent }) => !isObject(found) && isPrivate(extent));
  // A fix that corrects a private value would give it away, as the two are nearly the same.
  const givesAway = ({ fix }: TextProblem) => fix?.edits.some(isMasked);
  return invalidFields(real.name === UNNAMED ? "the text" : real.name, masked, leftOut, (problem) => ({
    labels: Object.freeze([
      { span: span(shown, problem.extent.start, problem.extent.end), text: problem.label, primary: true },
    ]),
    ...(problem.help && { helps: Object.freeze([problem.help]) }),
    ...(problem.fix && !givesAway(problem) && fixesIn(shown, problem.fix)),
  }));
}

/** Puts a document's index at the start of a problem's paths, for a text with several documents. */
function inDocument(problem: PlacedProblem, index: number): PlacedProblem {
  const { path, inputPath, suggestion } = problem;
  return {
    ...problem,
    path: [index, ...path],
    inputPath: [index, ...inputPath],
    suggestion: suggestion && { ...suggestion, path: [index, ...suggestion.path] },
  };
}

const NO_PROBLEMS: Problems = { problems: [], leftOut: 0, isPartial: false };

/** The problems of several documents together. Only a body has limits, and a body is one document. */
function inDocuments(each: readonly Problems[]): Problems {
  const problems = each.flatMap((found, index) => found.problems.map((problem) => inDocument(problem, index)));
  return { ...NO_PROBLEMS, problems };
}

/** Parses a text, and checks its value if there is a schema. */
export function checkText(input: Source | string, format: TextFormat, check: Check): Verdict | Promise<Verdict> {
  const { schema, redact, maxBytes } = check;
  const reading = { input, format, redact };
  const parsed = format.parse(isString(input) ? input : input.text);
  if (!("value" in parsed)) return { kind: "Syntax", fields: syntaxFields(reading, parsed) };
  if (!schema) return { value: parsed.value };

  const documents = format.isStream ? (parsed.value as unknown[]) : [parsed.value];
  const verdictOn = (answers: readonly SchemaResult<unknown>[]): Verdict => {
    if (answers.every((answer) => !answer.issues))
      return { value: format.isStream ? answers.map(({ value }) => value) : answers[0]!.value };
    const each = answers.map(({ issues }, index) =>
      issues ? problemsOf(schema, documents[index], issues, maxBytes !== undefined) : NO_PROBLEMS,
    );
    const found = format.isStream ? inDocuments(each) : each[0]!;
    return { kind: "Invalid", fields: problemFields(reading, parsed, schema, found) };
  };
  const runs = documents.map((document) => runSchema(schema, document, check));
  if (check.asyncAlternative || !runs.some(isPending)) return verdictOn(runs as SchemaResult<unknown>[]);
  return Promise.all(runs.map((run) => Promise.resolve(run))).then(verdictOn);
}

/** The body of `parseJson` and the YAML parsers. `apiFunction` is the one that the user called, and `name` its name. */
export function parseText(
  { input, format, redact }: Reading,
  schema: Schema | undefined,
  apiFunction: ApiFunction,
  name: string,
): Result<unknown, Fault> {
  if (!isString(input) && !isSource(input)) throwUsageError("a string or a Source", `${name}(source(text, name))`);
  if (schema !== undefined) expectSchema(schema);
  expectRedact(redact);
  const asyncAlternative = `${name}(text).then((value) => validateAsync(schema, value))`;
  const verdict = checkText(input, format, { schema, redact, asyncAlternative }) as Verdict;
  if ("value" in verdict) return ok(verdict.value);
  return err(createFault(verdict.kind, verdict.fields, captureTrace(apiFunction)));
}
