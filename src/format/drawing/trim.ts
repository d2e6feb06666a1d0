import { sliceCells } from "./cells.js";
import type { MarkedLine } from "./marks.js";
import { labelLength } from "./stacking.js";

/** The columns of the source that are drawn. */
export interface Window {
  readonly left: number;
  /** Where a line of this length is cut on the right. */
  readonly rightOf: (length: number) => number;
}

/** The context kept on each side of what is marked. It also holds the `...`. */
const CONTEXT = 6;
/** Indentation up to this much is drawn in full, and deeper indentation is cut down to `INDENT_KEPT`. */
const DEEPEST_INDENT = 20;
const INDENT_KEPT = 16;
const NARROWEST_SIDE = 5;
/** As wide as the stretch that is kept of a very long line, on each side of a span's end. */
const WIDEST_SIDE = 190;

function leftOfMarks(lines: readonly MarkedLine[]): number {
  // A line inside a span counts as marked from its start.
  const firstOf = ({ marks }: MarkedLine) => (marks.length ? Math.min(...marks.map((mark) => mark.from)) : 0);
  return Math.max(lines.reduce((first, line) => Math.min(first, firstOf(line)), Infinity) - CONTEXT, 0);
}

/** Cuts the middle out of each span over twice the width, and out of each gap between labels on a huge line. */
function cutLine(line: MarkedLine, width: number, offset: number): MarkedLine {
  const { cells, marks, breaks } = line;
  if (cells.length <= 2 * width && !breaks.length) return line;
  const side = Math.min(Math.max(Math.floor(width / 3), NARROWEST_SIDE), WIDEST_SIDE);
  const shift = !breaks.length && Math.abs(offset) < side ? offset : 0;
  const edges = [...new Set(marks.flatMap((mark) => [mark.from, mark.to]))].sort((a, b) => a - b);
  const removed: [from: number, to: number][] = [];
  edges.slice(1).forEach((to, index) => {
    const from = edges[index]!;
    const isLong =
      to - from > 2 * width && (breaks.length > 0 || marks.some((mark) => mark.from <= from && to <= mark.to));
    const isBroken = breaks.some((column) => from < column && column < to);
    if ((isLong || isBroken) && to - from > 2 * side + 3) removed.push([from + side + shift, to - side + shift]);
  });
  if (!removed.length) return line;

  const moved = (column: number) =>
    removed.reduce((at, [from, to]) => (to <= column ? at - (to - from - 3) : at), column);
  const kept = [...removed, [cells.length, 0] as const].flatMap(([from], index) => {
    const stretch = sliceCells(cells, removed[index - 1]?.[1] ?? 0, from);
    return index ? [".", ".", ".", ...stretch] : stretch;
  });
  const shifted = marks.map((mark) => ({ ...mark, from: moved(mark.from), to: moved(mark.to) }));
  return { ...line, cells: kept, marks: shifted, cuts: removed.map(([from]) => moved(from)) };
}

/** The lines with their long middles cut out. `codeColumn` is where the code starts in a drawn row. */
export function cutMiddles(lines: readonly MarkedLine[], width: number, codeColumn: number): MarkedLine[] {
  // rustc measures the cut in columns of the drawn row, which moves it off centre by this much.
  const offset = leftOfMarks(lines) - codeColumn;
  return lines.map((line) => cutLine(line, width, offset));
}

/** Chooses the same columns for all of a file's lines: as many as fit, around what is marked. */
export function chooseWindow(lines: readonly MarkedLine[], width: number): Window {
  let indent = Infinity;
  let first = Infinity;
  let last = 0;
  let lastWithText = 0;
  let longest = 0;
  for (const { cells, marks } of lines) {
    const firstInk = cells.findIndex((cell) => cell.trim());
    if (firstInk >= 0) indent = Math.min(indent, firstInk);
    longest = Math.max(longest, cells.length);
    for (const { from, to, text } of marks) {
      first = Math.min(first, from);
      last = Math.max(last, to);
      lastWithText = Math.max(lastWithText, to + (text ? labelLength(text) + 1 : 0));
    }
  }
  const inkLeft = Math.max(Math.min(indent, first) - CONTEXT, 0);
  const markLeft = leftOfMarks(lines);
  const markRight = last + CONTEXT;
  const textRight = lastWithText + CONTEXT;

  let left = inkLeft > DEEPEST_INDENT ? inkLeft - INDENT_KEPT : 0;
  let right = Math.max(longest, left);
  const hasCuts = lines.some((line) => line.cuts);
  if (hasCuts || (right - left > width && markRight - markLeft > width)) {
    [left, right] = [markLeft, markRight];
  } else if (right - left > width) {
    if (textRight - inkLeft <= width) left = inkLeft;
    else if (textRight - markLeft <= width) left = markLeft - Math.floor((width - (textRight - markLeft)) / 2);
    else left = markLeft - Math.floor((width - (markRight - markLeft)) / 5) * 2;
    left = Math.max(left, 0);
    right = left + width;
  }
  return { left, rightOf: (length) => (length - left <= width && !hasCuts ? length : Math.min(length, right)) };
}
