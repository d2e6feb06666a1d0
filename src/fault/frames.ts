import { attempt, isString, read } from "./read.js";
import { stateOf } from "./state.js";
import type { Location } from "./types.js";

/** A function of this package that the user called. Its frame and all above it are left out of a trace. */
export type Entry = (...args: never[]) => unknown;

interface V8Error {
  stackTraceLimit: number;
  captureStackTrace?: (holder: object, entry: Entry) => void;
}

/**
 * Records the stack below `entry`, or only its top frame, which is enough over a cause that is a Fault. The engine
 * formats it when `stack` is first read. On a hot path, call this from `entry` itself: each frame between costs time.
 */
export function captureTrace(entry: Entry, oneFrame?: unknown): object {
  const engine = Error as unknown as V8Error;
  const limit = engine.stackTraceLimit;
  // V8 adds `stack` faster to an object with no prototype.
  const holder = Object.create(null) as object;
  // Reflect.set gives false, where an assignment would throw, when the intrinsics are frozen.
  const lowered = oneFrame && limit > 1 && Reflect.set(engine, "stackTraceLimit", 1);
  try {
    engine.captureStackTrace?.(holder, entry);
  } catch {
    // Some engines run a custom prepareStackTrace here, and it may throw.
  }
  if (lowered) engine.stackTraceLimit = limit;
  return holder;
}

/**
 * Goes around the last call of an Entry. Bun and Safari drop the frame of a function that ends in a call, and a
 * trace that cannot find its Entry is empty. The `??` keeps a minifier from taking this out.
 */
export function keepingFrame<T>(result: T): T {
  return (result ?? undefined) as T;
}

// V8's `at fn (file:1:2)` or `at file:1:2`, else Firefox's and Safari's `fn@file:1:2`. An eval frame gives the
// place that called eval, which is the first place in its line.
const FRAME =
  /^(?:\s+at (?:async )?(?:([^/\\]*?) \((?:eval at \S+ \()*)?|([^@]*)@)(.+?)(?::(\d+):(\d+)(?:\)+(?:, .*)?)?| line (\d+) > .*)$/s;
/** A line that ends like this matches FRAME at the first try or not at all, so nothing backtracks. */
const FRAME_END = /:\d+:\d+\)?$/;

/** The build names every file of the package this way, so that frames of any copy can be told from the user's. */
const OWN_FILE = /(^|[/\\])faultline\.[\w-]+\.[cm]js$/;

function toPath(file: string): string {
  const path = file.replace(/^file:(\/\/\/(?=\w:)|\/\/(?=\/))?([^?#]*).*/, "$2");
  return path === file ? file : attempt(() => decodeURIComponent(path), path);
}

function parseFrames(trace: unknown): Location[] {
  const stack = read(trace, "stack");
  const message = read(trace, "message");
  // The length limits keep the time spent on any one stack small.
  if (!isString(stack) || stack.length > 1e5) return [];
  // The message goes first, as it may hold lines that look like frames.
  const body = isString(message) && message ? stack.replace(`: ${message}`, "") : stack;
  const lines = body.split("\n", 200).filter((text) => text.length < 1000);
  return lines.flatMap((text) => {
    const [, v8Name, name, file, line, column = 1, evalLine] =
      (FRAME_END.test(text.slice(-30)) && FRAME.exec(text)) || [];
    if (!file || OWN_FILE.test(file)) return [];
    const fn = (v8Name ?? name)?.replace(/^(Object\.)?(<anonymous>$)?/, "");
    return Object.freeze({ file: toPath(file), line: +(line ?? evalLine!), column: +column, ...(fn && { fn }) });
  });
}

const parsed = new WeakMap<object, readonly Location[]>();

/** The frames that one link or trace recorded, without this package's own. */
function framesOf(link: unknown): readonly Location[] {
  const state = stateOf(link);
  if (!state) return parseFrames(link);
  const frames = state.frames ?? parsed.get(state) ?? Object.freeze(framesOf(state.trace));
  parsed.set(state, frames);
  return frames;
}

/** Whether a frame is in a program's code, and not the runtime's. */
export function isUserFrame({ file }: Location): boolean {
  return !/^(node:|ext:|bun:|internal[:/]|native$|unknown$|<)/.test(file);
}

/** The place that made a link or trace. */
export function locationOf(link: unknown): Location | undefined {
  return stateOf(link)?.own.location ?? framesOf(link).find(isUserFrame);
}

/** The stack from where a chain began: that of the innermost link that knows a line of the program. */
export function originFrames(chain: readonly unknown[]): readonly Location[] {
  for (let index = chain.length; index--;) {
    const frames = framesOf(chain[index]);
    if (frames.some(isUserFrame)) return frames;
  }
  return [];
}
