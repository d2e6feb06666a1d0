import { type FaultState, isFault, stateOf, type Trail } from "../state.js";
import type { Location } from "../types.js";
import { captureTrace } from "./capture.js";
import { parseAsyncFrames, parseFrames } from "./parse.js";

/** The frames that one link or trace recorded. */
export function framesOf(link: unknown): readonly Location[] {
  const state = stateOf(link);
  if (!state) return parseFrames(link);
  if (state.frames) return state.frames;
  // The awaiting functions are recorded later than the trace.
  if (!state.parsed || state.parsed.awaited !== state.awaited) {
    state.parsed = { awaited: state.awaited, frames: Object.freeze(joinFrames(framesOf(state.trace), state)) };
  }
  return state.parsed.frames;
}

/** Some frames, and then those of the functions that were waiting for a link, unless they are among them already. */
function joinFrames(frames: readonly Location[], state: FaultState | undefined): readonly Location[] {
  if (!state?.awaited) return frames;
  const awaiters = parseAsyncFrames(state.awaited);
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

/** Whether a Fault captured a stack itself. One that was made for a rejection has only the frames of its cause. */
export function hasOwnTrace(state: FaultState | undefined): boolean {
  return state?.trace !== undefined && state.trace !== state.own.cause;
}

/** The line of the program that made a link or, if only its cause's frames are known, the nearest to that throw. */
export function locationOf(link: unknown): Location | undefined {
  const state = stateOf(link);
  if (state?.own.location) return state.own.location;
  if (hasOwnTrace(state)) return framesOf(link).find(isUserFrame);
  return nearestOwnFrame(withTrail(framesOf(link), [link]), parseAsyncFrames(state?.awaited).find(isUserFrame));
}

/** A column past this is in minified code, where a line says nothing of the place. */
const LAST_USUAL_COLUMN = 300;

/** A frame without its column, so that `yield* load()` is one place and not two. */
function placeOf({ file, line, column, fn }: Location): string {
  return `${fn} ${file}:${line}:${column > LAST_USUAL_COLUMN ? column : ""}`;
}

/** Some frames, with those of `more` that they lack. Each goes before the next frame that both lists have. */
function mergeFrames(frames: readonly Location[], more: readonly Location[]): readonly Location[] {
  const merged = [...frames];
  const places = merged.map(placeOf);
  let next = merged.length;
  for (const frame of more.toReversed()) {
    const known = places.indexOf(placeOf(frame));
    if (known >= 0) next = known;
    else {
      merged.splice(next, 0, frame);
      places.splice(next, 0, placeOf(frame));
    }
  }
  return merged;
}

/** The frames of an error's origin, with the places where the failure has left a generator since. */
function withTrail(frames: readonly Location[], links: readonly unknown[]): readonly Location[] {
  const last = stateOf(links.find((link) => isFault(link)))?.trail;
  const unread: Trail[] = [];
  for (let trail = last; trail && !trail.frames; trail = trail.before) unread.push(trail);
  for (const trail of unread.reverse()) {
    const seen = [...parseFrames(trail.trace), ...parseFrames(trail.callers)].filter(isUserFrame);
    trail.frames = mergeFrames(trail.before?.frames ?? [], seen);
  }
  return last ? mergeFrames(frames, last.frames!) : frames;
}

/** Which link a failure began at: the innermost that knows a line of the program, or -1. */
export function originIndex(links: readonly unknown[]): number {
  return links.findLastIndex((link) => framesOf(link).some(isUserFrame));
}

/** The whole stack from where a failure began. `read` gives the frames of the link that it began at. */
export function originFrames(links: readonly unknown[], read: typeof framesOf = framesOf): readonly Location[] {
  const origin = originIndex(links);
  if (origin < 0) return withTrail([], links);
  // An error that was made in a callback does not know who was waiting, but a link over it may.
  const waiter = links.slice(0, origin).findLast((link) => parseAsyncFrames(stateOf(link)?.awaited).length > 0);
  return withTrail(joinFrames(read(links[origin]), stateOf(waiter)), links);
}

/**
 * The caller's location, to give to a Fault made elsewhere. Undefined if the runtime records no stacks.
 * @example
 * fault("too slow", { location: here() }).location !== undefined; // => true
 */
export function here(): Location | undefined {
  return locationOf(captureTrace(here, "one frame"));
}
