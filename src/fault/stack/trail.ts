// A failure's way through `gen`. A generator that waits at a `yield*` is on no stack, so a Fault cannot capture its
// line. The line is taken when the failure leaves the generator, and kept in a trail on the Fault.

import { isTraced } from "../own-fields.js";
import { stateOf } from "../state.js";
import type { Fault } from "../types.js";
import { type ApiFunction, captureTrace } from "./capture.js";
import { showStackToDevTools } from "./story.js";

/** V8 follows every promise to find the awaiting functions, which is quadratic if each level of a recursion asks. */
const MOST_WHOLE_STACKS = 10;

/** Records the `yield*` that called `apiFunction`. It must be called while the generator is being left. */
export type OnLeave = (apiFunction: ApiFunction) => void;

/** Gives a function that records the `yield*`, or undefined unless the error is a Fault that was made after `since`. */
export function prepareToLeave(error: unknown, since: number): OnLeave | undefined {
  const state = stateOf(error);
  // An older Fault may be a constant that every run shares.
  if (!state || (state.serial ?? 0) <= since || !isTraced(state.own)) return undefined;
  const before = state.trail;
  const length = (before?.length ?? 0) + 1;
  const isWhole = length <= MOST_WHOLE_STACKS;
  // The callers say where the line belongs among other frames. From inside an async generator, V8 cannot see them.
  const callers = isWhole ? captureTrace(prepareToLeave) : before!.callers;
  return (apiFunction) => {
    // Several runs may wait for one failure. The first of them to leave is recorded.
    if (state.trail !== before) return;
    // The first frame may be the engine's own adapter for a sync iterator.
    const trace = captureTrace(apiFunction, isWhole ? "whole stack" : "two frames");
    state.trail = { before, length, trace, callers };
    showStackToDevTools(error as Fault);
  };
}
