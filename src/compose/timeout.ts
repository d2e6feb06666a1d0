import { createFault } from "../fault/create.js";
import { captureTrace } from "../fault/frames.js";
import { misuse } from "../fault/misuse.js";
import { expectAmount } from "../fault/option-checks.js";
import type { Fault } from "../fault/types.js";
import { failure } from "../result/outcome.js";
import { follow } from "../result/steps.js";
import { startTimer } from "../result/timer.js";
import type { AsyncResult, ErrorOf, Item, ValueOf } from "../result/types.js";
import { settle } from "./items.js";

const USAGE = "timeout((signal) => …, 1000)";

/** The task's outcome or, after `ms` milliseconds, a `Fault<"Timeout">` with the task's signal aborted. */
export function timeout<R extends Item>(
  task: (signal: AbortSignal) => R,
  ms: number,
): AsyncResult<ValueOf<R>, ErrorOf<R> | Fault<"Timeout">> {
  if (typeof task !== "function") misuse("a function", USAGE);
  expectAmount(ms, "the milliseconds", USAGE);
  const trace = captureTrace(timeout, true);
  const controller = new AbortController();
  let cancel: (() => void) | undefined;

  const outcome = new Promise((resolve, reject) => {
    cancel = startTimer(ms, () => {
      const fault = createFault("Timeout", { message: `timed out after ${ms} ms`, details: { ms } }, trace);
      resolve(failure(fault));
      controller.abort(fault);
    });
    settle(task(controller.signal)).then(resolve, reject);
  });
  return follow(outcome.finally(cancel)) as never;
}
