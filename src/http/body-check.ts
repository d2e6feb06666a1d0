// What `fromRequest` and `fromResponse` share: their options, and how they make a Fault.

import { createFault } from "../fault/create.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import type { Fault, FaultInit } from "../fault/types.js";
import { bodyFormat } from "../parse/json/long-body.js";
import { checkText } from "../parse/parse-text.js";
import { err, ok } from "../result/result.js";
import type { Result } from "../result/types.js";
import { type Check, isSchema, type Verdict } from "../schema/check.js";
import { source } from "../source/source.js";

/** How one call reads and checks a body. */
export interface BodyCheck extends Check {
  readonly maxBytes: number;
  /** The caller's line. It is recorded at the call, as it is no longer on the stack when the body arrives. */
  readonly trace: object;
  /** Fields to add to every Fault of a kind, such as the status for a `"Syntax"` Fault. */
  readonly fieldsByKind: Readonly<Record<string, FaultInit>>;
}

/** Whether these are a Standard Schema, or none, and a valid `maxBytes`. */
export function areSchemaAndSize(schema: unknown, maxBytes: unknown): boolean {
  return (schema === undefined || isSchema(schema)) && typeof maxBytes === "number" && maxBytes >= 0;
}

/** Parses a JSON body and checks its value. `name` is what a Fault calls the body. */
export function checkJson(text: string, name: string, check: BodyCheck): Verdict | Promise<Verdict> {
  return checkText(source(text, name), bodyFormat(text, check.redact), check);
}

/** An Err located at the caller's line. Call it after an `await`, when V8 can tell which functions are waiting. */
export function failure({ trace, fieldsByKind }: BodyCheck, kind: string, fields: FaultInit): Result<never, Fault> {
  const added = fieldsByKind[kind];
  const details = added?.details && { details: { ...fields.details, ...added.details } };
  return err(withAwaiters(createFault(kind, { ...fields, ...added, ...details }, trace)));
}

/** The verdict on a body, as a Result. */
export function toResult(verdict: Verdict, check: BodyCheck): Result<unknown, Fault> {
  return "value" in verdict ? ok(verdict.value) : failure(check, verdict.kind, verdict.fields);
}
