import { rethrow, throwBoth } from "../fault/suppressed.js";
import type { Fault } from "../fault/types.js";
import { throwUsageError } from "../internal/usage.js";
import { caughtAfterWait } from "../result/async-result.js";
import type { UnknownResult } from "../result/guards.js";
import { continueWith, err, toChain } from "../result/result.js";
import type { Chained, IfSync } from "../result/timing.js";
import type { AsyncResult, ErrorOf, Result, ResultLike, ValueOf } from "../result/types.js";
import { afterWork } from "../result/waiting.js";
import { afterCleanup, isNewErr } from "./cleanup.js";
import { resultOf } from "./items.js";

type Release<Resource, T, E, X> = (resource: Resource, result: Result<T, E | Fault<"Caught">>) => X;

/** The error of what `release` returned, which need not be a Result. */
type ReleaseError<X> = 0 extends 1 & X ? never : ErrorOf<X>;

/**
 * Acquires a resource, uses it, and releases it whatever happens. `release` is awaited, and is told how `use` went:
 * after a throw it gets an Err of a `"Caught"`, and the throw goes on. Its own Err replaces an Ok. If both
 * fail, both are kept: a second Err is related to the first Fault, and a throw becomes a SuppressedError.
 * @example
 * const open = () => ok({ rows: 2, close() {} });
 * bracket(open, (table) => ok(table.rows), (table) => table.close()); // => Ok(2)
 */
export function bracket<A extends ResultLike, U extends ResultLike, X>(
  acquire: () => A,
  use: (resource: ValueOf<A>) => U,
  release: Release<ValueOf<A>, ValueOf<U>, ErrorOf<U>, X>,
): Chained<
  A | U | (unknown extends IfSync<X> ? never : Promise<unknown>),
  ValueOf<U>,
  ErrorOf<A> | ErrorOf<U> | ReleaseError<X>
>;
export function bracket(
  acquire: () => unknown,
  use: (resource: unknown) => unknown,
  release: Release<unknown, unknown, unknown, unknown>,
): AsyncResult<unknown, unknown> {
  if (![acquire, use, release].every((each) => typeof each === "function")) {
    throwUsageError("three functions", "bracket(() => open(), (resource) => …, (resource) => close(resource))");
  }

  const useAndRelease = (resource: unknown) => {
    const afterResult = (result: UnknownResult) =>
      afterWork(
        () => release(resource, result),
        (released) => afterCleanup(result, released),
        (later) => (result.ok ? rethrow(later) : throwBoth(result.error, later)),
      );
    const afterThrow = (thrown: unknown) =>
      afterWork(
        () => release(resource, err(caughtAfterWait(thrown))),
        (released) => (isNewErr(released, thrown) ? throwBoth(thrown, released.error) : rethrow(thrown)),
        (later) => throwBoth(thrown, later),
      );
    return toChain(afterWork(() => resultOf(use(resource)), afterResult, afterThrow) as AsyncResult<unknown, unknown>);
  };
  return continueWith(resultOf(acquire()), (acquired) => (acquired.ok ? useAndRelease(acquired.value) : acquired));
}
