import { createFault } from "../fault/create.js";
import { describeText } from "../fault/describe.js";
import { misuse } from "../fault/misuse.js";
import { isString, read } from "../fault/read.js";
import type { Fault, FaultInit } from "../fault/types.js";
import { isLater } from "../result/brand.js";
import type { Issue, Schema, Verdict } from "./standard-schema.js";

/** The keys that lead to a value. */
export type Path = readonly PropertyKey[];

/** Checks that a value is a Standard Schema. */
export function expectSchema(schema: Schema): void {
  if (typeof read(read(schema, "~standard"), "validate") !== "function") {
    misuse("a Standard Schema", "a zod, valibot or arktype schema, such as z.string()");
  }
}

/** A schema's verdict, which must not need waiting for. `instead` is what to write if it does. */
export function verdictNow(schema: Schema, value: unknown, instead: string): Verdict<unknown> {
  const verdict = schema["~standard"].validate(value);
  if (!isLater(verdict)) return verdict;
  verdict.then(undefined, () => {});
  return misuse("a schema with no async checks", instead);
}

/** The plain keys of an issue's path. */
export function pathOf({ path = [] }: Issue): Path {
  return Array.from(path, (segment) => (typeof segment === "object" && segment ? segment.key : segment));
}

/** A path as it is written in code: `servers[0].port`. */
export function pathText(path: Path): string {
  const isName = (key: PropertyKey) => isString(key) && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key);
  const parts = path.map((key) =>
    isName(key) ? `.${key as string}` : `[${isString(key) ? JSON.stringify(key) : describeText(key)}]`,
  );
  return parts.join("").replace(/^\./, "");
}

/** The Fault for a failed schema, with a related one for each issue. `locate` says where each issue is. */
export function invalid(
  subject: string,
  issues: readonly Issue[],
  trace: unknown,
  locate: (path: Path, index: number) => FaultInit,
): Fault<"Invalid"> {
  const related = Array.from(issues, (issue, index) => {
    const path = pathOf(issue);
    return createFault("Invalid", { message: issue.message, details: { path }, ...locate(path, index) });
  });
  const message = `${subject} has ${related.length} ${related.length === 1 ? "problem" : "problems"}`;
  return createFault("Invalid", { message, related: Object.freeze(related) }, trace);
}
