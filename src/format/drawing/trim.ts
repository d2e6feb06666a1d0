// Cuts the middle out of a span that is more than twice as wide as the drawing. On a huge line, it also cuts the
// middle out of a long gap between labels.
//
//   call(one, two, three, four, five, six, seven)          call(one, t...x, seven)
//       ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^    →         ^^^^^^^...^^^^^^^^^
//       |<side>|<──────── removed ────>|<─side─>|

import { clamp } from "../../source/offsets.js";
import { DOTS, sliceCells } from "./cells.js";
import type { Mark, MarkedLine } from "./marks.js";
import { markedStretch, type Stretch } from "./window.js";

const NARROWEST_SIDE = 5;
/** Of a very long line, only about this much is stored on each side of a span's end, so no more can be drawn. */
const WIDEST_SIDE = 190;

/** The stretches between one end of a mark and the next. */
function gapsBetweenEnds(marks: readonly Mark[]): Stretch[] {
  const ends = [...new Set(marks.flatMap((mark) => [mark.from, mark.to]))].sort((a, b) => a - b);
  return ends.slice(1).map((to, index) => ({ from: ends[index]!, to }));
}

function stretchesToRemove({ marks, breaks }: MarkedLine, width: number, offCentre: number): Stretch[] {
  const isHugeLine = breaks.length > 0;
  const side = clamp(width / 3, NARROWEST_SIDE, WIDEST_SIDE);
  const shift = !isHugeLine && Math.abs(offCentre) < side ? offCentre : 0;
  const isWorthCutting = ({ from, to }: Stretch) => {
    const isMarked = marks.some((mark) => mark.from <= from && to <= mark.to);
    const isTooLong = to - from > 2 * width && (isHugeLine || isMarked);
    const lacksText = breaks.some((column) => from < column && column < to);
    return (isTooLong || lacksText) && to - from > 2 * side + DOTS.length;
  };
  return gapsBetweenEnds(marks)
    .filter(isWorthCutting)
    .map(({ from, to }) => ({ from: from + side + shift, to: to - side + shift }));
}

const isShort = ({ cells, breaks }: MarkedLine, width: number) => cells.length <= 2 * width && breaks.length === 0;

function cutLine(line: MarkedLine, width: number, offCentre: number): MarkedLine {
  if (isShort(line, width)) return line;
  const removed = stretchesToRemove(line, width, offCentre);
  if (removed.length === 0) return line;

  const keptStretches = [0, ...removed.map(({ to }) => to)].map((from, index) =>
    sliceCells(line.cells, from, removed[index]?.from ?? line.cells.length),
  );
  const columnAfterCuts = (column: number) =>
    removed.filter(({ to }) => to <= column).reduce((at, { from, to }) => at - (to - from) + DOTS.length, column);
  return {
    ...line,
    cells: keptStretches.flatMap((cells, index) => (index === 0 ? cells : [...DOTS, ...cells])),
    marks: line.marks.map((mark) => ({ ...mark, from: columnAfterCuts(mark.from), to: columnAfterCuts(mark.to) })),
    cuts: removed.map(({ from }) => columnAfterCuts(from)),
  };
}

/** The lines with their long middles cut out. `codeColumn` is where the code starts in a drawn row. */
export function cutMiddles(lines: readonly MarkedLine[], width: number, codeColumn: number): MarkedLine[] {
  if (lines.every((line) => isShort(line, width))) return [...lines];
  // In rustc's output the cut is off centre by this much.
  const offCentre = markedStretch(lines).from - codeColumn;
  return lines.map((line) => cutLine(line, width, offCentre));
}
