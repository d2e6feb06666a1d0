// Gives each mark on a line a level, so that no text runs into another.
//
//   let total = price + name;
//               ----- ^ ---- a string       level 0: the text follows the underline
//               |     |
//               |     cannot add these      level 1
//               a number                    level 2
//
// This follows rustc's output. Going from right to left, a mark shares the level of the one before it, or goes one
// lower if the two would collide. A text stays at level 0 only if no underline from further left overlaps its own.

import type { Mark } from "./marks.js";

/** A mark and its level below the source line. */
export interface StackedMark {
  readonly mark: Mark;
  readonly level: number;
}

/** The columns between a text and whatever is to its right. */
const GAP = 2;

/**
 * The length of text in UTF-8 bytes, counted without TextEncoder, which jsdom lacks. Each character is replaced by as
 * many digits as it has bytes, and each half of a surrogate pair counts as two.
 */
function utf8Length(text: string): number {
  return text.replace(/[\x80-\u07ff\ud800-\udfff]/g, "22").replace(/[^\0-\x7f]/g, "333").length;
}

/** The room that a label's text is given. rustc counts UTF-8 bytes, which is never less than the columns. */
export function labelLength(text: string): number {
  return text.split("\n").reduce((widest, line) => Math.max(widest, utf8Length(line)), 0);
}

/** The end of a multi-line label is joined to its bar by a line, which takes up a whole level. */
const takesWholeLevel = (mark: Mark) => mark.shape !== "underline";
const drawsOnItsLevel = (mark: Mark) => takesWholeLevel(mark) || mark.text !== "";

function runsUnder(left: Mark, right: Mark): boolean {
  const isBareRepeat = left.from === right.from && left.to === right.to && !left.text;
  return left.to > right.from && !isBareRepeat;
}

function wouldCollide(left: Mark, { mark: right, level }: StackedMark): boolean {
  const bothDraw = drawsOnItsLevel(left) && drawsOnItsLevel(right);
  if (bothDraw && [left, right].some(takesWholeLevel)) return true;
  const textReachesRight = left.text !== "" && left.to + labelLength(left.text) + GAP > right.from;
  // At level 0 the underline is in the way too, unless the text starts after it.
  const isInTheWay = right.text !== "" || (level === 0 && left.to <= right.to);
  return textReachesRight && isInTheWay;
}

/** The marks from right to left with their levels, and the rows that they need. */
export function stackMarks(marks: readonly Mark[]): { stacked: StackedMark[]; height: number } {
  const unplaced = marks.toSorted((a, b) => b.from - a.from);
  const stacked: StackedMark[] = [];
  let level = 0;
  for (let mark = unplaced.shift(); mark; mark = unplaced.shift()) {
    const mustLeaveTopLevel = mark.text !== "" && unplaced.some((left) => runsUnder(left, mark));
    const placed = { mark, level: mustLeaveTopLevel ? Math.max(level, 1) : level };
    stacked.push(placed);
    level = unplaced.some((left) => wouldCollide(left, placed)) ? placed.level + 1 : placed.level;
  }
  if (marks.every((mark) => mark.shape === "opens")) {
    // If every mark on the line opens a multi-line label, the levels are reversed so that their lines do not cross.
    return { stacked: stacked.map((each) => ({ ...each, level: level - each.level })), height: level + 1 };
  }
  return { stacked, height: level === 0 ? 1 : level + 2 };
}
