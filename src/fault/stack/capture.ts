import { isFault } from "../state.js";

/** A function of this package that the user called. Its frame and all above it are left out of a trace. */
export type ApiFunction = (...args: never[]) => unknown;

/** How much of the stack a trace holds. */
export type TraceDepth = "whole stack" | "one frame" | "two frames";

/** What V8 adds to Error. Other engines may have neither. */
export interface StackControls {
  stackTraceLimit: number | undefined;
  captureStackTrace?(holder: object, below: ApiFunction): void;
}

/** The engine's controls over stacks. */
export const engine: StackControls = Error;

/** Sets how many frames the engine records, where it can, and gives the limit that there was. */
export function swapStackLimit(limit: number | undefined): number | undefined {
  const before = engine.stackTraceLimit;
  try {
    if (before !== limit) engine.stackTraceLimit = limit;
  } catch {
    // The intrinsics are frozen.
  }
  return before;
}

/** A Fault has recorded the stack already, so a link over one only needs its own line. */
export function depthOver(cause: unknown): TraceDepth {
  return isFault(cause) ? "one frame" : "whole stack";
}

/** Makes an empty trace, and sets the engine's stack limit for it. The caller must set it back to `limit`. */
export function prepareTrace(depth: TraceDepth): { trace: object; limit: number | undefined } {
  const limit = engine.stackTraceLimit;
  if (depth !== "whole stack" && limit) swapStackLimit(depth === "one frame" ? 1 : 2);
  return { trace: Object.create(null) as object, limit };
}

/**
 * Records the stack below `apiFunction`. The engine formats it when the trace's `stack` is first read. V8 needs a
 * microsecond to skip this function's own frame, so `context` repeats this code in place of calling it, which saves 10%.
 */
export function captureTrace(apiFunction: ApiFunction, depth: TraceDepth = "whole stack"): object {
  const { trace, limit } = prepareTrace(depth);
  try {
    engine.captureStackTrace?.(trace, apiFunction);
  } catch {
    // Some engines run a custom prepareStackTrace here, and it may throw.
  }
  swapStackLimit(limit);
  return trace;
}

/**
 * Put this around the last call of an ApiFunction. Bun and Safari drop the frame of a function that ends in a call, and
 * a trace that cannot find that frame is empty. The `??` keeps a minifier from taking this out.
 */
export function keepingFrame<T>(result: T): T {
  return (result ?? undefined) as T;
}
