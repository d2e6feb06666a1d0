import { relate } from "../fault/enrich.js";
import type { Fault } from "../fault/types.js";
import { startTimer } from "../internal/timer.js";
import { expectAmount, expectCount, expectFunction, throwUsageError } from "../internal/usage.js";
import type { UnknownResult } from "../result/guards.js";
import type { TaskHint } from "../result/methods.js";
import type { AsyncResult, Err, ErrorOf, ResultLike, ValueOf } from "../result/types.js";
import { runUntilStopped, watchSignal } from "./abort.js";
import { expectResult } from "./items.js";

/** The options of `retry`, for errors of type `E`. */
export interface RetryOptions<E = unknown> {
  /** How many times to try in all. 3 by default. */
  readonly attempts?: number | undefined;
  /**
   * The milliseconds to wait before the second attempt, 100 by default. A function chooses each wait from the error, or
   * returns undefined for the usual wait. What it returns is limited by `maxDelay`, but `factor` and `jitter` do not
   * apply.
   */
  readonly delay?: number | ((error: E, attempt: number) => number | undefined) | undefined;
  /** Each wait is this many times as long as the one before. 2 by default. */
  readonly factor?: number | undefined;
  /** The longest wait, in milliseconds. */
  readonly maxDelay?: number | undefined;
  /** The share of each wait, from 0 to 1, that may be taken off at random. `true` is 1. */
  readonly jitter?: boolean | number | undefined;
  /** Whether an error is worth another attempt. Every error is, by default. */
  readonly when?: ((error: E, attempt: number) => boolean | PromiseLike<boolean>) | undefined;
  /** Ends the attempt or the wait at once, with a `Fault<"Aborted">`. */
  readonly signal?: AbortSignal | undefined;
}

const DEFAULT_DELAY = 100;

type Attempt<R> = (attempt: number, signal: AbortSignal) => R;

/**
 * Tries a task until it gives an Ok, waiting longer each time. Gives the first Ok or the last error. Attempts count from 1.
 * @see faultline/docs/composition.md
 * @example
 * await retry((attempt) => (attempt < 3 ? err("busy") : ok(attempt)), { delay: 1 }); // => Ok(3)
 */
export function retry<R extends ResultLike | Promise<TaskHint<"write wrap(promise)">>>(
  task: Attempt<R>,
  options?: RetryOptions<ErrorOf<R>> & { readonly signal?: undefined },
): AsyncResult<ValueOf<R>, ErrorOf<R>>;
/** Tries a task until it gives an Ok, waiting longer each time. Aborting `signal` gives a `Fault<"Aborted">`. */
export function retry<R extends ResultLike | Promise<TaskHint<"write wrap(promise)">>>(
  task: Attempt<R>,
  options?: RetryOptions<ErrorOf<R>>,
): AsyncResult<ValueOf<R>, ErrorOf<R> | Fault<"Aborted">>;
export function retry(task: Attempt<unknown>, options: RetryOptions = {}): AsyncResult<unknown, unknown> {
  const [delay = DEFAULT_DELAY, delayFor] =
    typeof options.delay === "function" ? [undefined, options.delay] : [options.delay];
  const { attempts = 3, factor = 2, maxDelay = Infinity, when = () => true } = options;
  const jitter = Number(options.jitter ?? 0);
  expectFunction(task, "retry");
  expectFunction(when, "when: ");
  expectCount(attempts, "attempts");
  for (const [name, value] of Object.entries({ delay, factor, maxDelay })) expectAmount(value, name);
  if (!(jitter >= 0 && jitter <= 1)) throwUsageError("true or a share from 0 to 1 as jitter", "{ jitter: 0.5 }");

  const watcher = watchSignal(options.signal, retry);
  let cancelWait: (() => void) | undefined;
  let lastErr: Err<unknown> | undefined;

  function delayAfter(error: unknown, attempt: number, usual: number): number {
    const given = delayFor?.(error, attempt);
    if (given == null) return Math.min(usual, maxDelay) * (1 - jitter * Math.random());
    expectAmount(given, "the delay", "{ delay: (error) => milliseconds }");
    return Math.min(given, maxDelay);
  }

  async function runAttempts(signal: AbortSignal): Promise<UnknownResult> {
    for (let attempt = 1, wait = delay; ; attempt++, wait *= factor) {
      const result = expectResult(await task(attempt, signal));
      if (result.ok || attempt >= attempts || signal.aborted) return result;
      lastErr = result;
      if (!(await when(result.error, attempt)) || signal.aborted) return result;
      const ms = delayAfter(result.error, attempt, wait);
      if (signal.aborted) return result;
      await new Promise<void>((resolve) => (cancelWait = startTimer(ms, resolve)));
      if (signal.aborted) return result;
    }
  }

  const withLastError = (aborted: Fault) => (lastErr ? relate(aborted, lastErr.error) : aborted);
  return runUntilStopped(runAttempts, watcher, () => cancelWait?.(), withLastError);
}
