import type { Fault } from "../fault/types.js";
import { throwUsageError } from "../internal/usage.js";
import { caughtAfterWait } from "../result/async-result.js";
import { isResult } from "../result/guards.js";
import { continueWith, err } from "../result/result.js";
import { rethrow } from "../result/steps.js";
import type { Chained, IfSync } from "../result/timing.js";
import type { AsyncResult, ErrorOf, Result, ResultLike, ValueOf } from "../result/types.js";
import { expectResult } from "./items.js";
import { afterWork, resultOf } from "./settle.js";

type Release<Resource, T, E, X> = (resource: Resource, result: Result<T, E | Fault<"Caught">>) => X;

/** The error of what `release` returned, which need not be a Result. */
type ReleaseError<X> = 0 extends 1 & X ? never : ErrorOf<X>;

/**
 * Acquires a resource, uses it, and releases it whatever happens. `release` is awaited, and is told how `use` went:
 * after a throw it gets an Err of a `"Caught"`, and the throw goes on. Its own Err replaces an Ok, but not an Err.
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
    const afterResult = (used: unknown) => {
      const result = expectResult(used);
      return continueWith(release(resource, result), (released) =>
        result.ok && isResult(released) && !released.ok ? released : result,
      );
    };
    // The first throw is the one to fix, so it goes on even if `release` throws too.
    const afterThrow = (thrown: unknown) => {
      const goOn = () => rethrow(thrown);
      return afterWork(() => release(resource, err(caughtAfterWait(thrown))), goOn, goOn);
    };
    return afterWork(() => resultOf(() => use(resource)), afterResult, afterThrow);
  };
  return continueWith(resultOf(acquire), (acquired) => (acquired.ok ? useAndRelease(acquired.value) : acquired));
}
