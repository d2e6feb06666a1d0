// The one way to pick an error, for `recover` and `findCause` alike.

import { isList, isString, tryCall, tryGet } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { isFault } from "./state.js";
import { walkCauses } from "./walk.js";

/** A class, which may be abstract. */
type Class = abstract new (...args: never[]) => unknown;

/** Whether an error is one of those that were asked for. */
type ErrorTest = (error: unknown) => unknown;

/** Whether a function was written as a class, or extends one. A plain `function` has a prototype that shows neither. */
function looksLikeClass(value: unknown): boolean {
  const { value: prototype, writable } = Object.getOwnPropertyDescriptor(value, "prototype") ?? {};
  return prototype !== undefined && (!writable || Object.getPrototypeOf(prototype) !== Object.prototype);
}

/** Whether a value is a function that is meant to be called with an error, as neither a class nor a kind is. */
export function isPredicate(value: unknown): value is ErrorTest {
  return typeof value === "function" && !looksLikeClass(value) && !("is" in value);
}

const isInstance = (error: unknown, type: unknown) => tryCall(() => error instanceof (type as Class));

/** The test for a kind, a class, `{ code, cause }` or a list of them. `usage` is what to write if it is none of these. */
export function testFor(wanted: unknown, usage: string): ErrorTest {
  if (isList(wanted)) {
    const tests = wanted.map((each) => testFor(each, usage));
    return (error) => tests.some((test) => test(error));
  }
  const { kind = wanted, is, code, cause, prototype } = Object(wanted) as Record<string, unknown>;
  const passesOwnTest = typeof is === "function" && ((error: unknown): unknown => is.call(wanted, error));
  if (prototype && (!passesOwnTest || looksLikeClass(wanted))) return (error) => isInstance(error, wanted);
  // Once they are compiled to ES5, a kind and a class with an `is` look alike.
  if (passesOwnTest) return (error) => (prototype && isInstance(error, wanted)) || passesOwnTest(error);
  if (isString(kind)) return (error) => isFault(error, kind);
  if (cause ? !tryGet(cause, "prototype") : code === undefined) throwUsageError("a kind or a class", usage);
  return (error) =>
    (code === undefined || tryGet(error, "code") === code) &&
    (!cause || walkCauses(error).links.some((link) => isInstance(link, cause)));
}
