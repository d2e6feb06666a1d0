import { type FaultState, stateOf } from "../state.js";
import type { Location } from "../types.js";
import { captureTrace } from "./capture.js";
import { parseFrames } from "./parse.js";

const parsedFrames = new WeakMap<FaultState, readonly Location[]>();

/** The frames that one link or trace recorded. */
export function framesOf(link: unknown): readonly Location[] {
  const state = stateOf(link);
  if (!state) return parseFrames(link);
  const frames = state.frames ?? parsedFrames.get(state) ?? Object.freeze(framesOf(state.trace));
  parsedFrames.set(state, frames);
  return frames;
}

/** Whether a frame is in a program's code, and not the runtime's. */
export function isUserFrame({ file }: Location): boolean {
  return !/^(node:|ext:|bun:|internal[:/]|native$|unknown$|<)/.test(file);
}

/** The line of the program that made a link or trace. */
export function locationOf(link: unknown): Location | undefined {
  return stateOf(link)?.own.location ?? framesOf(link).find(isUserFrame);
}

/** The stack from where a failure began: that of the innermost link that knows a line of the program. */
export function originFrames(links: readonly unknown[]): readonly Location[] {
  for (const link of links.toReversed()) {
    const frames = framesOf(link);
    if (frames.some(isUserFrame)) return frames;
  }
  return [];
}

/**
 * The caller's location, to give to a Fault made elsewhere. Undefined if the runtime records no stacks.
 * @example
 * fault("too slow", { location: here() }).location !== undefined; // => true
 */
export function here(): Location | undefined {
  return locationOf(captureTrace(here, "one frame"));
}
