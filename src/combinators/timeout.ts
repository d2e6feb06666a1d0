import { createFault } from "../fault/create.js";
import { captureTrace } from "../fault/stack/capture.js";
import type { Fault } from "../fault/types.js";
import { startTimer } from "../internal/timer.js";
import { expectAmount, throwUsageError } from "../internal/usage.js";
import { waitFor } from "../result/async-result.js";
import type { UnknownResult } from "../result/guards.js";
import { err } from "../result/result.js";
import type { AsyncResult, ErrorOf, ResultLike, ValueOf } from "../result/types.js";
import { awaitResult } from "./items.js";

const USAGE = "timeout((signal) => …, 1000)";

/**
 * The task's Result or, after `ms` milliseconds, a `Fault<"Timeout">` with the task's signal aborted.
 * @example
 * await timeout(async () => ok("in time"), 1000); // => Ok('in time')
 */
export function timeout<R extends ResultLike>(
  task: (signal: AbortSignal) => R,
  ms: number,
): AsyncResult<ValueOf<R>, ErrorOf<R> | Fault<"Timeout">>;
export function timeout(task: (signal: AbortSignal) => unknown, ms: number): AsyncResult<unknown, unknown> {
  if (typeof task !== "function") throwUsageError("a function", USAGE);
  expectAmount(ms, "the milliseconds", USAGE);
  const trace = captureTrace(timeout, "one frame");
  const controller = new AbortController();
  let cancel: (() => void) | undefined;

  const finished = new Promise<UnknownResult>((resolve, reject) => {
    cancel = startTimer(ms, () => {
      const fault = createFault("Timeout", { message: `timed out after ${ms} ms`, details: { ms } }, trace);
      resolve(err(fault));
      controller.abort(fault);
    });
    awaitResult(task(controller.signal)).then(resolve, reject);
  });
  return waitFor(finished.finally(cancel));
}
