import { pathText } from "../fault/path.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import { captureTrace } from "../fault/stack/capture.js";
import type { Fault } from "../fault/types.js";
import { waitFor } from "../result/async-result.js";
import { err, ok } from "../result/result.js";
import type { AsyncResult, Result } from "../result/types.js";
import { onceAwaited } from "../result/waiting.js";
import { expectSchema, invalidFault, validateSync } from "./issues.js";
import { type PlacedProblem, problemsOf } from "./problems.js";
import type { OutputOf, Schema, SchemaResult } from "./standard-schema.js";

function toResult<T>(
  schema: Schema,
  value: unknown,
  checked: SchemaResult<T>,
  trace: unknown,
): Result<T, Fault<"Invalid">> {
  if (!checked.issues) return ok(checked.value);
  const locate = ({ path }: PlacedProblem) => (path.length > 0 ? { reason: `at ${pathText(path)}` } : {});
  return err(invalidFault("the value", problemsOf(schema, value, checked.issues), trace, locate));
}

/**
 * Checks a value with any Standard Schema. Gives the typed output, or a Fault with a related one for each issue.
 * @example
 * validate(z.object({ port: z.number() }), { port: 80 }); // => Ok({ port: 80 })
 */
export function validate<S extends Schema>(schema: S, value: unknown): Result<OutputOf<S>, Fault<"Invalid">>;
export function validate(schema: Schema, value: unknown): Result<unknown, Fault<"Invalid">> {
  expectSchema(schema);
  const checked = validateSync(schema, value, "validateAsync(schema, value)");
  return toResult(schema, value, checked, checked.issues ? captureTrace(validate) : undefined);
}

/**
 * As `validate`, for a schema that may have async checks.
 * @example
 * await validateAsync(z.string().refine(async (name) => name !== "root"), "ada"); // => Ok('ada')
 */
export function validateAsync<S extends Schema>(schema: S, value: unknown): AsyncResult<OutputOf<S>, Fault<"Invalid">>;
export function validateAsync(schema: Schema, value: unknown): AsyncResult<unknown, Fault<"Invalid">> {
  expectSchema(schema);
  const trace = captureTrace(validateAsync, "one frame");
  const checking = new Promise<SchemaResult<unknown>>((resolve) => resolve(schema["~standard"].validate(value)));
  return waitFor(checking, (checked) =>
    toResult(schema, value, checked, trace).orElse((e) => onceAwaited(() => err(withAwaiters(e)))),
  );
}
