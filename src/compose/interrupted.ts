import { createFault } from "../fault/create.js";
import type { Details } from "../fault/details.js";
import { captureTrace, type Entry } from "../fault/frames.js";
import { expectSignal } from "../fault/option-checks.js";
import type { Fault } from "../fault/types.js";
import { failure, type Outcome } from "../result/outcome.js";

/** `Fault<"Aborted">` if the options `O` may hold a signal, else `never`. */
export type AbortedIf<O> = "signal" extends keyof O
  ? [O["signal"]] extends [undefined]
    ? never
    : Fault<"Aborted", Details>
  : never;

/** A caller's signal, with the line that passed it: that line is gone by the time the signal fires. */
export interface Watch {
  /** The Err for the abort, if there has been one. */
  aborted(): Outcome | undefined;
  /** Calls back on an abort, until the function it returns is called. */
  listen(onAbort: (reason: unknown, aborted: Outcome) => void): () => void;
}

/** Watches the `signal` option of a call to `entry`. */
export function watch(signal: AbortSignal | undefined, entry: Entry): Watch {
  if (signal === undefined) return { aborted: () => undefined, listen: () => () => {} };
  expectSignal(signal);
  const trace = captureTrace(entry, true);
  const outcome = () => failure(createFault("Aborted", { message: "aborted", cause: signal.reason }, trace));
  return {
    aborted: () => (signal.aborted ? outcome() : undefined),
    listen(onAbort) {
      const listener = () => onAbort(signal.reason, outcome());
      signal.addEventListener("abort", listener, { once: true });
      return () => signal.removeEventListener("abort", listener);
    },
  };
}
