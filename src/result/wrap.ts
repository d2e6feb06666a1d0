import { keepingFrame } from "../fault/stack/capture.js";
import type { Fault } from "../fault/types.js";
import { expectFunction, throwUsageError } from "../internal/usage.js";
import { expectMapError, hasResultBrand } from "./guards.js";
import { fromReturned, fromThrown, ok, waitCatching } from "./result.js";
import type { IfAsync, IfSync, MapError, Resolved, Thenable } from "./timing.js";
import type { AsyncResult, Result } from "./types.js";
import { isPending } from "./waiting.js";

/**
 * The parameter of `wrap`'s first overloads, which is in effect a promise. The compiler infers an argument's type from
 * the first overload that it tries, so the promise must come first for `new Promise(…)` to be typed correctly. No value
 * fits the second member of the union. It only lets a function argument still get its expected return type.
 */
type FirstTried<T> = Promise<T> | ((() => T) & { readonly "~hint": "a function or a promise" });

/**
 * Waits for a promise. A rejection is an Err with a `"Caught"` Fault, whose cause is the reason.
 * @see faultline/docs/results.md
 * @example
 * await wrap(Promise.reject("offline")).mapErr((e) => e.cause); // => Err('offline')
 */
export function wrap<T>(promise: FirstTried<T>): AsyncResult<T, Fault<"Caught">>;
/** Waits for a promise. A rejection is an Err with what `mapError` makes of it. */
export function wrap<T, E>(promise: FirstTried<T>, mapError: MapError<E>): AsyncResult<T, E>;
/**
 * Calls `fn` now, or waits for a promise. What it gives is Ok. A throw or rejection is an Err: a `"Caught"` Fault
 * with the thrown value as its cause, or what `mapError` makes of it.
 * @see faultline/docs/results.md
 * @example
 * wrap(() => JSON.parse("[1]")); // => Ok([ 1 ])
 * await wrap(Promise.reject("offline"), String); // => Err('offline')
 */
export function wrap<T>(fn: () => T & IfSync<T>): Result<T, Fault<"Caught">>;
/**
 * Calls an async function now. A throw or a rejection is an Err with a `"Caught"` Fault.
 * @see faultline/docs/results.md
 * @example
 * await wrap(async () => JSON.parse("[1]")); // => Ok([ 1 ])
 */
export function wrap<T>(fn: () => T & IfAsync<T>): AsyncResult<Resolved<T>, Fault<"Caught">>;
/** Calls a generic function now. A throw is an Err with a `"Caught"` Fault. */
export function wrap<T>(fn: () => T): Result<T, Fault<"Caught">>;
/** Waits for any thenable, such as a query builder. A rejection is an Err with a `"Caught"` Fault. */
export function wrap<P extends Thenable>(promise: P): AsyncResult<Resolved<P>, Fault<"Caught">>;
/** Calls a function now. A throw is an Err with what `mapError` makes of it. */
export function wrap<T, E>(fn: () => T & IfSync<T>, mapError: MapError<E>): Result<T, E>;
/** Calls an async function now. A throw or a rejection is an Err with what `mapError` makes of it. */
export function wrap<T, E>(fn: () => T & IfAsync<T>, mapError: MapError<E>): AsyncResult<Resolved<T>, E>;
/** Calls a generic function now. A throw is an Err with what `mapError` makes of it. */
export function wrap<T, E>(fn: () => T, mapError: MapError<E>): Result<T, E>;
/** Waits for any thenable. A rejection is an Err with what `mapError` makes of it. */
export function wrap<P extends Thenable, E>(promise: P, mapError: MapError<E>): AsyncResult<Resolved<P>, E>;
export function wrap(work: unknown, mapError?: MapError<unknown>): AsyncResult<unknown, unknown> {
  expectMapError(mapError);
  if (typeof work === "function") {
    try {
      return fromReturned((work as () => unknown)(), mapError);
    } catch (thrown) {
      return keepingFrame(fromThrown(thrown, mapError, wrap));
    }
  }
  if (isPending(work)) return waitCatching(work, mapError);
  // An AsyncResult that skipped its async steps is a plain Result.
  if (hasResultBrand(work)) return ok(work);
  return throwUsageError("a function or a promise", "wrap(() => …)");
}

type Fn<This, Args extends unknown[], R> = (this: This, ...args: Args) => R;
/** Drops an unknown `this`, so that a wrapped function reads like the original. */
export type Wrapped<This, Args extends unknown[], R> = unknown extends This ? (...args: Args) => R : Fn<This, Args, R>;

/**
 * Wraps a function so that every call of it goes through `wrap`. Its parameters and `this` stay the same.
 * @see faultline/docs/results.md
 * @example
 * const parseUrl = wrapFn((text: string) => new URL(text), () => "bad URL");
 * parseUrl("nowhere"); // => Err('bad URL')
 */
export function wrapFn<This, A extends unknown[], T>(
  fn: Fn<This, A, T & IfSync<T>>,
): Wrapped<This, A, Result<T, Fault<"Caught">>>;
/** An async function that gives an AsyncResult. A throw or a rejection is an Err with a `"Caught"` Fault. */
export function wrapFn<This, A extends unknown[], T>(
  fn: Fn<This, A, T & IfAsync<T>>,
): Wrapped<This, A, AsyncResult<Resolved<T>, Fault<"Caught">>>;
/** A generic function that gives a Result. A throw is an Err with a `"Caught"` Fault. */
export function wrapFn<This, A extends unknown[], T>(fn: Fn<This, A, T>): Wrapped<This, A, Result<T, Fault<"Caught">>>;
/** A function that gives a Result. A throw is an Err with what `mapError` makes of it. */
export function wrapFn<This, A extends unknown[], T, E>(
  fn: Fn<This, A, T & IfSync<T>>,
  mapError: MapError<E>,
): Wrapped<This, A, Result<T, E>>;
/** An async function that gives an AsyncResult. A throw or a rejection is an Err with what `mapError` makes of it. */
export function wrapFn<This, A extends unknown[], T, E>(
  fn: Fn<This, A, T & IfAsync<T>>,
  mapError: MapError<E>,
): Wrapped<This, A, AsyncResult<Resolved<T>, E>>;
/** A generic function that gives a Result. A throw is an Err with what `mapError` makes of it. */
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
    try {
      return fromReturned(fn.apply(this, args), mapError);
    } catch (thrown) {
      return keepingFrame(fromThrown(thrown, mapError, wrapped));
    }
  };
}
