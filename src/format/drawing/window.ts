// Chooses which columns of a file's lines are drawn. All its lines get the same ones, so that they stay aligned.
//
//   |<──────────────── code and texts ────────────────>|
//                    |<──────── marks and texts ───────>|
//                    |<─── marks ───>|
//   let total = compute(first, second, third, fourth, fifth, sixth);
//                          ^^^^ the label's text
//
// This follows rustc's output. If the lines fit, they are drawn whole. Otherwise we draw the widest of the three
// stretches above that fits, and share out the spare columns around it. The marks are drawn even if they do not fit.

import { gather } from "../../internal/lists.js";
import type { MarkedLine } from "./marks.js";
import { labelLength } from "./stacking.js";

/** The columns from `from` up to `to`. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** The columns that are drawn. */
export interface Window {
  readonly left: number;
  /** Where a line of this length is cut on the right. */
  readonly rightOf: (length: number) => number;
}

/** The columns kept on each side of a stretch. They also hold the `...`. */
const CONTEXT = 6;
/** Indentation up to this much is drawn in full, and deeper indentation is cut down to `INDENT_KEPT`. */
const DEEPEST_INDENT = 20;
const INDENT_KEPT = 16;

const least = (numbers: readonly number[]) => numbers.reduce((a, b) => Math.min(a, b), Infinity);
const greatest = (numbers: readonly number[]) => numbers.reduce((a, b) => Math.max(a, b), 0);
const lengthOf = ({ from, to }: Stretch) => to - from;

function withContext(starts: readonly number[], ends: readonly number[]): Stretch {
  return { from: Math.max(least(starts) - CONTEXT, 0), to: greatest(ends) + CONTEXT };
}

/** The stretch that holds every mark. A line inside a span counts as marked from its start. */
export function markedStretch(lines: readonly MarkedLine[]): Stretch {
  const starts = lines.map(({ marks }) => (marks.length > 0 ? least(marks.map((mark) => mark.from)) : 0));
  return withContext(
    starts,
    gather(lines, ({ marks }) => marks.map((mark) => mark.to)),
  );
}

/** The stretch from where the code starts to where the last label's text ends. */
function codeAndTexts(lines: readonly MarkedLine[]): Stretch {
  const marks = gather(lines, (line) => line.marks);
  const indents = lines.map(({ cells }) => cells.findIndex((cell) => cell.trim())).filter((indent) => indent >= 0);
  const textEnds = marks.map(({ to, text }) => (text ? to + 1 + labelLength(text) : to));
  return withContext([...indents, ...marks.map((mark) => mark.from)], textEnds);
}

function stretchToDraw(lines: readonly MarkedLine[], width: number): Stretch {
  const longest = greatest(lines.map((line) => line.cells.length));
  const code = codeAndTexts(lines);
  const wholeLines = { from: code.from > DEEPEST_INDENT ? code.from - INDENT_KEPT : 0, to: longest };
  if (lengthOf(wholeLines) <= width) return wholeLines;

  const marks = markedStretch(lines);
  if (lengthOf(marks) > width) return marks;
  const candidates = [
    { stretch: code, spareOnLeft: () => 0 },
    { stretch: { from: marks.from, to: code.to }, spareOnLeft: (spare: number) => Math.floor(spare / 2) },
    { stretch: marks, spareOnLeft: (spare: number) => 2 * Math.floor(spare / 5) },
  ];
  const { stretch, spareOnLeft } = candidates.find((candidate) => lengthOf(candidate.stretch) <= width)!;
  const from = Math.max(stretch.from - spareOnLeft(width - lengthOf(stretch)), 0);
  return { from, to: from + width };
}

/** The columns to draw of a file's lines, when there is room for `width` of them. */
export function chooseWindow(lines: readonly MarkedLine[], width: number): Window {
  // If the middle of any line has been cut out, only the marked stretch is drawn.
  const hasCuts = lines.some((line) => line.cuts);
  const { from, to } = hasCuts ? markedStretch(lines) : stretchToDraw(lines, width);
  const fits = (length: number) => !hasCuts && length - from <= width;
  return { left: from, rightOf: (length) => (fits(length) ? length : Math.min(length, to)) };
}
