// Gives each label that runs over several lines a lane, left of the code, for its bar.
//
//       lane 1
//       |lane 2
//   1 | /  outer {
//   2 | |/   inner(
//   3 | ||   );
//     | ||___^ this call
//   4 | |  }
//     | |__- in this block
//
// This follows rustc's output. A bar leaves one lane on its right for each label that starts within its lines.

import type { Point } from "../../source/types.js";
import type { ExcerptLabel } from "../blocks.js";

/** A label over several lines, with the place of its bar. */
export interface Bar {
  readonly label: ExcerptLabel;
  /** Counts from 1, at the left. */
  readonly lane: number;
  /** A later label has the same span, and draws the bar for both. */
  readonly isShared: boolean;
}

/** More overlapping bars than this would be unreadable, and the size of the drawing would grow quadratically. */
const MOST_OVERLAPPING = 16;

const isSamePoint = (a: Point, b: Point) => a.line === b.line && a.character === b.character;
const isSameSpan = (a: ExcerptLabel, b: ExcerptLabel) => isSamePoint(a.start, b.start) && isSamePoint(a.end, b.end);

/** Maps each label to the later labels that start within its lines. Labels that there is no room for are left out. */
function findNested(labels: readonly ExcerptLabel[]): Map<ExcerptLabel, ExcerptLabel[]> {
  const nested = new Map<ExcerptLabel, ExcerptLabel[]>();
  let open: ExcerptLabel[] = [];
  for (const label of labels.toSorted((a, b) => a.start.line - b.start.line || b.end.line - a.end.line)) {
    open = open.filter((earlier) => earlier.end.line >= label.start.line);
    if (open.length >= MOST_OVERLAPPING) continue;
    for (const earlier of open) nested.get(earlier)!.push(label);
    nested.set(label, []);
    open.push(label);
  }
  return nested;
}

/** The bars from top to bottom, and the number of lanes that they take. A label that does not fit gets no bar. */
export function placeBars(labels: readonly ExcerptLabel[]): { bars: Bar[]; lanes: number } {
  if (labels.length === 0) return { bars: [], lanes: 0 };
  const measured = [...findNested(labels)].map(([label, inside]) => {
    const others = inside.filter((other) => !isSameSpan(label, other));
    return { label, lanesOnRight: Math.min(others.length, MOST_OVERLAPPING), isShared: others.length < inside.length };
  });
  const lanes = measured.reduce((most, { lanesOnRight }) => Math.max(most, lanesOnRight + 1), 0);
  const bars = measured.map(({ label, lanesOnRight, isShared }) => ({ label, lane: lanes - lanesOnRight, isShared }));
  return { bars, lanes };
}
