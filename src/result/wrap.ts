import { keepingFrame } from "../fault/frames.js";
import { expectFunction, misuse } from "../fault/misuse.js";
import type { Fault } from "../fault/types.js";
import { isLater, isOutcome } from "./brand.js";
import type { Callback } from "./callback.js";
import { catching, expectMapError, followCatching } from "./catching.js";
import { success } from "./outcome.js";
import type { Landed, Later, MapError, Now, Waited } from "./timing.js";
import type { AsyncResult, Result } from "./types.js";

/**
 * Calls `fn` now, or waits for a promise. What it gives is Ok. A throw or rejection is an Err: a `"Caught"` Fault
 * with the thrown value as its cause, or what `mapError` makes of it.
 */
export function wrap<T>(fn: () => T & Now<T>): Result<T, Fault<"Caught">>;
export function wrap<T>(fn: () => T & Later<T>): AsyncResult<Landed<T>, Fault<"Caught">>;
export function wrap<T>(fn: () => T): Result<T, Fault<"Caught">>;
export function wrap<P extends Waited>(promise: P): AsyncResult<Landed<P>, Fault<"Caught">>;
export function wrap<T, E>(fn: () => T & Now<T>, mapError: MapError<E>): Result<T, E>;
export function wrap<T, E>(fn: () => T & Later<T>, mapError: MapError<E>): AsyncResult<Landed<T>, E>;
export function wrap<T, E>(fn: () => T, mapError: MapError<E>): Result<T, E>;
export function wrap<P extends Waited, E>(promise: P, mapError: MapError<E>): AsyncResult<Landed<P>, E>;
export function wrap(work: unknown, mapError?: Callback): unknown {
  expectMapError(mapError);
  if (typeof work === "function") return keepingFrame(catching(work as Callback, mapError, wrap));
  return isLater(work) ? followCatching(work, mapError) : wrapLanded(work);
}

function wrapLanded(work: unknown): unknown {
  // An AsyncResult that skipped its async steps.
  return isOutcome(work) ? success(work) : misuse("a function or a promise", "wrap(() => …)");
}

type Fn<This, Args extends unknown[], R> = (this: This, ...args: Args) => R;
/** Drops an unknown `this`, so that a wrapped function reads like the original. */
type Wrapped<This, Args extends unknown[], R> = unknown extends This ? (...args: Args) => R : Fn<This, Args, R>;

/** A function with the same parameters and `this` as `fn`, whose every call is wrapped as by `wrap`. */
export function wrapFn<This, A extends unknown[], T>(
  fn: Fn<This, A, T & Now<T>>,
): Wrapped<This, A, Result<T, Fault<"Caught">>>;
export function wrapFn<This, A extends unknown[], T>(
  fn: Fn<This, A, T & Later<T>>,
): Wrapped<This, A, AsyncResult<Landed<T>, Fault<"Caught">>>;
export function wrapFn<This, A extends unknown[], T>(fn: Fn<This, A, T>): Wrapped<This, A, Result<T, Fault<"Caught">>>;
export function wrapFn<This, A extends unknown[], T, E>(
  fn: Fn<This, A, T & Now<T>>,
  mapError: MapError<E>,
): Wrapped<This, A, Result<T, E>>;
export function wrapFn<This, A extends unknown[], T, E>(
  fn: Fn<This, A, T & Later<T>>,
  mapError: MapError<E>,
): Wrapped<This, A, AsyncResult<Landed<T>, E>>;
export function wrapFn<This, A extends unknown[], T, E>(
  fn: Fn<This, A, T>,
  mapError: MapError<E>,
): Wrapped<This, A, Result<T, E>>;
export function wrapFn(fn: (...args: unknown[]) => unknown, mapError?: Callback): unknown {
  expectFunction(fn, "wrapFn");
  expectMapError(mapError);
  return function wrapped(this: unknown, ...args: unknown[]): unknown {
    return keepingFrame(catching(() => fn.apply(this, args), mapError, wrapped));
  };
}
