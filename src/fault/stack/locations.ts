import { type FaultState, stateOf } from "../state.js";
import type { Location } from "../types.js";
import { captureTrace } from "./capture.js";
import { parseAsyncFrames, parseFrames } from "./parse.js";

/** The parsed frames of each link. The key is its latest trace, as the awaiting functions are recorded later. */
const parsedFrames = new WeakMap<object, readonly Location[]>();

/** The frames that one link or trace recorded. */
export function framesOf(link: unknown): readonly Location[] {
  const state = stateOf(link);
  if (!state) return parseFrames(link);
  const key = state.awaited ?? state;
  const frames = state.frames ?? parsedFrames.get(key) ?? Object.freeze(joinFrames(framesOf(state.trace), state));
  parsedFrames.set(key, frames);
  return frames;
}

/** Some frames, and then those of the functions that were waiting for a link, unless they are among them already. */
function joinFrames(frames: readonly Location[], state: FaultState | undefined): readonly Location[] {
  const awaiters = parseAsyncFrames(state?.awaited);
  for (const { file, fn, line } of frames) {
    // Lines are not compared for a named function, as it may make a call on one line and await it on another.
    const index = awaiters.findIndex((each) => each.file === file && each.fn === fn && (fn || each.line === line));
    if (index >= 0) awaiters.splice(index, 1);
  }
  return awaiters.length > 0 ? [...frames, ...awaiters] : frames;
}

/** Whether a frame is in a program's code, and not the runtime's. */
export function isUserFrame({ file }: Location): boolean {
  return !/^(node:|ext:|bun:|internal[:/]|native$|unknown$|<)/.test(file);
}

/** The folder of the installed package that a frame is in. Undefined for the program's own files. */
function packageOf({ file }: Location): string | undefined {
  return /^.*\bnode_modules[/\\](@[^/\\]+.)?[^/\\]+/.exec(file)?.[0];
}

/** The first frame in the program's own files, else the first in the package of `caller`, else the first of all. */
export function nearestOwnFrame(frames: readonly Location[], caller?: Location): Location | undefined {
  const userFrames = frames.filter(isUserFrame);
  const firstIn = (folder: string | undefined) => userFrames.find((frame) => packageOf(frame) === folder);
  return firstIn(undefined) ?? firstIn(caller && packageOf(caller)) ?? userFrames[0];
}

/** The line of the program that made a link or, if only its cause's frames are known, the nearest to that throw. */
export function locationOf(link: unknown): Location | undefined {
  const state = stateOf(link);
  if (state?.own.location) return state.own.location;
  const hasOwnTrace = state?.trace !== undefined && state.trace !== state.own.cause;
  return hasOwnTrace
    ? framesOf(link).find(isUserFrame)
    : nearestOwnFrame(framesOf(link), parseAsyncFrames(state?.awaited).find(isUserFrame));
}

/** The stack from where a failure began: that of the innermost link that knows a line of the program. */
export function originFrames(links: readonly unknown[]): readonly Location[] {
  const origin = links.findLastIndex((link) => framesOf(link).some(isUserFrame));
  if (origin < 0) return [];
  // An error that was made in a callback does not know who was waiting, but a link over it may.
  const waiter = links.slice(0, origin).findLast((link) => parseAsyncFrames(stateOf(link)?.awaited).length > 0);
  return joinFrames(framesOf(links[origin]), stateOf(waiter));
}

/**
 * The caller's location, to give to a Fault made elsewhere. Undefined if the runtime records no stacks.
 * @example
 * fault("too slow", { location: here() }).location !== undefined; // => true
 */
export function here(): Location | undefined {
  return locationOf(captureTrace(here, "one frame"));
}
