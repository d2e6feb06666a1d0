// Makes a line fit a terminal, which would wrap it and so part the marks from their text. The longest stretches
// between the ends of the marks are shortened first.
//
//   let total = compute(first, second, third, fourth, fifth);        ...ompute(first,...fifth);
//                       ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^     →              ^^^^^^...^^^^^

import { unique } from "../../internal/lists.js";
import { DOTS, sliceCells } from "./cells.js";
import type { MarkedLine } from "./marks.js";

/** The dots, and a column on each side of them. */
const SHORTEST = DOTS.length + 2;

/** The greatest length that stretches may keep if they are to fit in `room` together. */
export function longestKept(lengths: readonly number[], room: number): number {
  const shortestFirst = lengths.toSorted((a, b) => a - b);
  for (const [index, length] of shortestFirst.entries()) {
    const share = Math.floor(room / (lengths.length - index));
    if (length > share) return Math.max(share, SHORTEST);
    room -= length;
  }
  return Infinity;
}

/** A stretch of a line in at most `most` columns. The dots go as far as they can from what is marked beside it. */
export function shorten(cells: readonly string[], most: number, isFirst: boolean, isLast: boolean): readonly string[] {
  if (cells.length <= most) return cells;
  const kept = most - DOTS.length;
  const head = isLast ? kept : isFirst ? 0 : Math.ceil(kept / 2);
  return [...sliceCells(cells, 0, head), ...DOTS, ...sliceCells(cells, cells.length - kept + head, cells.length)];
}

/** A line in `width` columns, unless it has too many marks for that. */
export function fitLine(line: MarkedLine, width: number): MarkedLine {
  const marked = line.marks.flatMap(({ from, to }) => [from, to]);
  const ends = unique([0, ...marked, line.cells.length]).sort((a, b) => a - b);
  const lengths = ends.slice(1).map((end, index) => end - ends[index]!);
  const most = longestKept(lengths, width);
  const cells: string[] = [];
  const cuts: number[] = [];
  const moved = new Map([[0, 0]]);
  let column = 0;
  lengths.forEach((length, index) => {
    const [from, to] = [ends[index]!, ends[index + 1]!];
    const [isFirst, isLast] = [!marked.some((end) => end <= from), !marked.some((end) => end >= to)];
    if (length > most && !isFirst && !isLast) cuts.push(column + Math.ceil((most - DOTS.length) / 2));
    cells.push(...shorten(sliceCells(line.cells, from, to), most, isFirst, isLast));
    column += Math.min(length, most);
    moved.set(to, column);
  });
  const marks = line.marks.map((mark) => ({ ...mark, from: moved.get(mark.from)!, to: moved.get(mark.to)! }));
  return { ...line, cells, marks, cuts };
}
