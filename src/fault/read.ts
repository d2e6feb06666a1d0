import { TAKE_EXCERPTS } from "../source/keys.js";
import type { Span } from "../source/types.js";

/** Stands for a part of a value that throws when it is read. */
export const UNREADABLE = "[unreadable]";

/** What `get` returns, or the fallback if it throws. */
export function attempt<T, F = undefined>(get: () => T, fallback?: F): T | F {
  try {
    return get();
  } catch {
    return fallback as F;
  }
}

/** A property of any value, or the fallback if reading it throws. */
export function read(value: unknown, key: PropertyKey, fallback?: unknown): unknown {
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

/** The built-in class of a value, such as `Map`, from whichever realm. Throws for a revoked Proxy. */
export function tagOf(value: unknown): string {
  return {}.toString.call(value).slice(8, -1);
}

/** Whether a value is an Error, from whichever realm. */
export function isError(value: unknown): value is Error {
  return attempt(() => value instanceof Error || /^(Error|DOMException)$/.test(tagOf(value)), false);
}

/** Whether a value points into a Source, from whichever copy of the package. */
export function isSpan(value: unknown): value is Span {
  return !!read(read(value, "source"), TAKE_EXCERPTS);
}
