// Draws a fix as rustc does. Which of these four shapes it gets depends on the lines that result from the fix.
//
//   one line, nothing lost    3 | let mut sum = 0;      one line, code lost    3 - drop(a);
//                               |     +++                                      3 + let _ = a;
//
//   only new lines            1 + use std::fmt;         several lines          3 ~ let a = { one;
//                                                                              4 | two;
//                                                                              5 + three }

import { displayWidth } from "../width.js";
import { shownText, toCells } from "./cells.js";
import { type Drawing, gutterRow } from "./draw.js";
import { longestKept, shorten } from "./fit.js";
import { type LinePart, lineTextOf, type Patch, type PatchLine } from "./patch-lines.js";
import { type Canvas, fillColumns, type Row, type Segment, toRow } from "./rows.js";

/** A run of up to this many unchanged lines is drawn in full. A longer run shows only its first and last lines. */
const MOST_UNCHANGED = 3;
const MOST_ROWS = 100;
/** The text that is kept on each side of a change, on a line that is too wide. */
const CONTEXT = 40;

const isChanged = ({ parts }: PatchLine) => parts.some((part) => part.change);
const isAllNew = ({ parts }: PatchLine) => parts.length === 1 && parts[0]!.change !== undefined;
const ELLIPSIS: Row = [{ text: "...", role: "gutter" }];

/** A line's parts in `width` columns, unless the change itself is too wide for that. */
function fittedParts({ parts }: PatchLine, width: number): LinePart[] {
  const cells = parts.map(({ text }) => toCells([{ line: 1, column: 1, character: 0, text }]).cells);
  const changed = cells.filter((_, index) => parts[index]!.change).flat().length;
  const lengths = cells.map(({ length }, index) => (parts[index]!.change ? 0 : length));
  const most = longestKept(lengths, width - changed);
  return parts.map(({ change }, index) => ({
    text: shorten(cells[index]!, change ? Infinity : most, index === 0, index === parts.length - 1).join(""),
    change,
  }));
}

/** A line's parts, ready to print. If the line is too wide, its long unchanged parts are shortened. */
function shownParts(line: PatchLine, { style, gutter }: Drawing): LinePart[] {
  if (style.wraps) return fittedParts(line, style.width - gutter - " | ".length);
  const isTooWide = lineTextOf(line).length > style.width;
  return line.parts.map(({ text, change }, index, { length }) => {
    if (change || !isTooWide || text.length <= 2 * CONTEXT) return { text: shownText(text), change };
    const head = index > 0 || length === 1 ? text.slice(0, CONTEXT) : "";
    const tail = index < length - 1 ? text.slice(-CONTEXT) : "";
    return { text: shownText(`${head}...${tail}`.replace(/\p{Cs}/gu, "")) };
  });
}

function codeRow(line: PatchLine, sign: "|" | "+" | "-" | "~", drawing: Drawing): Row {
  const role = sign === "-" ? "removed" : "added";
  const code = shownParts(line, drawing).map(({ text, change }): Segment => ({ text, role: change && role }));
  return [
    { text: String(line.number).padStart(drawing.gutter), role: "gutter" },
    { text: " " },
    { text: sign, role: sign === "|" ? "gutter" : role },
    ...(sign === "|" && !lineTextOf(line) ? [] : [{ text: " " }, ...code]),
  ];
}

/** `+++` under each insertion. The space around new text gets no mark. */
function underlineRow(line: PatchLine, drawing: Drawing): Row {
  const canvas: Canvas = [];
  let column = 0;
  for (const { text, change } of shownParts(line, drawing)) {
    const marked = text.trim() || text;
    const from = column + text.indexOf(marked);
    if (change) fillColumns(canvas, from, from + displayWidth(marked), "+", "added");
    column += displayWidth(text);
  }
  return gutterRow(drawing, "", toRow(canvas));
}

/** The removed lines, then the line that replaces them. If that equals the last removed one, neither is drawn. */
function removalRows(before: readonly PatchLine[], after: PatchLine, drawing: Drawing): Row[] {
  const keepsLast = before.length > 1 && lineTextOf(before.at(-1)!) === lineTextOf(after);
  const removed = withGaps(keepsLast ? before.slice(0, -1) : before, (line) => codeRow(line, "-", drawing));
  return keepsLast || !lineTextOf(after) ? removed : [...removed, codeRow(after, "+", drawing)];
}

function withGaps(lines: readonly PatchLine[], draw: (line: PatchLine) => Row): Row[] {
  return lines.flatMap((line, index) =>
    index > 0 && line.number > lines[index - 1]!.number + 1 ? [ELLIPSIS, draw(line)] : [draw(line)],
  );
}

/** The lines without the middle of each long run of unchanged ones. */
function foldUnchanged(lines: readonly PatchLine[]): PatchLine[] {
  const runs: PatchLine[][] = [];
  for (const line of lines) {
    const run = runs.at(-1);
    if (run && !isChanged(line) && !isChanged(run[0]!)) run.push(line);
    else runs.push([line]);
  }
  return runs.flatMap((run) => (run.at(-1)!.number - run[0]!.number < MOST_UNCHANGED ? run : [run[0]!, run.at(-1)!]));
}

/** The lines to show. If the last edit ends in a line break, the line after it has not changed, so it is left out. */
function withoutUnchangedTail(after: readonly PatchLine[]): readonly PatchLine[] {
  const isUnchangedTail = (line: PatchLine) =>
    line.parts.every((part) => !part.change || !part.text) && line.parts[0]?.change === "insertion";
  let end = after.length;
  if (end > 1 && isUnchangedTail(after[end - 1]!)) {
    end--;
    while (end > 1 && !lineTextOf(after[end - 1]!)) end--;
  }
  return after.slice(0, end);
}

function bodyRows({ before, after: all, removesCode }: Patch, drawing: Drawing): Row[] {
  const after = withoutUnchangedTail(all);
  const [only] = after;
  const blank = gutterRow(drawing, "");
  if (after.length === 1 && removesCode) return [...removalRows(before, only!, drawing), blank];
  if (after.length === 1 && (all.length === 1 || !isAllNew(only!)))
    return [codeRow(only!, "|", drawing), underlineRow(only!, drawing)];
  const signOf = (line: PatchLine) => (isAllNew(line) ? "+" : isChanged(line) ? "~" : "|");
  return [...withGaps(foldUnchanged(after), (line) => codeRow(line, signOf(line), drawing)), blank];
}

/** The greatest line number that a patch shows. */
export function lastLineOf({ before, after }: Patch): number {
  return Math.max(before.at(-1)!.number, withoutUnchangedTail(after).at(-1)!.number);
}

/** The rows of a patch, which go under the fix's message. */
export function drawPatch(patch: Patch, drawing: Drawing): Row[] {
  const rows = bodyRows(patch, drawing);
  return [gutterRow(drawing, ""), ...(rows.length > MOST_ROWS ? [...rows.slice(0, MOST_ROWS), ELLIPSIS] : rows)];
}
