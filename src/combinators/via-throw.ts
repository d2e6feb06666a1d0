import { walkCauses } from "../fault/causes.js";
import { createFault } from "../fault/create.js";
import { captureTrace } from "../fault/stack/capture.js";
import type { Fault } from "../fault/types.js";
import { isError } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { caughtAfterWait } from "../result/async-result.js";
import { hasResultBrand, type UnknownResult } from "../result/guards.js";
import { continueWith, err, ok } from "../result/result.js";
import { rethrow } from "../result/steps.js";
import type { Chained, IfSync, Resolved } from "../result/timing.js";
import type { AnyResult, AsyncResult, Err, ErrorOf, ResultLike, ValueOf } from "../result/types.js";
import { afterWork, resultOf } from "./settle.js";

/** What the host is given: the work, as a function that returns its value or throws. */
export type Throwing<A extends unknown[], R> = (
  ...args: A
) => [R] extends [AnyResult] ? ValueOf<R> : Promise<ValueOf<R>>;

/** How one run of the work failed, and what the host was thrown for it. A throw of the work's own has no Err. */
interface Failure {
  readonly thrown: unknown;
  readonly err?: Err<unknown>;
}

/** The runs of the work within one call of `viaThrow`. A host may run it several times, as on a deadlock. */
class Runs {
  readonly #failures: Failure[] = [];
  #lastFailure: Failure | undefined;
  /** Settles when the last async run has ended. */
  pending: Promise<unknown> | undefined;

  run(work: () => unknown): unknown {
    const fail = (failure: Failure): never => {
      this.#failures.push(failure);
      this.#lastFailure = failure;
      throw failure.thrown;
    };
    const onThrow = (thrown: unknown) => fail({ thrown });
    const onResult = (result: UnknownResult) => {
      if (!result.ok)
        return fail({ err: result, thrown: isError(result.error) ? result.error : caughtAfterWait(result.error) });
      this.#lastFailure = undefined;
      return result.value;
    };

    let returned: ReturnType<typeof resultOf>;
    try {
      returned = resultOf(work);
    } catch (thrown) {
      return onThrow(thrown);
    }
    if (hasResultBrand(returned)) return onResult(returned);
    const promise = returned.then(onResult, onThrow);
    this.pending = promise.catch(() => {});
    return promise;
  }

  /** The Err of the run that made the host end, or of the last one. If that run threw, so does this. */
  errFor(hostThrew?: unknown): Err<unknown> | undefined {
    const { links } = walkCauses(hostThrew);
    const failure = this.#failures.findLast(({ thrown }) => links.includes(thrown)) ?? this.#lastFailure;
    return failure && (failure.err ?? rethrow(failure.thrown));
  }
}

/**
 * Runs work that returns a Result inside a host that only understands throws, such as a transaction. An Err is thrown
 * to the host, and comes back as that same Err. What the host itself throws is a `"Caught"`. A throw in the work is a
 * bug, and reaches the caller.
 * @example
 * const transaction = async <T>(run: (table: string) => Promise<T>) => run("accounts");
 * await viaThrow((run) => transaction(run), async (table: string) => err(`${table} is locked`)); // => Err('accounts is locked')
 */
export function viaThrow<A extends unknown[], R extends ResultLike, H>(
  host: (run: Throwing<A, R>) => H,
  work: (...args: A) => R,
): Chained<R | (unknown extends IfSync<H> ? never : Promise<unknown>), Resolved<H>, ErrorOf<R> | Fault<"Caught">>;
export function viaThrow(
  host: (run: (...args: unknown[]) => never) => unknown,
  work: (...args: unknown[]) => unknown,
): AsyncResult<unknown, unknown> {
  if (typeof host !== "function" || typeof work !== "function") {
    throwUsageError("two functions", "viaThrow((run) => db.transaction(run), (tx) => …)");
  }
  const trace = captureTrace(viaThrow, "one frame");
  const runs = new Runs();
  // The type of what `run` gives is only known to the caller.
  const run = function (this: unknown, ...args: unknown[]) {
    return runs.run(() => work.apply(this, args)) as never;
  };
  return afterWork<unknown, unknown>(
    () => host(run),
    // A host may swallow the throw, or return without waiting for the work.
    (value) => continueWith(runs.pending, () => runs.errFor() ?? ok(value)),
    (cause) => runs.errFor(cause) ?? err(createFault("Caught", { cause }, trace)),
  );
}
