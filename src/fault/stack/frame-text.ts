import type { Location } from "../types.js";

/** A frame as V8 prints it. */
export function frameText({ fn, file, line, column }: Location): string {
  const position = `${file}:${line}:${column}`;
  return fn ? `${fn} (${position})` : position;
}

/** Frames as lines of a stack, each behind a line break. */
export function frameLines(frames: readonly Location[]): string {
  return frames.map((frame) => `\n    at ${frameText(frame)}`).join("");
}
