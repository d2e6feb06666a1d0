import { read } from "../fault/read.js";
import type { Outcome } from "./outcome.js";
import type { Result } from "./types.js";

/** True on an Ok or Err, under the same key in every copy of the package. */
export const RESULT: unique symbol = Symbol.for("faultline.result");

/** Whether a value is an Ok or Err made by any copy of the package. An AsyncResult is neither until awaited. */
export function isResult(value: unknown): value is Result<unknown, unknown> {
  return read(value, RESULT) === true;
}

/** As `isResult` for what a callback returned, where speed counts and a throw may reach the caller. */
export function isOutcome(value: unknown): value is Outcome {
  return (value as Outcome | undefined)?.["~result"] === true;
}

/** Whether a value is a promise or an AsyncResult. A Result has a `then` too, but there is nothing to wait for. */
export function isLater(value: unknown): value is PromiseLike<unknown> {
  return !isOutcome(value) && typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}
