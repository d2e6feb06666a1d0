import * as neverthrow from "neverthrow";
import {
  type AsyncResult,
  asyncResult,
  err,
  type ErrorOf,
  isResult,
  ok,
  type Result,
  type ValueOf,
} from "../../index.js";
import { throwUsageError } from "../../internal/usage.js";
import { isPending } from "../../result/waiting.js";

// neverthrow's Results go by their shape, as a dependency may have its own copy, of another version.
type Theirs = Pick<neverthrow.Result<unknown, unknown>, "_unsafeUnwrap">;
type Ours = Result<unknown, unknown>;
type TheirValue<R> = R extends { readonly value: infer T } ? T : never;
type TheirError<R> = R extends { readonly error: infer E } ? E : never;

/**
 * A neverthrow Result as a Result, and a ResultAsync or a promise of a Result as an AsyncResult. A
 * faultline Result is returned unchanged.
 * @example
 * fromNeverthrow(neverthrow.ok(1)); // => Ok(1)
 */
export function fromNeverthrow<R extends Theirs>(result: R): Result<TheirValue<R>, TheirError<R>>;
/** A neverthrow ResultAsync as an AsyncResult. */
export function fromNeverthrow<T, E>(result: neverthrow.ResultAsync<T, E>): AsyncResult<T, E>;
/** A promise of a neverthrow Result as an AsyncResult. */
export function fromNeverthrow<R extends Theirs>(result: PromiseLike<R>): AsyncResult<TheirValue<R>, TheirError<R>>;
export function fromNeverthrow(result: unknown): unknown {
  if (isResult(result)) return result;
  if (isPending(result))
    return asyncResult(Promise.resolve(result).then((resolved) => fromNeverthrow(resolved as Theirs)));
  const theirs = result as neverthrow.Result<unknown, unknown> | undefined;
  if (typeof theirs?._unsafeUnwrap !== "function")
    throwUsageError("a neverthrow Result", "fromNeverthrow(neverthrow.ok(value))");
  return theirs.match<unknown>(ok, err);
}

/**
 * A Result as a neverthrow Result, and an AsyncResult or a promise of a Result as a ResultAsync. A chain that
 * skipped all its async steps is a plain Result whatever its type says: pass `asyncResult(chain)` to be sure.
 * @example
 * toNeverthrow(ok(1)).unwrapOr(0); // => 1
 */
export function toNeverthrow<R extends Ours>(result: R): neverthrow.Result<ValueOf<R>, ErrorOf<R>>;
/** An AsyncResult or a promise of a Result as a ResultAsync. Pass `asyncResult(chain)` if it may be a plain Result. */
export function toNeverthrow<R extends AsyncResult<unknown, unknown> | Promise<Ours>>(
  result: R,
): neverthrow.ResultAsync<ValueOf<R>, ErrorOf<R>>;
export function toNeverthrow(result: unknown): unknown {
  if (isResult(result)) return result.ok ? neverthrow.ok(result.value) : neverthrow.err(result.error);
  if (!isPending(result)) throwUsageError("a Result or an AsyncResult", "toNeverthrow(ok(value))");
  return new neverthrow.ResultAsync(Promise.resolve(result).then((resolved) => toNeverthrow(resolved as Ours)));
}
