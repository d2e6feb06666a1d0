// The one way to pick an error, for `recover` and `findCause` alike.

import { isList, isObject, isString, tryCall, tryGet } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { addsContext } from "./older-copies.js";
import { isFault, stateOf } from "./state.js";
import { walkCauses } from "./walk.js";

/** A class, which may be abstract. */
type Class = abstract new (...args: never[]) => unknown;

/** Whether a link is one of those that were asked for. `whole` is that link with any context over it. */
type ErrorTest = (link: unknown, whole?: unknown) => unknown;

/** Whether a function was written as a class, or extends one. A plain `function` has a prototype that shows neither. */
function looksLikeClass(value: unknown): boolean {
  const prototype = Object.getOwnPropertyDescriptor(value, "prototype");
  return (
    prototype !== undefined && (!prototype.writable || Object.getPrototypeOf(prototype.value) !== Object.prototype)
  );
}

/** Whether a value is a function that is meant to be called with an error, as neither a class nor a kind is. */
export function isPredicate(value: unknown): value is ErrorTest {
  return typeof value === "function" && !looksLikeClass(value) && !("is" in value);
}

const isInstance = (error: unknown, type: unknown) => tryCall(() => error instanceof (type as Class));

/** The test for a kind, a class, some fields or a list of them. `usage` is what to write if it is none of these. */
export function testFor(wanted: unknown, usage: string): ErrorTest {
  if (isList(wanted)) {
    const tests = wanted.map((each) => testFor(each, usage));
    return (link, whole) => tests.some((test) => test(link, whole));
  }
  if (isString(wanted)) return (error) => isFault(error, wanted);
  const { is, prototype } = Object(wanted) as Record<string, unknown>;
  const passesOwnTest = typeof is === "function" && ((error: unknown): unknown => is.call(wanted, error));
  if (prototype && (!passesOwnTest || looksLikeClass(wanted))) return (error) => isInstance(error, wanted);
  // Once they are compiled to ES5, a kind and a class with an `is` look alike.
  if (passesOwnTest) return (error) => (prototype && isInstance(error, wanted)) || passesOwnTest(error);
  return testForFields(isObject(wanted) ? wanted : {}, usage);
}

/** `code` and `cause` ask about the whole error. A link must have the same value in each other field. */
function testForFields({ code, cause, ...others }: { code?: unknown; cause?: unknown }, usage: string): ErrorTest {
  const fields = Object.entries(others).filter(([, value]) => value !== undefined);
  if (cause ? !tryGet(cause, "prototype") : code === undefined && fields.length === 0) {
    throwUsageError("a kind, a class or some fields", usage);
  }
  return (link, whole = link) =>
    fields.every(([key, value]) => tryGet(link, key) === value) &&
    (code === undefined || tryGet(whole, "code") === code) &&
    (!cause || walkCauses(whole).links.some((each) => isInstance(each, cause)));
}

/** The failure itself: the first link of an error that does not just add context. */
export function underContext(error: unknown): unknown {
  let link = error;
  for (let state = stateOf(link); state && addsContext(state); state = stateOf(link)) link = state.own.cause;
  return link;
}
