// The one place that knows how errors hold other errors:
//
//   as a cause     `cause`, as a value or a method; a SuppressedError's `error`
//   as members     `errors`, as a list or a method; a SuppressedError's `suppressed`; the items of a plain list
//   as issues      a schema error's `issues`

import { isError, isList, isString, tryCall, tryGet, UNREADABLE } from "../internal/safe-read.js";
import { isFault } from "./state.js";

/** A problem that a schema found. */
export interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** Whether a value is an Error, or has a message as one does. */
export function isErrorLike(value: unknown): boolean {
  return isError(value) || isString(tryGet(value, "message", UNREADABLE));
}

/** What `using` throws when both the body and the disposal threw. Compilers emit their own class for it. */
export function isSuppressedError(value: unknown): boolean {
  return isError(value) && tryCall(() => "suppressed" in value && "error" in value, false);
}

/** A field of a foreign error or, if it is a method, what it returns. */
function fieldOrMethod(error: unknown, key: "cause" | "errors"): unknown {
  const field = tryGet(error, key, UNREADABLE);
  const isMethod = typeof field === "function" && typeof error === "object" && isErrorLike(error) && !isFault(error);
  return isMethod ? tryCall((): unknown => field.call(error), UNREADABLE) : field;
}

/** What led to an error, or undefined. */
export function causeOf(error: unknown): unknown {
  return isSuppressedError(error) ? tryGet(error, "error") : fieldOrMethod(error, "cause");
}

/** The issues of a schema's error, or undefined for any other value. */
export function issuesOf(error: unknown): readonly Issue[] | undefined {
  const issues = tryGet(error, "issues");
  return isList(issues) && isString(tryGet(tryGet(issues, 0), "message")) ? (issues as Issue[]) : undefined;
}

/** Whether a value is a list that stands for its items, even if it has none. A schema's list of issues is one error. */
export function isPlainList(value: unknown): value is readonly unknown[] {
  return isList(value) && !issuesOf(value);
}

/** Whether a value is a plain list of errors, such as `collect` gives. */
export function isErrorList(value: unknown): value is readonly unknown[] {
  return isPlainList(value) && Boolean(tryGet(value, "length"));
}

/** The errors that a list or a foreign error holds, apart from its cause. */
export function membersOf(error: unknown): readonly unknown[] | undefined {
  if (isErrorList(error)) return error;
  if (!isError(error) || isFault(error) || issuesOf(error)) return undefined;
  if (isSuppressedError(error)) return [tryGet(error, "suppressed")];
  const errors = fieldOrMethod(error, "errors");
  return isList(errors) ? errors : undefined;
}
