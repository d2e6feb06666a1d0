// What `fromRequest` and `fromResponse` share: their options, and how they make a Fault.

import { createFault } from "../fault/create.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import type { FaultInit } from "../fault/types.js";
import { type Check, isSchema } from "../schema/check.js";

/** How one call reads and checks a body. */
export interface BodyCheck extends Check {
  readonly maxBytes: number;
  /** The caller's line. It is recorded at the call, as it is no longer on the stack when the body arrives. */
  readonly trace: object;
}

/** Whether these are a Standard Schema, or none, and a valid `maxBytes`. */
export function areSchemaAndSize(schema: unknown, maxBytes: unknown): boolean {
  return (schema === undefined || isSchema(schema)) && typeof maxBytes === "number" && maxBytes >= 0;
}

/** Makes Faults at the caller's line, adding the fields given for their kind. Make each one only after an `await`. */
export function faultMaker(trace: object, fieldsByKind: Readonly<Record<string, FaultInit>>): Check["makeFault"] {
  return (kind, fields) => withAwaiters(createFault(kind, { ...fields, ...fieldsByKind[kind] }, trace));
}
