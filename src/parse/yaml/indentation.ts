// Finds the line that is indented wrongly. The parser fails at the first line that does not fit those above it, but
// the slip may be in one of them:
//
//   web:
//      image: x      the slip
//     restart: y     the parser's error
//     ports: []

import { countOf } from "../../internal/lists.js";
import { insertion } from "../text-format.js";
import { depthOf, type Line } from "./lines.js";
import type { Slip } from "./slips.js";

const SHIFTS = [-1, 1, -2, 2, -3, 3, -4, 4];

/** A trial shift of one line to the left or right, with a score for how odd the resulting layout looks. */
interface Move extends Slip {
  readonly index: number;
  readonly oddness: number;
}

const opensBlock = ({ text }: Line) => text.split(" #", 1)[0]!.trimEnd().endsWith(":");
const keyOf = ({ text, column }: Line) => text.slice(column).split(":", 1)[0];

/** Whether another line has the same key as this one, at this indentation. */
function hasSameKeyAt(lines: readonly Line[], line: Line, indent: number): boolean {
  const key = keyOf(line);
  return lines.some(
    (other) => other !== line && other.indent === indent && other.text.startsWith(`${key}:`, other.column),
  );
}

/** How many spaces this file usually indents by under a key, for a nested key and for a list item. */
function usualSteps(lines: readonly Line[]): { key: number; item: number } {
  const commonest = (isItem: boolean) => {
    const counts = new Map<number, number>([[2, 0.5]]);
    lines.forEach(({ indent, column }, index) => {
      const above = lines[index - 1];
      const step = indent - (above?.column ?? 0);
      if (above && opensBlock(above) && column > indent === isItem && step >= (isItem ? 0 : 1))
        counts.set(step, (counts.get(step) ?? 0) + 1);
    });
    return [...counts].reduce((best, each) => (each[1] > best[1] ? each : best))[0];
  };
  return { key: commonest(false), item: commonest(true) };
}

/** How much each oddity adds to the score of a layout. The small ones only break ties. */
const ODDITIES = { unusualStep: 100, keyWithNoValue: 10, keyInNewColumn: 3, changeOfIndent: 1 };

/** Whether one layout has more unusually indented lines than another, ignoring the tie-breakers. */
export const isMuchOdder = (oddness: number, than: number): boolean => oddness - than > ODDITIES.unusualStep / 2;

/** How unlikely it is that someone meant to indent these lines as they are. */
function oddnessOf(lines: readonly Line[], steps: { key: number; item: number }): number {
  const parents: Line[] = [];
  let oddness = 0;
  lines.forEach((line, index) => {
    while (parents.length > 0 && depthOf(parents.at(-1)!) >= depthOf(line)) parents.pop();
    const parent = parents.at(-1);
    if (!line.text.startsWith("---")) parents.push(line);
    const isItem = line.column > line.indent;
    const isInItem = parent && parent.column > parent.indent && line.indent === parent.column;
    const usual = parent ? parent.column + (isItem ? steps.item : steps.key) : 0;
    if (!isInItem && line.indent !== usual) oddness += ODDITIES.unusualStep;
    const next = lines[index + 1];
    if (next && opensBlock(line) && depthOf(next) <= line.column) oddness += ODDITIES.keyWithNoValue;
    if (next && next.indent !== line.indent) oddness += ODDITIES.changeOfIndent;
  });
  return oddness;
}

function slipFor({ start, text, indent }: Line, shift: number): Slip {
  const direction = shift < 0 ? "too far" : "too little";
  const problem = {
    start: start + indent,
    end: start + indent + /^\S*/.exec(text.slice(indent))![0].length,
    message: `this line is indented ${direction}`,
    label: `indented by ${countOf(indent, "space")}`,
    help: `indent it by ${countOf(indent + shift, "space")}`,
  };
  return {
    problem,
    repair: [shift < 0 ? { start, end: start - shift, text: "" } : insertion(start, " ".repeat(shift))],
  };
}

/** Every way to shift one of the suspect lines, likeliest first. Each is scored on the lines in `near`. */
export function movesFor(lines: readonly Line[], suspects: readonly number[], near: readonly number[]): Move[] {
  const steps = usualSteps(lines);
  const moves = SHIFTS.flatMap((shift) =>
    suspects.flatMap((index) => {
      const line = lines[index]!;
      if (line.indent + shift < 0) return [];
      const moved = { ...line, indent: line.indent + shift, column: line.column + shift };
      const twins = Number(hasSameKeyAt(lines, line, line.indent)) - Number(hasSameKeyAt(lines, line, moved.indent));
      const layout = near.map((each) => (each === index ? moved : lines[each]!));
      const oddness = oddnessOf(layout, steps) + twins * ODDITIES.keyInNewColumn;
      return { ...slipFor(line, shift), index, oddness };
    }),
  );
  return moves.sort((a, b) => a.oddness - b.oddness);
}
