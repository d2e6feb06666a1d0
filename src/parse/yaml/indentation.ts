// Finds the line that is indented wrongly. The parser fails at the first line that does not fit those above it, but
// the slip may be in one of them:
//
//   web:
//      image: x      the slip
//     restart: y     the parser's error
//     ports: []

import { insertion } from "../text-format.js";
import { depthOf, ENTRY_START, type Line } from "./lines.js";
import type { Slip } from "./slips.js";

const SHIFTS = [-1, 1, -2, 2, -3, 3, -4, 4];

/** A line moved left or right, and how well the lines then follow the file's own style. Lower is better. */
export interface Move extends Slip {
  readonly index: number;
  readonly misfits: number;
  /** Whether the move is so small, and so plainly an improvement, that it can be a fix. */
  readonly isSmall: boolean;
}

/** How far the file usually indents a key, and a list, under a key. */
function usualSteps(lines: readonly Line[]): { key: number; item: number } {
  const commonest = (isItem: boolean) => {
    const counts = new Map<number, number>([[2, 0.5]]);
    lines.forEach(({ indent, column }, index) => {
      const above = lines[index - 1];
      const step = indent - (above?.column ?? 0);
      if (above?.text.endsWith(":") && column > indent === isItem && step >= (isItem ? 0 : 1))
        counts.set(step, (counts.get(step) ?? 0) + 1);
    });
    return [...counts].reduce((best, each) => (each[1] > best[1] ? each : best))[0];
  };
  return { key: commonest(false), item: commonest(true) };
}

/** How many lines are not where their parent and the usual step would put them. */
function countMisfits(lines: readonly Line[], steps: { key: number; item: number }): number {
  const parents: Line[] = [];
  return lines.filter((line) => {
    while (parents.length > 0 && depthOf(parents.at(-1)!) >= depthOf(line)) parents.pop();
    const parent = parents.at(-1);
    parents.push(line);
    const isItem = line.column > line.indent;
    if (!parent) return line.indent > 0;
    const isInItem = parent.column > parent.indent && line.indent === parent.column;
    return !isInItem && line.indent !== parent.column + (isItem ? steps.item : steps.key);
  }).length;
}

function slipFor({ start, text, indent }: Line, shift: number): Slip {
  const direction = shift < 0 ? "too far" : "too little";
  const spaces = (count: number) => `${count} ${count === 1 ? "space" : "spaces"}`;
  const problem = {
    start: start + indent,
    end: start + indent + /^\S*/.exec(text.slice(indent))![0].length,
    message: `this line is indented ${direction}`,
    label: `indented by ${spaces(indent)}`,
    help: `indent it by ${spaces(indent + shift)}`,
  };
  return {
    problem,
    repair: [shift < 0 ? { start, end: start - shift, text: "" } : insertion(start, " ".repeat(shift))],
  };
}

/** The ways to move one of the suspect lines, the likeliest first. `near` are the lines that are judged. */
export function movesFor(lines: readonly Line[], suspects: readonly number[], near: readonly number[]): Move[] {
  const steps = usualSteps(lines);
  const misfitsWith = (index: number, moved: Line) =>
    countMisfits(
      near.map((each) => (each === index ? moved : lines[each]!)),
      steps,
    );
  const before = misfitsWith(0, lines[0]!);
  const moves = SHIFTS.flatMap((shift) =>
    suspects.flatMap((index) => {
      const line = lines[index]!;
      if (line.indent + shift < 0) return [];
      const misfits = misfitsWith(index, { ...line, indent: line.indent + shift, column: line.column + shift });
      const isSmall = Math.abs(shift) === 1 && misfits < before && ENTRY_START.test(line.text.slice(line.indent));
      return { ...slipFor(line, shift), index, misfits, isSmall };
    }),
  );
  return moves.sort((a, b) => a.misfits - b.misfits);
}
