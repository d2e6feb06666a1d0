import { misuse } from "../fault/misuse.js";
import { isLater, isResult } from "./brand.js";
import { Err as ErrClass, failure, Ok as OkClass, success } from "./outcome.js";
import { follow } from "./steps.js";
import type { AsyncResult, Err, ErrorOf, Item, Ok, Result, ValueOf } from "./types.js";

/** A successful Result. */
export function ok(): Ok<void>;
export function ok<T>(value: T): Ok<T>;
export function ok(value?: unknown): unknown {
  return new OkClass(value);
}

/** A failed Result. The error may be anything, and is usually a Fault. */
export function err<E>(error: E): Err<E> {
  return new ErrClass(error) as never;
}

type Pair = readonly [value: unknown, error?: unknown];
type PairValue<P> = P extends Pair ? ([P[1] & (null | undefined)] extends [never] ? never : P[0]) : never;

/** Ok with the value when the error is null or undefined, else Err. The reverse of `unwrap()`. */
export function fromPair<P extends Pair>(pair: P): Result<PairValue<P>, NonNullable<P[1]>>;
export function fromPair(pair: Pair): unknown {
  if (!Array.isArray(pair)) misuse("a pair", "fromPair([value, error])");
  return pair[1] == null ? success(pair[0]) : failure(pair[1]);
}

/** Err with what `makeError` returns for null and undefined, and Ok for every other value. */
export function fromNullable<T, E>(value: T, makeError: () => E): Result<NonNullable<T>, E> {
  if (typeof makeError !== "function") misuse("a function", "fromNullable(value, () => fault(…))");
  return (value == null ? failure(makeError()) : success(value)) as never;
}

/** The chainable form of an `async` function's Result. A rejection stays a rejection. */
export function asyncResult<R extends Item>(promiseOfResult: R): AsyncResult<ValueOf<R>, ErrorOf<R>> {
  if (!isLater(promiseOfResult) && !isResult(promiseOfResult)) misuse("a promise of a Result", "asyncResult(load())");
  return follow(Promise.resolve(promiseOfResult)) as never;
}
