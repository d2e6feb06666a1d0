import { captureTrace } from "../fault/frames.js";
import type { Fault } from "../fault/types.js";
import { failure, success } from "../result/outcome.js";
import { follow } from "../result/steps.js";
import type { AsyncResult, Result } from "../result/types.js";
import { expectSchema, invalid, pathText, verdictNow } from "./issues.js";
import type { OutputOf, Schema, Verdict } from "./standard-schema.js";

function toOutcome(verdict: Verdict<unknown>, trace: unknown): never {
  if (!verdict.issues) return success(verdict.value) as never;
  return failure(
    invalid("the value", verdict.issues, trace, (path) => (path.length ? { reason: `at ${pathText(path)}` } : {})),
  ) as never;
}

/** Checks a value with any Standard Schema. Gives the typed output, or a Fault with a related one for each issue. */
export function validate<S extends Schema>(schema: S, value: unknown): Result<OutputOf<S>, Fault<"Invalid">> {
  expectSchema(schema);
  const verdict = verdictNow(schema, value, "validateAsync(schema, value)");
  return toOutcome(verdict, verdict.issues && captureTrace(validate));
}

/** As `validate`, for a schema that may have async checks. */
export function validateAsync<S extends Schema>(schema: S, value: unknown): AsyncResult<OutputOf<S>, Fault<"Invalid">> {
  expectSchema(schema);
  const trace = captureTrace(validateAsync, true);
  const verdict = new Promise((resolve) => resolve(schema["~standard"].validate(value)));
  return follow(verdict, (landed) => toOutcome(landed, trace)) as never;
}
