import { innerLines } from "../../source/drawn-lines.js";
import type { Excerpt } from "../../source/types.js";
import type { PlacedLabel } from "../blocks.js";
import { oneLine } from "../style.js";
import { type Cells, toCells } from "./cells.js";
import { piecesAround, piecesOf } from "./pieces.js";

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

/** More than this cannot be read, and would take rows or columns by the square. */
const MOST_ON_A_LINE = 32;
const MOST_OVERLAPPING = 16;

const isMultiline = ({ start, end }: PlacedLabel) => start.line !== end.line;
const isSameSpan = (a: PlacedLabel, b: PlacedLabel) =>
  (["start", "end"] as const).every((side) => a[side].line === b[side].line && a[side].character === b[side].character);

/** The labels that fit, in their order. Primary ones get room first. */
function thin(labels: readonly PlacedLabel[]): readonly PlacedLabel[] {
  if (labels.length <= MOST_ON_A_LINE) return labels;
  const counts = new Map<number, number>();
  const fits = ({ start }: PlacedLabel) =>
    counts.set(start.line, (counts.get(start.line) ?? 0) + 1).get(start.line)! <= MOST_ON_A_LINE;
  const kept = new Set(
    [...labels.filter((label) => label.primary), ...labels.filter((label) => !label.primary)].filter(fits),
  );
  return labels.filter((label) => kept.has(label));
}

interface Bar {
  readonly label: PlacedLabel;
  /** How many later bars cross this one's lines. The more, the further left it goes. */
  crossings: number;
  /** A later label has the same span, and draws the bar for both. */
  isShared: boolean;
}

function toBars(labels: readonly PlacedLabel[]): Bar[] {
  const bars: Bar[] = [];
  let group: Bar[] = [];
  for (const label of labels.toSorted((a, b) => a.start.line - b.start.line || b.end.line - a.end.line)) {
    const crosses = (bar: Bar) => bar.label.end.line >= label.start.line;
    if (!group.some(crosses)) group = [];
    if (group.length >= MOST_OVERLAPPING) group = group.filter(crosses);
    if (group.length >= MOST_OVERLAPPING) continue;
    for (const earlier of group.filter(crosses)) {
      if (isSameSpan(earlier.label, label)) earlier.isShared = true;
      else earlier.crossings = Math.min(earlier.crossings + 1, MOST_OVERLAPPING);
    }
    const bar = { label, crossings: 0, isShared: false };
    group.push(bar);
    bars.push(bar);
  }
  return bars;
}

/** The lines that one file's labels touch, in order; the lanes their bars need; and how many labels did not fit. */
export function markLines(
  source: Excerpt,
  all: readonly PlacedLabel[],
): { lines: MarkedLine[]; lanes: number; omitted: number } {
  const labels = thin(all);
  const underlined = labels.filter((label) => !isMultiline(label));
  const bars = toBars(labels.filter(isMultiline));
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
    marks.push({ shape: "underline", from, to: Math.max(to, from + 1), text: oneLine(text), primary, lane: 0 });
  }

  const lanes = bars.reduce((most, bar) => Math.max(most, bar.crossings + 1), 0);
  for (const { label, crossings, isShared } of bars) {
    const { start, end, text, primary } = label;
    const lane = lanes - crossings;
    if (!isShared) {
      const { marks, columnOf } = lineAt(start.line);
      const from = columnOf(start.character, false);
      marks.push({ shape: "opens", from, to: from + 1, text: "", primary, lane });
      const textOf = (line: number) => piecesOf(source, line)[0]?.text;
      for (const line of innerLines(start.line, end.line, textOf)) if (textOf(line) !== undefined) lineAt(line);
    }
    const { marks, columnOf } = lineAt(end.line);
    const to = columnOf(end.character, true);
    const shape = isShared ? "underline" : "closes";
    marks.push({ shape, from: Math.max(to - 1, 0), to: Math.max(to, 1), text: oneLine(text), primary, lane });
  }
  const ordered = [...lines.values()].sort((a, b) => a.number - b.number);
  return { lines: ordered, lanes, omitted: all.length - underlined.length - bars.length };
}
