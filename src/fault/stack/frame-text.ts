import { tryCall } from "../../internal/safe-read.js";
import type { Location } from "../types.js";
import { swapStackLimit } from "./capture.js";

/** A frame as V8 prints it. */
export function frameText({ fn, file, line, column }: Location): string {
  const position = `${file}:${line}:${column}`;
  return fn ? `${fn} (${position})` : position;
}

/** Whether this engine writes a frame as `name@file:line:column`, as Firefox and Safari do. */
let usesAtSign: boolean | undefined;

/** A stack with a frame in it, even if the program has turned stacks off. */
function sampleStack(): string {
  const limit = swapStackLimit(1);
  const stack = tryCall(() => String(new Error().stack), "");
  swapStackLimit(limit);
  return stack;
}

/** The stacks that are parsed once share their frames, so each of those is written once too. */
const writtenLines = /* @__PURE__ */ new WeakMap<Location, string>();

/** A frame as a line of a stack, behind a line break. It has this engine's layout, as its tools read no other. */
export function frameLine(frame: Location): string {
  let text = writtenLines.get(frame);
  if (text) return text;
  usesAtSign ??= /^.*@/.test(sampleStack());
  const { fn = "", file, line, column } = frame;
  text = usesAtSign ? `\n${fn}@${file}:${line}:${column}` : `\n    at ${frameText(frame)}`;
  if (Object.isFrozen(frame)) writtenLines.set(frame, text);
  return text;
}

/** Frames as lines of a stack. */
export function frameLines(frames: readonly Location[]): string {
  return frames.map(frameLine).join("");
}
