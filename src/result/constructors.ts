import { throwUsageError } from "../internal/usage.js";
import { type Eventual, waitFor } from "./async-result.js";
import { isResult, type UnknownResult } from "./guards.js";
import { err, ok } from "./result.js";
import type { AsyncResult, ErrorOf, Result, ResultLike, ValueOf } from "./types.js";
import { isPending } from "./waiting.js";
import type { Wrapped } from "./wrap.js";

type Pair = readonly [value: unknown, error?: unknown];
type PairValue<P> = P extends Pair ? ([P[1] & (null | undefined)] extends [never] ? never : P[0]) : never;

/**
 * Ok with the value when the error is null or undefined, else Err. The reverse of `unwrap()`.
 * @see faultline/docs/results.md
 * @example
 * fromPair([7, null]); // => Ok(7)
 */
export function fromPair<P extends Pair>(pair: P): Result<PairValue<P>, NonNullable<P[1]>>;
export function fromPair(pair: Pair): UnknownResult {
  if (!Array.isArray(pair)) throwUsageError("a pair", "fromPair([value, error])");
  return pair[1] == null ? ok(pair[0]) : err(pair[1]);
}

/**
 * Ok with the value, unless it is null or undefined. Then it is Err with what `makeError` returns.
 * @see faultline/docs/results.md
 * @example
 * fromNullable(new Map().get("id"), () => "no id"); // => Err('no id')
 */
export function fromNullable<T, E>(value: T, makeError: () => E): Result<NonNullable<T>, E> {
  if (typeof makeError !== "function") throwUsageError("a function", "fromNullable(value, () => fault(…))");
  return value == null ? err(makeError()) : ok(value);
}

/**
 * The chainable form of an `async` function's Result. A rejection stays a rejection.
 * @see faultline/docs/results.md
 * @example
 * const load = async () => ok(1);
 * await asyncResult(load()).map((n) => n + 1); // => Ok(2)
 */
export function asyncResult<R extends ResultLike>(promiseOfResult: R): AsyncResult<ValueOf<R>, ErrorOf<R>>;
export function asyncResult(promiseOfResult: ResultLike): AsyncResult<unknown, unknown> {
  if (!isPending(promiseOfResult) && !isResult(promiseOfResult))
    throwUsageError("a promise of a Result", "asyncResult(load())");
  return waitFor(promiseOfResult as Eventual<unknown, unknown>);
}

/**
 * An Ok with no value, as a chain whose steps run later, so that a throw in one is a rejection.
 * @see faultline/docs/results.md
 * @example
 * await okAsync().map(() => 1); // => Ok(1)
 */
export function okAsync(): AsyncResult<void, never>;
/**
 * An Ok with a value, as a chain whose steps run later.
 * @see faultline/docs/results.md
 * @example
 * await okAsync(1).map((n) => n + 1); // => Ok(2)
 */
export function okAsync<T, E = never>(value: T): AsyncResult<T, E>;
export function okAsync<T>(value?: T): AsyncResult<T | undefined, never> {
  return waitFor(Promise.resolve(), () => ok(value));
}

/**
 * An Err, as a chain whose steps run later.
 * @see faultline/docs/results.md
 * @example
 * await errAsync("offline").or("cached"); // => 'cached'
 */
export function errAsync<_T = never, E = _T>(error: E): AsyncResult<never, E> {
  return waitFor(Promise.resolve(), () => err(error));
}

/**
 * Wraps an async function so that it returns an AsyncResult. Its parameters and `this` stay the same.
 * @see faultline/docs/results.md
 * @example
 * const load = asyncResultFn(async (id: number) => ok(`user ${id}`));
 * await load(7).map((name) => name.length); // => Ok(6)
 */
export function asyncResultFn<This, A extends unknown[], R extends ResultLike>(
  asyncFn: (this: This, ...args: A) => R,
): Wrapped<This, A, AsyncResult<ValueOf<R>, ErrorOf<R>>>;
export function asyncResultFn(
  asyncFn: (...args: unknown[]) => ResultLike,
): (...args: unknown[]) => AsyncResult<unknown, unknown> {
  if (typeof asyncFn !== "function") throwUsageError("an async function", "asyncResultFn(async () => ok(value))");
  return function (this: unknown, ...args) {
    return asyncResult(asyncFn.apply(this, args));
  };
}
