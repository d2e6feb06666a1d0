import { attempt } from "../fault/read.js";
import type { Outcome } from "./outcome.js";
import type { Result } from "./types.js";

/** Whether what a callback returned is an Ok or Err. Speed counts here, and a throw may reach the caller. */
export function isOutcome(value: unknown): value is Outcome {
  return (value as Outcome | undefined)?.["~result"] === true;
}

/** Whether a value is an Ok or Err made by any copy of the package. An AsyncResult is neither until awaited. */
export function isResult(value: unknown): value is Result<unknown, unknown> {
  // JSON can hold the brand, but not a method.
  return attempt(() => isOutcome(value) && typeof value.andThen === "function", false);
}

/** Whether a value is a promise or an AsyncResult. A Result has a `then` too, but there is nothing to wait for. */
export function isLater(value: unknown): value is PromiseLike<unknown> {
  return !isOutcome(value) && typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
