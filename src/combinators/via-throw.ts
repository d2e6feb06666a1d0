import { createFault } from "../fault/create.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import { captureTrace } from "../fault/stack/capture.js";
import { holds, rethrow, throwBoth } from "../fault/suppressed.js";
import type { Fault } from "../fault/types.js";
import { isError, tryGet } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { caughtAfterWait } from "../result/async-result.js";
import { hasResultBrand, type UnknownResult } from "../result/guards.js";
import { err, ok, toChain } from "../result/result.js";
import type { Chained, IfSync, Resolved } from "../result/timing.js";
import type { AnyResult, AsyncResult, Err, ErrorOf, ResultLike, ValueOf } from "../result/types.js";
import { afterWork, onceAwaited, whenSettled } from "../result/waiting.js";
import { afterCleanup } from "./cleanup.js";
import { resultOf } from "./items.js";

/** What the host is given: the work, as a function that returns its value or throws. */
export type Throwing<A extends unknown[], R> = (
  ...args: A
) => [R] extends [AnyResult] ? ValueOf<R> : Promise<ValueOf<R>>;

/** How one run of the work failed: what was thrown to the host, and the Err if the work returned one. */
interface Failure {
  readonly thrown: unknown;
  readonly err?: Err<unknown>;
}

/** The runs of the work within one call of `viaThrow`. A host may run it several times, as on a deadlock. */
class Runs {
  readonly #failures: Failure[] = [];
  #lastFailure: Failure | undefined;
  /** Resolves when the last async run has ended. */
  pending: Promise<void> | undefined;

  run(work: () => unknown): unknown {
    let returned: ReturnType<typeof resultOf>;
    try {
      returned = resultOf(work());
    } catch (thrown) {
      return this.#fail({ thrown });
    }
    if (hasResultBrand(returned)) return this.#valueOf(returned);

    let onEnd: () => void;
    this.pending = new Promise((resolve) => (onEnd = resolve));
    const outcome: Promise<unknown> = returned
      .then(
        (result) => this.#valueOf(result),
        (thrown: unknown) => this.#fail({ thrown }),
      )
      .finally(() => {
        // The host might never wait for the work, so a rejection must not count as unhandled. The handler is added this
        // late because a second reaction on the promise would hide the awaiting functions from V8.
        outcome.catch(() => {});
        onEnd();
      });
    return outcome;
  }

  #valueOf(result: UnknownResult): unknown {
    if (!result.ok)
      this.#fail({ err: result, thrown: isError(result.error) ? result.error : caughtAfterWait(result.error) });
    this.#lastFailure = undefined;
    return result.value;
  }

  #fail(failure: Failure): never {
    this.#failures.push(failure);
    this.#lastFailure = failure;
    throw failure.thrown;
  }

  /** The Err that the last run returned, if any. If that run threw, this throws the same value. */
  lastErr(): Err<unknown> | undefined {
    return this.#lastFailure && errOrRethrow(this.#lastFailure);
  }

  /** The Err of the run that made the host throw, if there is one. If that run threw, this throws too. */
  errThatCaused(hostThrew: unknown): UnknownResult | undefined {
    const passedOn = this.#failures.findLast(({ thrown }) => holds(hostThrew, thrown));
    if (passedOn) return errOrRethrow(passedOn);
    // The host has a failure of its own as well, as when a rollback fails.
    const last = this.#lastFailure;
    return last && (last.err ? afterCleanup(last.err, err(hostThrew)) : throwBoth(last.thrown, hostThrew));
  }
}

function errOrRethrow(failure: Failure): Err<unknown> {
  return failure.err ?? rethrow(failure.thrown);
}

/**
 * Runs work that returns a Result inside a host that only understands throws, such as a transaction. An Err is thrown
 * to the host, and comes back as that same Err. What the host itself throws is a `"Caught"` Fault. A throw in the work is a
 * bug, and reaches the caller.
 * @see faultline/docs/services.md
 * @example
 * const transaction = async <T>(run: (table: string) => Promise<T>) => run("accounts");
 * await viaThrow((run) => transaction(run), async (table: string) => err(`${table} is locked`)); // => Err('accounts is locked')
 */
export function viaThrow<Args extends unknown[], WorkResult extends ResultLike, HostValue>(
  host: (run: Throwing<Args, WorkResult>) => HostValue,
  work: (...args: Args) => WorkResult,
): Chained<
  WorkResult | (unknown extends IfSync<HostValue> ? never : Promise<unknown>),
  Resolved<HostValue>,
  ErrorOf<WorkResult> | Fault<"Caught">
>;
export function viaThrow(
  host: (run: (...args: unknown[]) => never) => unknown,
  work: (...args: unknown[]) => unknown,
): AsyncResult<unknown, unknown> {
  if (typeof host !== "function" || typeof work !== "function") {
    throwUsageError("two functions", "viaThrow((run) => db.transaction(run), (tx) => …)");
  }
  const trace = captureTrace(viaThrow, "one frame");
  const runs = new Runs();
  let hasHostReturned = false;
  const run = function (this: unknown, ...args: unknown[]) {
    const outcome = runs.run(() => work.apply(this, args));
    // Knex commits only if it is given a promise. Otherwise it waits for a call of `commit`, which never comes.
    const needsPromise = hasHostReturned && typeof tryGet(args[0], "commit") === "function";
    // Only the caller knows the type that `run` returns.
    return (needsPromise ? Promise.resolve(outcome) : outcome) as never;
  };
  const caught = (fault: Fault) => (hasHostReturned ? onceAwaited(() => err(withAwaiters(fault))) : err(fault));
  const outcome = afterWork(
    () => host(run),
    // A host may swallow the throw, or return without waiting for the work.
    (value) => whenSettled(runs.pending, () => runs.lastErr() ?? ok(value)),
    (cause) => runs.errThatCaused(cause) ?? caught(createFault("Caught", { cause }, trace)),
  );
  hasHostReturned = true;
  return toChain(outcome as AsyncResult<unknown, unknown>);
}
