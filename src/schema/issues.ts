import { createFault } from "../fault/create.js";
import { copyFields } from "../fault/fields.js";
import type { Fault, FaultInit } from "../fault/types.js";
import { didYouMean } from "../internal/closest-word.js";
import { countOf } from "../internal/lists.js";
import { tryGet } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { isPending } from "../result/waiting.js";
import type { PlacedProblem } from "./problems.js";
import type { Schema, SchemaResult } from "./standard-schema.js";

/** Checks that a value is a Standard Schema. */
export function expectSchema(schema: Schema): void {
  if (typeof tryGet(tryGet(schema, "~standard"), "validate") !== "function") {
    throwUsageError("a Standard Schema", "a zod, valibot or arktype schema, such as z.string()");
  }
}

/** What a schema says of a value, which must not need waiting for. `instead` is what to write if it does. */
export function validateSync(schema: Schema, value: unknown, instead: string): SchemaResult<unknown> {
  const checked = schema["~standard"].validate(value);
  if (!isPending(checked)) return checked;
  // Nobody will wait for it, so its rejection must not go unhandled.
  checked.then(undefined, () => {});
  // zod answers with a promise in both cases.
  return throwUsageError("a schema with no async checks, and no check that throws", instead);
}

/** The Fault for a failed schema, with a related one for each problem. `locate` says where each is. */
export function invalidFault(
  subject: string,
  problems: readonly PlacedProblem[],
  trace: unknown,
  locate: (problem: PlacedProblem) => FaultInit,
): Fault<"Invalid"> {
  const related = problems.map((problem) => {
    const { message, path, suggestion } = problem;
    const helps = suggestion && { helps: [didYouMean(suggestion.word)] };
    return createFault("Invalid", copyFields({ message, details: { path }, ...helps, ...locate(problem) }));
  });
  const message = `${subject} has ${countOf(related, "problem")}`;
  return createFault("Invalid", { message, related: Object.freeze(related) }, trace);
}
