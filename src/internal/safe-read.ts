// Reading a value can run a getter or a Proxy trap of the user's. These helpers keep that from throwing.

/** Stands for a part of a value that throws when it is read. */
export const UNREADABLE = "[unreadable]";

/** What `get` returns, or the fallback if it throws. */
export function tryCall<T>(get: () => T): T | undefined;
export function tryCall<T, F>(get: () => T, fallback: F): T | F;
export function tryCall(get: () => unknown, fallback?: unknown): unknown {
  try {
    return get();
  } catch {
    return fallback;
  }
}

/** A property of any value, or the fallback if reading it throws. */
export function tryGet(value: unknown, key: PropertyKey, fallback?: unknown): unknown {
  try {
    return (value as Record<PropertyKey, unknown> | undefined)?.[key];
  } catch {
    return fallback;
  }
}

/** Whether a value is a string. */
export function isString(value: unknown): value is string {
  return typeof value === "string";
}

/** Whether a value is a number that JSON can hold. */
export function isFiniteNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

/** Whether a value is an object, and neither null nor a function. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Whether a value is an array. Unlike `Array.isArray`, it does not throw on a revoked Proxy. */
export function isList(value: unknown): value is readonly unknown[] {
  return tryCall(() => Array.isArray(value), false);
}

/** The name of a value's built-in class, such as `Map`, even from another realm. Throws for a revoked Proxy. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -"]".length);
}

/** Whether a value is an Error, even one from another realm. */
export function isError(value: unknown): value is Error {
  return tryCall(() => value instanceof Error || ["Error", "DOMException"].includes(tagOf(value)), false);
}

/** The value of JSON text, or undefined if the text is not JSON. */
export function tryParseJson(text: string): unknown {
  return tryCall((): unknown => JSON.parse(text));
}
