import { codeFrameColumns } from "@babel/code-frame";
import { BIG_FILE, lineFor } from "../inputs.js";

export function frame(n) {
  const line = lineFor(n);
  const range = { start: { line, column: 7 }, end: { line, column: 12 } };
  return +codeFrameColumns(BIG_FILE, range, { message: "here" }).includes("^^^^^ here");
}

// It keeps nothing between calls, so every file is new to it.
export const firstFrame = frame;
