import { isPlainAscii } from "../width.js";
import type { Mark } from "./marks.js";

/** A mark and its level below the source line. At level 0 its text follows the underline. */
export interface Stacked {
  readonly mark: Mark;
  readonly level: number;
}

const encoder = /* @__PURE__ */ new TextEncoder();

/** The room that a label's text is given. rustc counts UTF-8 bytes, which is never less than the columns. */
export function labelLength(text: string): number {
  return isPlainAscii(text) ? text.length : encoder.encode(text).length;
}

const hasBar = (mark: Mark) => mark.shape !== "underline";

/** Whether two marks collide when `left` reaches `extra` columns past its end. */
function collides(left: Mark, right: Mark, extra: number): boolean {
  return (left.from <= right.from && right.from < left.to + extra) || (right.from <= left.from && left.from < right.to);
}

/** Whether the text of `mark` would be written over the underline of `other`. */
function isInTheWay(mark: Mark, other: Mark): boolean {
  const isSameSpan = other.from === mark.from && other.to === mark.to;
  return collides(other, mark, 0) && !(isSameSpan && !other.text);
}

/** Whether `next`, further left, cannot share a level with `mark`. */
function needsOwnLevel(mark: Mark, next: Mark, level: number): boolean {
  if (hasBar(mark)) {
    if (next.text || hasBar(next)) return true;
  } else if (mark.text && hasBar(next)) return true;
  if (!next.text || !collides(next, mark, labelLength(next.text) + 2)) return false;
  return !!mark.text || (next.to <= mark.to && level === 0);
}

/** Gives each mark a level, from the right, so that no text runs into another. Returns them and the rows needed. */
export function stack(marks: readonly Mark[]): { stacked: Stacked[]; height: number } {
  const fromRight = marks.toSorted((a, b) => b.from - a.from);
  let level = 0;
  const stacked = fromRight.map((mark, index) => {
    const rest = fromRight.slice(index + 1);
    if (level === 0 && mark.text && rest.some((other) => isInTheWay(mark, other))) level++;
    const placed = { mark, level };
    if (rest.some((next) => needsOwnLevel(mark, next, level))) level++;
    return placed;
  });
  if (marks.every((mark) => mark.shape === "opens")) {
    // Bars that only open are drawn from the left, so that their lines do not cross.
    return { stacked: stacked.map(({ mark, level: own }) => ({ mark, level: level - own })), height: level + 1 };
  }
  return { stacked, height: level ? level + 2 : 1 };
}
