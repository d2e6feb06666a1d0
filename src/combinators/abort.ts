import { createFault } from "../fault/create.js";
import type { Details } from "../fault/details.js";
import { restoreStack } from "../fault/fault.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import { type ApiFunction, captureTrace } from "../fault/stack/capture.js";
import type { Fault } from "../fault/types.js";
import { listenForAbort } from "../internal/abort-listeners.js";
import { expectSignal } from "../internal/usage.js";
import { waitFor } from "../result/async-result.js";
import type { UnknownResult } from "../result/guards.js";
import { err } from "../result/result.js";
import type { AsyncResult } from "../result/types.js";
import { expectResult } from "./items.js";

/** `Fault<"Aborted">` if the options `O` may hold a signal, else `never`. */
export type AbortedIf<O> = "signal" extends keyof O
  ? [O["signal"]] extends [undefined]
    ? never
    : Fault<"Aborted", Details>
  : never;

/** Watches a caller's signal. It remembers the caller's line, which is off the stack by the time of an abort. */
export interface AbortWatcher {
  /** The Fault for the abort, if there has been one. */
  aborted(): Fault<"Aborted"> | undefined;
  /** Calls `onAbort` when the signal is aborted. Returns a function that stops listening. */
  listen(onAbort: (aborted: Fault<"Aborted">) => void): () => void;
}

/** Watches the `signal` option of a call to `apiFunction`. */
export function watchSignal(signal: AbortSignal | undefined, apiFunction: ApiFunction): AbortWatcher {
  if (signal === undefined) return { aborted: () => undefined, listen: () => () => {} };
  expectSignal(signal);
  const trace = captureTrace(apiFunction, "one frame");
  const toAborted = () => createFault("Aborted", { message: "aborted", cause: signal.reason }, trace);
  return {
    aborted: () => (signal.aborted ? toAborted() : undefined),
    listen: (onAbort) => listenForAbort(signal, () => onAbort(toAborted())),
  };
}

/**
 * Runs `work` and gives its Result. If `work` calls `stop` first, or the caller aborts, it gives an Err at once and
 * aborts the signal that `work` was given. `cancelTimer` runs in every case.
 */
export function runUntilStopped(
  work: (signal: AbortSignal, stop: (fault: Fault, reason: unknown) => void) => unknown,
  watcher: AbortWatcher,
  cancelTimer: () => void,
  amendAborted: (aborted: Fault) => Fault = (aborted) => aborted,
): AsyncResult<unknown, unknown> {
  const controller = new AbortController();
  let stoppedBy: Fault | undefined;
  let stopListening: (() => void) | undefined;
  const cleanUp = () => {
    cancelTimer();
    stopListening?.();
  };
  const finished = new Promise((resolve, reject) => {
    const stop = (fault: Fault, reason: unknown) => {
      cleanUp();
      stoppedBy ??= fault;
      resolve(err(fault));
      controller.abort(reason);
    };
    const abortedBefore = watcher.aborted();
    if (abortedBefore) return stop(abortedBefore, abortedBefore.cause);
    stopListening = watcher.listen((aborted) => stop(amendAborted(aborted), aborted.cause));
    Promise.resolve(work(controller.signal, stop)).then(resolve, reject);
  });
  return waitFor(finished.finally(cleanUp), (result): UnknownResult => {
    if (stoppedBy) {
      // Node's `fetch` writes its own frames over the stack of the reason that it was aborted with.
      restoreStack(stoppedBy);
      // The Fault was made in a timer or a listener, where V8 does not know who is waiting.
      withAwaiters(stoppedBy);
    }
    return expectResult(result);
  });
}
