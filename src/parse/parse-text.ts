// What every text format shares: checking the arguments, the Fault for bad syntax, and placing a schema's problems.

import { createFault } from "../fault/create.js";
import { copyFields } from "../fault/fields.js";
import { type Path, pathText } from "../fault/path.js";
import { type ApiFunction, captureTrace } from "../fault/stack/capture.js";
import type { Fault, FaultInit, Fix } from "../fault/types.js";
import { didYouMean } from "../internal/closest-word.js";
import { gather } from "../internal/lists.js";
import { isString } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { err, ok } from "../result/result.js";
import type { Result } from "../result/types.js";
import { expectSchema, invalidFault, validateSync } from "../schema/issues.js";
import { type PlacedProblem, problemsOf, type Suggestion } from "../schema/problems.js";
import type { Schema } from "../schema/standard-schema.js";
import type { TextEdit } from "../source/edits.js";
import { isSource, position, source, span, UNNAMED } from "../source/source.js";
import type { Source } from "../source/types.js";

/** A stretch of a text, by string indexes. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Where a value is written, and the key that it is under. */
export interface Entry {
  readonly value: Extent;
  readonly key?: Extent | undefined;
}

/** A text that has been parsed. */
export interface ParsedText {
  readonly value: unknown;
  /** Finds where each of these paths of the value is written. */
  readonly locate: (paths: readonly Path[]) => Entry[];
  /** A string as the format writes it, in place of the one that is there. */
  readonly quote: (word: string, replaced: string) => string;
}

/** Where and why a text cannot be parsed. */
export interface SyntaxProblem extends Extent {
  readonly message: string;
  readonly label: string;
  readonly help?: string | undefined;
  /** The bracket that was still open. */
  readonly opener?: number | undefined;
  readonly fix?: { readonly message: string; readonly edits: readonly TextEdit[] } | undefined;
}

/** One call of a function such as `parseJson`. */
export interface ParseCall {
  readonly apiFunction: ApiFunction;
  readonly name: string;
  readonly parse: (text: string) => ParsedText | SyntaxProblem;
}

function syntaxFault(
  file: Source,
  { message, start, end, label, help, opener, fix }: SyntaxProblem,
  trace: object,
): Fault {
  const labels = [{ span: span(file, start, end), text: label, primary: true }];
  if (opener !== undefined) labels.push({ span: span(file, opener, opener + 1), text: "opened here", primary: false });
  const edits = fix?.edits.map((edit) => ({ span: span(file, edit.start, edit.end), text: edit.text }));
  const fixes = fix && { fixes: [{ message: fix.message, edits: edits! }] };
  return createFault(
    "Syntax",
    copyFields({ message, labels, helps: help ? [help] : [], ...fixes, details: position(file, start) }),
    trace,
  );
}

/** The label and the fix of each problem. */
function placeProblems(
  file: Source,
  parsed: ParsedText,
  problems: readonly PlacedProblem[],
): (problem: PlacedProblem) => FaultInit {
  const paths = gather(problems, ({ inputPath, suggestion }) =>
    suggestion ? [inputPath, suggestion.path] : [inputPath],
  );
  const entries = new Map(parsed.locate(paths).map((entry, index) => [paths[index], entry]));
  const spanOf = ({ start, end }: Extent) => span(file, start, end);

  function fixFor(suggestion: Suggestion): Fix[] {
    const extent = entries.get(suggestion.path)![suggestion.part];
    if (!extent) return [];
    const text = parsed.quote(suggestion.word, file.text.slice(extent.start, extent.end));
    return [{ message: didYouMean(suggestion.word), edits: [{ span: spanOf(extent), text }] }];
  }

  return ({ is, path, inputPath, isMissing, suggestion }) => {
    const { value, key = value } = entries.get(inputPath)!;
    const named = isMissing ? path : inputPath;
    const text = named.length > 0 ? `${isMissing ? "missing" : "at"} \`${pathText(named)}\`` : undefined;
    const labels = [{ span: spanOf(is === "unknown key" || is === "bad key" ? key : value), text, primary: true }];
    return { labels, ...(suggestion && { fixes: fixFor(suggestion) }) };
  };
}

/** Parses a text, and checks it with a schema if there is one. */
export function parseText(
  input: Source | string,
  schema: Schema | undefined,
  { apiFunction, name, parse }: ParseCall,
): Result<unknown, Fault> {
  if (!isString(input) && !isSource(input)) throwUsageError("a string or a Source", `${name}(source(text, name))`);
  if (schema !== undefined) expectSchema(schema);
  const parsed = parse(isString(input) ? input : input.text);
  if (!("value" in parsed))
    return err(syntaxFault(isString(input) ? source(input) : input, parsed, captureTrace(apiFunction)));
  if (!schema) return ok(parsed.value);

  const checked = validateSync(schema, parsed.value, `${name}(text).then((value) => validateAsync(schema, value))`);
  if (!checked.issues) return ok(checked.value);
  const file = isString(input) ? source(input) : input;
  const problems = problemsOf(schema, parsed.value, checked.issues);
  const subject = file.name === UNNAMED ? "the text" : file.name;
  return err(invalidFault(subject, problems, captureTrace(apiFunction), placeProblems(file, parsed, problems)));
}
