import { innerLines } from "../../source/drawn-lines.js";
import { piecesOnLine } from "../../source/offsets.js";
import type { Excerpt } from "../../source/types.js";
import type { ExcerptLabel } from "../blocks.js";
import { oneLine } from "../style.js";
import { placeBars } from "./bars.js";
import { type Cells, toCells } from "./cells.js";
import { piecesAround } from "./pieces.js";

// Turns labels, which point at characters, into marks, which are columns on one line.
//
//   let x = call(       a label on one line is one mark, an "underline"
//       -   ^
//           └ "opens"   a label over several lines is two
//     1);
//      ^ "closes"

/** The part of a label that is on one line, in columns. */
export interface Mark {
  /** `opens` and `closes` are the two ends of a label that runs over several lines. */
  readonly shape: "underline" | "opens" | "closes";
  readonly from: number;
  readonly to: number;
  readonly text: string;
  readonly primary: boolean;
  /** For a label over several lines: which column left of the code holds its bar, from 1. */
  readonly lane: number;
}

/** A source line that is drawn, with what is marked on it. */
export interface MarkedLine extends Pick<Cells, "cells" | "breaks"> {
  readonly number: number;
  readonly marks: readonly Mark[];
  /** The columns where a stretch was cut out of the middle. */
  readonly cuts: readonly number[] | undefined;
}

/** More labels than this on one line would be unreadable, and the size of the drawing would grow quadratically. */
const MOST_ON_A_LINE = 32;

const isMultiline = ({ start, end }: ExcerptLabel) => start.line !== end.line;

/** A label's text, safe to print. It keeps its line breaks. */
const labelText = (text: string) => text.split(/\r?\n/).map(oneLine).join("\n");

/** The labels that fit, in their order. Primary ones get room first. */
function labelsThatFit(labels: readonly ExcerptLabel[]): readonly ExcerptLabel[] {
  if (labels.length <= MOST_ON_A_LINE) return labels;
  const primaryFirst = [...labels.filter((label) => label.primary), ...labels.filter((label) => !label.primary)];
  const countOnLine = new Map<number, number>();
  const kept = new Set<ExcerptLabel>();
  for (const label of primaryFirst) {
    const count = countOnLine.get(label.start.line) ?? 0;
    countOnLine.set(label.start.line, count + 1);
    if (count < MOST_ON_A_LINE) kept.add(label);
  }
  return labels.filter((label) => kept.has(label));
}

/** The lines that one file's labels touch, in order; the lanes their bars need; and how many labels did not fit. */
export function markLines(
  source: Excerpt,
  all: readonly ExcerptLabel[],
): { lines: MarkedLine[]; lanes: number; omitted: number } {
  const labels = labelsThatFit(all);
  const underlined = labels.filter((label) => !isMultiline(label));
  const { bars, lanes } = placeBars(labels.filter(isMultiline));
  const ends = new Map<number, number[]>();
  for (const { start, end } of [...underlined, ...bars.map((bar) => bar.label)]) {
    for (const { line, character } of [start, end]) ends.set(line, [...(ends.get(line) ?? []), character]);
  }

  const lines = new Map<number, Cells & MarkedLine & { marks: Mark[] }>();
  const lineAt = (number: number) => {
    if (!lines.has(number)) {
      const { cells, breaks, columnOf } = toCells(piecesAround(source, number, ends.get(number)));
      lines.set(number, { number, marks: [], cells, breaks, columnOf, cuts: undefined });
    }
    return lines.get(number)!;
  };

  for (const { start, end, text, primary } of underlined) {
    const { marks, columnOf } = lineAt(start.line);
    const from = columnOf(start.character, false);
    const to = start.character === end.character ? from : columnOf(end.character, true);
    marks.push({ shape: "underline", from, to: Math.max(to, from + 1), text: labelText(text), primary, lane: 0 });
  }

  for (const { label, lane, isShared } of bars) {
    const { start, end, text, primary } = label;
    if (!isShared) {
      const { marks, columnOf } = lineAt(start.line);
      const from = columnOf(start.character, false);
      marks.push({ shape: "opens", from, to: from + 1, text: "", primary, lane });
      const textOf = (line: number) => piecesOnLine(source.lines, line)[0]?.text;
      for (const line of innerLines(start.line, end.line, textOf)) if (textOf(line) !== undefined) lineAt(line);
    }
    const { marks, columnOf } = lineAt(end.line);
    const to = columnOf(end.character, true);
    const shape = isShared ? "underline" : "closes";
    marks.push({ shape, from: Math.max(to - 1, 0), to: Math.max(to, 1), text: labelText(text), primary, lane });
  }
  const ordered = [...lines.values()].sort((a, b) => a.number - b.number);
  return { lines: ordered, lanes, omitted: all.length - underlined.length - bars.length };
}
