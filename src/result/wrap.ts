import { keepingFrame } from "../fault/stack/capture.js";
import type { Fault } from "../fault/types.js";
import { expectFunction, throwUsageError } from "../internal/usage.js";
import { expectMapError, hasResultBrand } from "./guards.js";
import { callCatching, ok, waitCatching } from "./result.js";
import type { IfAsync, IfSync, MapError, Resolved, Thenable } from "./timing.js";
import type { AsyncResult, Result } from "./types.js";
import { isPending } from "./waiting.js";

/**
 * Calls `fn` now, or waits for a promise. What it gives is Ok. A throw or rejection is an Err: a `"Caught"` Fault
 * with the thrown value as its cause, or what `mapError` makes of it.
 * @example
 * wrap(() => JSON.parse("[1]")); // => Ok([ 1 ])
 * await wrap(Promise.reject("offline"), String); // => Err('offline')
 */
export function wrap<T>(fn: () => T & IfSync<T>): Result<T, Fault<"Caught">>;
export function wrap<T>(fn: () => T & IfAsync<T>): AsyncResult<Resolved<T>, Fault<"Caught">>;
export function wrap<T>(fn: () => T): Result<T, Fault<"Caught">>;
export function wrap<T>(promise: Promise<T>): AsyncResult<T, Fault<"Caught">>;
export function wrap<P extends Thenable>(promise: P): AsyncResult<Resolved<P>, Fault<"Caught">>;
export function wrap<T, E>(fn: () => T & IfSync<T>, mapError: MapError<E>): Result<T, E>;
export function wrap<T, E>(fn: () => T & IfAsync<T>, mapError: MapError<E>): AsyncResult<Resolved<T>, E>;
export function wrap<T, E>(fn: () => T, mapError: MapError<E>): Result<T, E>;
export function wrap<T, E>(promise: Promise<T>, mapError: MapError<E>): AsyncResult<T, E>;
export function wrap<P extends Thenable, E>(promise: P, mapError: MapError<E>): AsyncResult<Resolved<P>, E>;
export function wrap(work: unknown, mapError?: MapError<unknown>): AsyncResult<unknown, unknown> {
  expectMapError(mapError);
  if (typeof work === "function") return keepingFrame(callCatching(work as () => unknown, mapError, wrap));
  if (isPending(work)) return waitCatching(work, mapError);
  // An AsyncResult that skipped its async steps is a plain Result.
  if (hasResultBrand(work)) return ok(work);
  return throwUsageError("a function or a promise", "wrap(() => …)");
}

type Fn<This, Args extends unknown[], R> = (this: This, ...args: Args) => R;
/** Drops an unknown `this`, so that a wrapped function reads like the original. */
export type Wrapped<This, Args extends unknown[], R> = unknown extends This ? (...args: Args) => R : Fn<This, Args, R>;

/**
 * A function with the same parameters and `this` as `fn`, whose every call is wrapped as by `wrap`.
 * @example
 * const parseUrl = wrapFn((text: string) => new URL(text), () => "bad URL");
 * parseUrl("nowhere"); // => Err('bad URL')
 */
export function wrapFn<This, A extends unknown[], T>(
  fn: Fn<This, A, T & IfSync<T>>,
): Wrapped<This, A, Result<T, Fault<"Caught">>>;
export function wrapFn<This, A extends unknown[], T>(
  fn: Fn<This, A, T & IfAsync<T>>,
): Wrapped<This, A, AsyncResult<Resolved<T>, Fault<"Caught">>>;
export function wrapFn<This, A extends unknown[], T>(fn: Fn<This, A, T>): Wrapped<This, A, Result<T, Fault<"Caught">>>;
export function wrapFn<This, A extends unknown[], T, E>(
  fn: Fn<This, A, T & IfSync<T>>,
  mapError: MapError<E>,
): Wrapped<This, A, Result<T, E>>;
export function wrapFn<This, A extends unknown[], T, E>(
  fn: Fn<This, A, T & IfAsync<T>>,
  mapError: MapError<E>,
): Wrapped<This, A, AsyncResult<Resolved<T>, E>>;
export function wrapFn<This, A extends unknown[], T, E>(
  fn: Fn<This, A, T>,
  mapError: MapError<E>,
): Wrapped<This, A, Result<T, E>>;
export function wrapFn(
  fn: (...args: unknown[]) => unknown,
  mapError?: MapError<unknown>,
): (...args: unknown[]) => AsyncResult<unknown, unknown> {
  expectFunction(fn, "wrapFn");
  expectMapError(mapError);
  return function wrapped(this: unknown, ...args) {
    return keepingFrame(callCatching(() => fn.apply(this, args), mapError, wrapped));
  };
}
