import { createFault } from "../fault/create.js";
import type { Issue } from "../fault/inner.js";
import { type Path, pathOf } from "../fault/path.js";
import type { Fault, FaultInit } from "../fault/types.js";
import { countOf } from "../internal/lists.js";
import { tryGet } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { isPending } from "../result/guards.js";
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
  return throwUsageError("a schema with no async checks", instead);
}

/** The Fault for a failed schema, with a related one for each issue. `locate` says where each issue is. */
export function invalidFault(
  subject: string,
  issues: readonly Issue[],
  trace: unknown,
  locate: (path: Path, index: number) => FaultInit,
): Fault<"Invalid"> {
  const related = Array.from(issues, (issue, index) => {
    const path = pathOf(issue);
    return createFault("Invalid", { message: issue.message, details: { path }, ...locate(path, index) });
  });
  const message = `${subject} has ${countOf(related, "problem")}`;
  return createFault("Invalid", { message, related: Object.freeze(related) }, trace);
}
