import { createFault } from "../fault/create.js";
import { copyFields } from "../fault/own-fields.js";
import type { Issue } from "../fault/inner.js";
import { pathText } from "../fault/path.js";
import type { FaultInit } from "../fault/types.js";
import { didYouMean } from "../internal/closest-word.js";
import { countOf } from "../internal/lists.js";
import { tryGet } from "../internal/safe-read.js";
import { throwUsageError, usageError } from "../internal/usage.js";
import { privacyOf, type RedactOptions } from "../privacy/redact-option.js";
import { isPending } from "../result/waiting.js";
import { maskProblems } from "./mask.js";
import { type PlacedProblem, problemsOf, vendorOf } from "./problems.js";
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
  const { message } = usageError("a schema with no async checks, and no check that throws", instead);
  throw new TypeError(message, vendorOf(schema)?.thrownBy?.(schema, value));
}

/** What a problem says beside its message. */
function adviceFor({ suggestion, isMissing }: PlacedProblem): FaultInit | undefined {
  if (!suggestion) return undefined;
  const helps = [didYouMean(suggestion.word)];
  return copyFields(
    isMissing ? { helps, notes: [`the schema has no key \`${String(suggestion.path.at(-1))}\``] } : { helps },
  );
}

/** The fields of the Fault for a failed schema, with a related Fault for each problem. `locate` says where each is, in frozen lists. */
export function invalidFields<P extends PlacedProblem>(
  subject: string,
  problems: readonly P[],
  locate: (problem: P) => FaultInit,
): FaultInit {
  const related = problems.map((problem) => {
    const own = { message: problem.message, details: { path: problem.path } };
    return createFault("Invalid", Object.assign(own, locate(problem), adviceFor(problem)));
  });
  return { message: `${subject} has ${countOf(related.length, "problem")}`, related: Object.freeze(related) };
}

/** As `invalidFields`, for a value that came from no text. */
export function invalidValueFields(
  subject: string,
  schema: Schema,
  value: unknown,
  issues: readonly Issue[],
  { redact }: RedactOptions,
): FaultInit {
  const problems = maskProblems(problemsOf(schema, value, issues), privacyOf(redact));
  return invalidFields(subject, problems, ({ path }) => (path.length > 0 ? { reason: `at ${pathText(path)}` } : {}));
}
