import { isObject, tryCall } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import type { Result } from "./types.js";

/** A Result with any value and any error. */
export type UnknownResult = Result<unknown, unknown>;

/** Whether a value is an Ok or an Err. Unlike `isResult`, it does not catch a throw from a getter. */
export function hasResultBrand(value: unknown): value is UnknownResult {
  // A strict Proxy, such as the one from Vitest's `expect`, throws when a key that it lacks is read.
  if (!isObject(value) || !("~result" in value)) return false;
  // Parsed JSON could contain the brand, so this also looks for a method.
  return value["~result"] === true && typeof (value as Partial<UnknownResult>).andThen === "function";
}

/**
 * Whether a value is an Ok or Err made by any copy of the package. An AsyncResult is neither until awaited.
 * @example
 * isResult({ ok: true, value: 1 }); // => false
 */
export function isResult(value: unknown): value is Result<unknown, unknown> {
  return tryCall(() => hasResultBrand(value), false);
}

/** Checks an optional `mapError`. */
export function expectMapError(mapError: unknown): void {
  if (mapError !== undefined && typeof mapError !== "function") {
    throwUsageError("a function as mapError", "(thrown) => …");
  }
}

/** The error of an Err, and any other value as it is. */
export function errorIn(value: unknown): unknown {
  return tryCall(() => (hasResultBrand(value) && !value.ok ? value.error : value), value);
}
