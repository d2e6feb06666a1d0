import { createFault } from "../fault/create.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import { captureTrace } from "../fault/stack/capture.js";
import type { Fault } from "../fault/types.js";
import { expectRedact, type RedactOptions } from "../privacy/redact-option.js";
import { waitFor } from "../result/async-result.js";
import { err, ok } from "../result/result.js";
import type { AsyncResult, Result } from "../result/types.js";
import { onceAwaited } from "../result/waiting.js";
import { expectSchema, invalidValueFields, validateSync } from "./issues.js";
import type { OutputOf, Schema, SchemaResult } from "./standard-schema.js";

function toResult<T>(
  schema: Schema,
  value: unknown,
  checked: SchemaResult<T>,
  options: RedactOptions | undefined,
  trace: unknown,
): Result<T, Fault<"Invalid">> {
  if (!checked.issues) return ok(checked.value);
  return err(
    createFault("Invalid", invalidValueFields("the value", schema, value, checked.issues, options ?? {}), trace),
  );
}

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
): Result<OutputOf<S>, Fault<"Invalid">>;
export function validate(schema: Schema, value: unknown, options?: RedactOptions): Result<unknown, Fault<"Invalid">> {
  expectSchema(schema);
  expectRedact(options?.redact);
  const checked = validateSync(schema, value, "validateAsync(schema, value)");
  return toResult(schema, value, checked, options, checked.issues ? captureTrace(validate) : undefined);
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
): AsyncResult<OutputOf<S>, Fault<"Invalid">>;
export function validateAsync(
  schema: Schema,
  value: unknown,
  options?: RedactOptions,
): AsyncResult<unknown, Fault<"Invalid">> {
  expectSchema(schema);
  expectRedact(options?.redact);
  const trace = captureTrace(validateAsync, "one frame");
  const checking = new Promise<SchemaResult<unknown>>((resolve) => resolve(schema["~standard"].validate(value)));
  return waitFor(checking, (checked) =>
    toResult(schema, value, checked, options, trace).orElse((e) => onceAwaited(() => err(withAwaiters(e)))),
  );
}
