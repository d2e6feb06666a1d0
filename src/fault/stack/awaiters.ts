import { isTraced } from "../own-fields.js";
import { stateOf } from "../state.js";
import type { Fault } from "../types.js";
import { captureTrace } from "./capture.js";
import { showStackToDevTools } from "./story.js";

/** V8 follows every promise to find the frames, so recording them at each level of a deep recursion is quadratic. */
const MOST_RECORDED = 10;

/**
 * Records the functions that are waiting for a new Fault. It must be called from a promise's callback, where V8 knows
 * them, and before anyone else has the Fault.
 */
export function withAwaiters<F extends Fault>(fault: F): F {
  const state = stateOf(fault)!;
  state.waits = (stateOf(state.own.cause)?.waits ?? 0) + 1;
  if (isTraced(state.own) && state.waits <= MOST_RECORDED) {
    state.awaited = captureTrace(withAwaiters);
    showStackToDevTools(fault);
  }
  return fault;
}
