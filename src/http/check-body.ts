// What `fromRequest` and `fromResponse` share: their options, and checking a body with a schema that may be async.

import { createFault } from "../fault/create.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import type { Fault, FaultInit } from "../fault/types.js";
import { tryGet } from "../internal/safe-read.js";
import { jsonFormat } from "../parse/json/parse.js";
import { problemFields, syntaxFields } from "../parse/parse-text.js";
import { expectRedact, type RedactOptions } from "../privacy/redact-option.js";
import { err, ok } from "../result/result.js";
import type { Result } from "../result/types.js";
import { invalidValueFields } from "../schema/issues.js";
import { problemsOf } from "../schema/problems.js";
import type { Schema } from "../schema/standard-schema.js";
import type { Source } from "../source/types.js";

/** One body that is being read. */
export interface BodyCheck extends RedactOptions {
  readonly schema: Schema | undefined;
  readonly maxBytes: number;
  /** Where the caller's line was, as it is off the stack once the body has come. */
  readonly trace: object;
  /** More fields for the Fault of bad syntax, and for that of a failed schema. */
  readonly onSyntax?: FaultInit;
  readonly onInvalid: FaultInit;
}

/** Whether the schema and the size are what they should be. A bad `redact` throws. */
export function areValid(schema: unknown, maxBytes: unknown, redact: unknown): boolean {
  expectRedact(redact);
  const isSchema = schema === undefined || typeof tryGet(tryGet(schema, "~standard"), "validate") === "function";
  return isSchema && typeof maxBytes === "number" && maxBytes >= 0;
}

/** An Err at the caller's line. It must be made after a wait. */
export function failure({ trace }: Pick<BodyCheck, "trace">, kind: string, fields: FaultInit): Result<never, Fault> {
  return err(withAwaiters(createFault(kind, fields, trace)));
}

/** Checks a value that came from no text, such as a form's. */
export async function checkValue(subject: string, value: unknown, check: BodyCheck): Promise<Result<unknown, Fault>> {
  const { schema, onInvalid } = check;
  if (!schema) return ok(value);
  const answer = await schema["~standard"].validate(value);
  if (!answer.issues) return ok(answer.value);
  return failure(check, "Invalid", {
    ...invalidValueFields(subject, schema, value, answer.issues, check),
    ...onInvalid,
  });
}

/** Parses JSON, and checks its value. */
export async function checkJson(file: Source, check: BodyCheck): Promise<Result<unknown, Fault>> {
  const { schema, redact, onSyntax, onInvalid } = check;
  const reading = { input: file, format: jsonFormat(false), redact };
  const parsed = reading.format.parse(file.text);
  if (!("value" in parsed)) return failure(check, "Syntax", { ...syntaxFields(reading, parsed), ...onSyntax });
  if (!schema) return ok(parsed.value);
  const answer = await schema["~standard"].validate(parsed.value);
  if (!answer.issues) return ok(answer.value);
  const problems = problemsOf(schema, parsed.value, answer.issues);
  return failure(check, "Invalid", { ...problemFields(reading, parsed, { schema, problems }), ...onInvalid });
}
