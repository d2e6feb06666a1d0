import { codeFrameColumns } from "@babel/code-frame";
import { BIG_FILE } from "../inputs.js";

export function frame(n) {
  const line = 1 + (n % 10_000);
  const range = { start: { line, column: 7 }, end: { line, column: 12 } };
  return +codeFrameColumns(BIG_FILE, range, { message: "here" }).includes("^^^^^ here");
}
