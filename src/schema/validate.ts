import { createFault } from "../fault/create.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import { captureTrace } from "../fault/stack/capture.js";
import type { Fault } from "../fault/types.js";
import { expectRedact, type RedactOptions } from "../privacy/redact-option.js";
import { waitFor } from "../result/async-result.js";
import { err, ok } from "../result/result.js";
import type { AsyncResult, Result } from "../result/types.js";
import { onceAwaited } from "../result/waiting.js";
import { checkValue, expectSchema, type Verdict } from "./check.js";
import type { OutputOf, Schema } from "./standard-schema.js";

/**
 * Checks a value with any Standard Schema. Gives the typed output, or a Fault with a related one for each issue.
 * @see faultline/docs/parsing.md
 * @example
 * validate(z.object({ port: z.number() }), { port: 80 }); // => Ok({ port: 80 })
 */
export function validate<S extends Schema>(
  schema: S,
  value: unknown,
  options?: RedactOptions,
): Result<OutputOf<S>, Fault<"Invalid">> {
  expectSchema(schema);
  expectRedact(options?.redact);
  const check = { schema, redact: options?.redact, asyncAlternative: "validateAsync(schema, value)" };
  const verdict = checkValue("the value", value, check) as Verdict;
  if ("value" in verdict) return ok(verdict.value as OutputOf<S>);
  return err(createFault("Invalid", verdict.fields, captureTrace(validate)));
}

/**
 * As `validate`, for a schema that may have async checks.
 * @see faultline/docs/parsing.md
 * @example
 * await validateAsync(z.string().refine(async (name) => name !== "root"), "ada"); // => Ok('ada')
 */
export function validateAsync<S extends Schema>(
  schema: S,
  value: unknown,
  options?: RedactOptions,
): AsyncResult<OutputOf<S>, Fault<"Invalid">> {
  expectSchema(schema);
  expectRedact(options?.redact);
  const trace = captureTrace(validateAsync, "one frame");
  const check = { schema, redact: options?.redact };
  return waitFor(new Promise<Verdict>((resolve) => resolve(checkValue("the value", value, check))), (verdict) => {
    if ("value" in verdict) return ok(verdict.value as OutputOf<S>);
    return onceAwaited(() => err(withAwaiters(createFault("Invalid", verdict.fields, trace))));
  });
}
