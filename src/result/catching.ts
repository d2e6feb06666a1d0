import { createFault } from "../fault/create.js";
import { captureTrace, type Entry } from "../fault/frames.js";
import { misuse } from "../fault/misuse.js";
import { stateOf } from "../fault/state.js";
import { isLater } from "./brand.js";
import type { Callback } from "./callback.js";
import { failure, type Outcome, success } from "./outcome.js";
import type { Pending } from "./pending.js";
import { CATCHES, follow } from "./steps.js";

/** The Err for a throw. Without an `entry`, no line of the user's is on the stack, so the link is placed where its cause was thrown. */
export function caught(cause: unknown, mapError?: Callback, entry?: Entry): Outcome {
  if (mapError !== undefined) return failure(mapError(cause));
  return failure(createFault("Caught", { cause }, entry ? captureTrace(entry, stateOf(cause)) : cause));
}

/** Checks an optional `mapError`. */
export function expectMapError(mapError: unknown): void {
  if (mapError !== undefined && typeof mapError !== "function") misuse("a function as mapError", "(thrown) => …");
}

/** An AsyncResult of a promise's value, or of the Err for its rejection. */
export function followCatching(source: unknown, mapError?: Callback): Pending {
  return follow(source, mapError, CATCHES);
}

/** Calls `fn`, and makes an Err of its throw or rejection. */
export function catching(fn: () => unknown, mapError?: Callback, entry?: Entry): Outcome | Pending {
  try {
    const value = fn();
    return isLater(value) ? followCatching(value, mapError) : success(value);
  } catch (thrown) {
    return caught(thrown, mapError, entry);
  }
}
