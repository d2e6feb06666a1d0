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
  const { value: prototype, writable } = Object.getOwnPropertyDescriptor(value, "prototype") ?? {};
  return prototype !== undefined && (!writable || Object.getPrototypeOf(prototype) !== Object.prototype);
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

/** `code` and `cause` ask about the whole error. Without them, a link must have the same value in each field. */
function testForFields(wanted: { code?: unknown; cause?: unknown }, usage: string): ErrorTest {
  const { code, cause } = wanted;
  const fields = Object.entries(wanted).filter(([, value]) => value !== undefined);
  if (cause ? !tryGet(cause, "prototype") : code === undefined && fields.length === 0) {
    throwUsageError("a kind, a class or some fields", usage);
  }
  if (code === undefined && !cause) return (link) => fields.every(([key, value]) => tryGet(link, key) === value);
  return (link, whole = link) =>
    (code === undefined || tryGet(whole, "code") === code) &&
    (!cause || walkCauses(whole).links.some((each) => isInstance(each, cause)));
}

/** An error, and what is under it as far as its links only add context. They all stand for the same failure. */
export function linksOfFailure(error: unknown): unknown[] {
  return walkCauses(error, (link) => !isFault(link) || !addsContext(stateOf(link)!)).links;
}
