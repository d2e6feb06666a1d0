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

type Release<Resource, T, E, Released> = (resource: Resource, result: Result<T, E | Fault<"Caught">>) => Released;

/** The error of what `release` returned, which need not be a Result. */
type ReleaseError<Released> = 0 extends 1 & Released ? never : ErrorOf<Released>;

/**
 * Acquires a resource, uses it, and releases it whatever happens. `release` gets the Result of `use`, and is awaited.
 * If `use` throws, `release` gets an Err, and the throw then reaches the caller. If only `release` fails, you get its
 * Err. If both fail, both errors are kept.
 * @see faultline/docs/composition.md
 * @example
 * const open = () => ok({ rows: 2, close() {} });
 * bracket(open, (table) => ok(table.rows), (table) => table.close()); // => Ok(2)
 */
export function bracket<Acquired extends ResultLike, Used extends ResultLike, Released>(
  acquire: () => Acquired,
  use: (resource: ValueOf<Acquired>) => Used,
  release: Release<ValueOf<Acquired>, ValueOf<Used>, ErrorOf<Used>, Released>,
): Chained<
  Acquired | Used | (unknown extends IfSync<Released> ? never : Promise<unknown>),
  ValueOf<Used>,
  ErrorOf<Acquired> | ErrorOf<Used> | ReleaseError<Released>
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
