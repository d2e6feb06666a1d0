// Runs a schema and describes what it finds. `validate`, the parsers and the HTTP readers all use this.

import { createFault } from "../fault/create.js";
import { copyFields } from "../fault/own-fields.js";
import { pathText } from "../fault/path.js";
import type { FaultInit } from "../fault/types.js";
import { didYouMean } from "../internal/closest-word.js";
import { countOf } from "../internal/lists.js";
import { tryGet } from "../internal/safe-read.js";
import { throwUsageError, usageError } from "../internal/usage.js";
import type { RedactOptions } from "../privacy/redact-option.js";
import { isPending, whenSettled } from "../result/waiting.js";
import { maskProblems, withMisspeltKeys } from "./mask.js";
import { type PlacedProblem, problemsOf, vendorOf } from "./problems.js";
import type { Schema, SchemaResult } from "./standard-schema.js";

/** How one call checks its input. The verdict is a promise only if the schema is async. */
export interface Check extends RedactOptions {
  /** Without a schema, every value passes. */
  readonly schema: Schema | undefined;
  /** Set by a call that cannot wait for an async schema. It is what the TypeError tells the user to write instead. */
  readonly asyncAlternative?: string;
  /** Set for a body that came over the network. Its sender could ask for any number of Faults, so they are limited. */
  readonly maxBytes?: number;
}

/** The checked value, or what its Fault should say. The caller makes the Fault, so that it has the user's line. */
export type Verdict = { readonly value: unknown } | { readonly kind: "Syntax" | "Invalid"; readonly fields: FaultInit };

/** Whether a value is a Standard Schema. */
export function isSchema(value: unknown): value is Schema {
  return typeof tryGet(tryGet(value, "~standard"), "validate") === "function";
}

/** Throws a TypeError unless a value is a Standard Schema. */
export function expectSchema(value: unknown): void {
  if (!isSchema(value)) throwUsageError("a Standard Schema", "a zod, valibot or arktype schema, such as z.string()");
}

/** Runs a schema on a value. It throws if the schema turns out to be async and the caller cannot wait. */
export function runSchema(
  schema: Schema,
  value: unknown,
  { asyncAlternative }: Check,
): SchemaResult<unknown> | Promise<SchemaResult<unknown>> {
  const answer = schema["~standard"].validate(value);
  if (!asyncAlternative || !isPending(answer)) return answer;
  // Nobody will wait for this promise, so its rejection must not go unhandled.
  answer.then(undefined, () => {});
  // zod also returns a promise when a sync check throws, so the message names both causes.
  const { message } = usageError("a schema with no async checks, and no check that throws", asyncAlternative);
  throw new TypeError(message, vendorOf(schema).thrownBy?.(schema, value));
}

/** The "did you mean" help for a problem that has a suggestion. */
function adviceFor({ suggestion, isMissing }: PlacedProblem): FaultInit | undefined {
  if (!suggestion) return undefined;
  const helps = [didYouMean(suggestion.word)];
  return copyFields(
    isMissing ? { helps, notes: [`the schema has no key \`${String(suggestion.path.at(-1))}\``] } : { helps },
  );
}

/**
 * The fields of an `"Invalid"` Fault, with a related Fault for each problem. `locate` gives the fields that say where a
 * problem is. They are not copied, so any list in them must be frozen. `leftOut` counts the problems with no Fault.
 */
export function invalidFields<P extends PlacedProblem>(
  subject: string,
  problems: readonly P[],
  leftOut: number,
  locate: (problem: P) => FaultInit,
): FaultInit {
  const related = problems.map((problem) => {
    const own = { message: problem.message, details: { path: problem.path } };
    return createFault("Invalid", Object.assign(own, locate(problem), adviceFor(problem)));
  });
  const errorCount = related.length + leftOut;
  const message = `${subject} has ${countOf(errorCount, "problem")}`;
  return { message, related: Object.freeze(related), ...(leftOut > 0 && { details: { errorCount } }) };
}

/** Checks a value that was not parsed from a text. `subject` is what the Fault's message calls it. */
export function checkValue(subject: string, value: unknown, check: Check): Verdict | Promise<Verdict> {
  const { schema, redact, maxBytes } = check;
  if (!schema) return { value };
  return whenSettled(runSchema(schema, value, check), (answer): Verdict => {
    if (!answer.issues) return { value: answer.value };
    const { problems, leftOut } = problemsOf(schema, value, answer.issues, maxBytes !== undefined);
    const locate = ({ path }: PlacedProblem) => (path.length > 0 ? { reason: `at ${pathText(path)}` } : {});
    const masked = maskProblems(problems, withMisspeltKeys(redact, problems));
    return { kind: "Invalid", fields: invalidFields(subject, masked, leftOut, locate) };
  });
}
