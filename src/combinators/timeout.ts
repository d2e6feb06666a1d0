import { createFault } from "../fault/create.js";
import { captureTrace } from "../fault/stack/capture.js";
import type { Fault } from "../fault/types.js";
import { startTimer } from "../internal/timer.js";
import { expectAmount, throwUsageError } from "../internal/usage.js";
import type { TaskHint } from "../result/methods.js";
import type { AsyncResult, ErrorOf, ResultLike, ValueOf } from "../result/types.js";
import { type AbortedIf, runUntilStopped, watchSignal } from "./abort.js";

const USAGE = "timeout((signal) => …, 1000)";

/** The options of `timeout`. */
interface TimeoutOptions {
  /** Ends the wait at once, with a `Fault<"Aborted">`, and aborts the task. */
  readonly signal?: AbortSignal | undefined;
}

/**
 * The task's Result or, after `ms` milliseconds, a `Fault<"Timeout">` with the task's signal aborted.
 * @see faultline/docs/composition.md
 * @example
 * await timeout(async () => ok("in time"), 1000); // => Ok('in time')
 */
export function timeout<
  TaskResult extends ResultLike | Promise<TaskHint<"write wrap(promise)">>,
  Options extends TimeoutOptions = Record<never, never>,
>(
  task: (signal: AbortSignal) => TaskResult,
  ms: number,
  options?: Options & TimeoutOptions,
): AsyncResult<ValueOf<TaskResult>, ErrorOf<TaskResult> | Fault<"Timeout"> | AbortedIf<Options>>;
export function timeout(
  task: (signal: AbortSignal) => unknown,
  ms: number,
  options?: TimeoutOptions,
): AsyncResult<unknown, unknown> {
  if (typeof task !== "function") throwUsageError("a function", USAGE);
  expectAmount(ms, "the milliseconds", USAGE);
  if (options && "aborted" in Object(options)) throwUsageError("options", "timeout(task, 1000, { signal })");
  const watcher = watchSignal(options?.signal, timeout);
  const trace = captureTrace(timeout, "one frame");
  let cancelTimer: (() => void) | undefined;

  function start(signal: AbortSignal, stop: (fault: Fault, reason: unknown) => void): unknown {
    cancelTimer = startTimer(ms, () => {
      const fault = createFault("Timeout", { message: `timed out after ${ms} ms`, details: { ms } }, trace);
      stop(fault, fault);
    });
    return task(signal);
  }

  return runUntilStopped(start, watcher, () => cancelTimer?.());
}
