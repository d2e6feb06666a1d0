import { isFault } from "../state.js";

/** A function of this package that the user called. Its frame and all above it are left out of a trace. */
export type ApiFunction = (...args: never[]) => unknown;

/** How much of the stack a trace holds. */
export type TraceDepth = "whole stack" | "one frame";

/** What V8 adds to Error. Other engines may have neither. */
interface StackControls {
  stackTraceLimit: number | undefined;
  captureStackTrace?(holder: object, below: ApiFunction): void;
}

const engine: StackControls = Error;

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

/**
 * Records the stack below `apiFunction`. The engine formats it when the trace's `stack` is first read. On a hot path,
 * call this from `apiFunction` itself, as the engine takes time to skip each frame between the two.
 */
export function captureTrace(apiFunction: ApiFunction, depth: TraceDepth = "whole stack"): object {
  const limit = engine.stackTraceLimit;
  const trace = Object.create(null) as object;
  if (depth === "one frame" && limit) swapStackLimit(1);
  try {
    engine.captureStackTrace?.(trace, apiFunction);
  } catch {
    // Some engines run a custom prepareStackTrace here, and it may throw.
  }
  swapStackLimit(limit);
  return trace;
}

/**
 * Goes around the last call of an ApiFunction. Bun and Safari drop the frame of a function that ends in a call, and
 * a trace that cannot find that frame is empty. The `??` keeps a minifier from taking this out.
 */
export function keepingFrame<T>(result: T): T {
  return (result ?? undefined) as T;
}
