import { cached } from "../../internal/cached.js";
import { gather } from "../../internal/lists.js";
import type { Excerpt } from "../../source/types.js";
import { type ExcerptLabel, type ExcerptSpan, mainLabelOf } from "../blocks.js";
import type { Style } from "../style.js";
import type { Role } from "../theme.js";
import { cutCells, toCells } from "./cells.js";
import { fitLine } from "./fit.js";
import { drawMarks, roleOf } from "./line.js";
import { type Mark, type MarkedLine, markLines } from "./marks.js";
import { piecesAround } from "./pieces.js";
import { type Canvas, fillColumns, type Row, toRow } from "./rows.js";
import { cutMiddles } from "./trim.js";
import { chooseWindow, markedStretch, type Window } from "./window.js";

// Puts the lines of each file together, behind a gutter.
//
//     --> main.x:2:7         the heading of the main label's file
//      |
//    2 | / call(             a code row: gutter, lanes, code
//    3 | |   1);
//      | |____^ this call    a row of marks
//   ...                      lines that are left out
//      |
//     ::: other.x:9:1        the heading of any other file

/** What all the drawings of one block share. */
export interface Drawing {
  /** The width of the line numbers, in columns. */
  readonly gutter: number;
  /** The colour of primary marks. */
  readonly role: Role;
  readonly style: Style;
}

/** The row with an arrow and a place, such as `--> main.x:2:7`. */
export function headingRow({ gutter, style }: Drawing, arrow: "-->" | ":::", { source, start }: ExcerptSpan): Row {
  return [
    { text: " ".repeat(gutter) },
    { text: arrow, role: "gutter" },
    { text: " " },
    { text: `${style.path(source.name)}:${start.line}:${start.column}`, role: "place" },
  ];
}

/** A row that starts with the gutter, with or without a line number. */
export function gutterRow({ gutter }: Drawing, number: number | "", content: Row = []): Row {
  const isBlank = content.every((segment) => !segment.text);
  return [
    { text: `${String(number).padStart(gutter)} |`, role: "gutter" },
    ...(isBlank ? [] : [{ text: " " }, ...content]),
  ];
}

/** The lines with their middles cut out, and the columns to draw of them. */
function trimLines(
  all: MarkedLine[],
  width: number,
  margin: number,
  { wraps }: Style,
): Window & { lines: MarkedLine[] } {
  const { from, to } = markedStretch(all);
  if (wraps && to - from > width) {
    const lines = all.map((line) => fitLine(line, width));
    const widest = lines.reduce((most, { cells }) => Math.max(most, cells.length), width);
    return { lines, left: 0, rightOf: (length) => Math.min(length, widest) };
  }
  const lines = cutMiddles(all, width, margin);
  return { lines, ...chooseWindow(lines, width) };
}

function drawFile(source: Excerpt, labels: readonly ExcerptLabel[], drawing: Drawing): Row[] {
  const marked = markLines(source, labels);
  const codeColumn = marked.lanes && marked.lanes + 1;
  const marginWidth = drawing.gutter + " | ".length + codeColumn;
  const width = Math.max(drawing.style.width - marginWidth, 0);
  const { lines, left, rightOf } = trimLines(marked.lines, width, marginWidth, drawing.style);
  // A cut never starts in the middle of a wide character.
  const leftOf = (cells: readonly string[]) => (cells[left] === "" ? left + 1 : left);

  const rows: Row[] = [];
  /** The labels whose bars run past the row being drawn. */
  let open: Mark[] = [];
  const withBars = (canvas: Canvas) => {
    for (const mark of open) fillColumns(canvas, mark.lane - 1, mark.lane, "|", roleOf(mark, drawing));
    return canvas;
  };
  const addCode = (number: number, cells: readonly string[], beside: Canvas) => {
    const text = cutCells(cells, leftOf(cells), rightOf(cells.length));
    rows.push(gutterRow(drawing, number, [...toRow(withBars(beside), text ? codeColumn : 0), { text }]));
  };

  lines.forEach((line, index) => {
    const [beside = [], ...below] = drawMarks(line, { origin: codeColumn - leftOf(line.cells), role: drawing.role });
    open = open.filter((bar) => !line.marks.some((mark) => mark.shape === "closes" && mark.lane === bar.lane));
    addCode(line.number, line.cells, beside);
    for (const canvas of below) rows.push(gutterRow(drawing, "", toRow(withBars(canvas))));
    open.push(...line.marks.filter((mark) => mark.shape === "opens"));

    const skipped = (lines[index + 1]?.number ?? 0) - line.number - 1;
    const between = skipped === 1 ? piecesAround(source, line.number + 1) : [];
    if (between.length) addCode(line.number + 1, toCells(between).cells, []);
    else if (skipped > 0) {
      const bars = toRow(withBars([]));
      rows.push([{ text: "...", role: "gutter" }, { text: bars.length ? " ".repeat(drawing.gutter) : "" }, ...bars]);
    }
  });
  if (marked.omitted)
    rows.push(gutterRow(drawing, "", [{ text: `... ${marked.omitted} more labels`, role: "gutter" }]));
  return rows;
}

/** Lays labels out as rustc does, the file of the primary label first. The rows are data, for `paintRow`. */
export function drawLabels(labels: readonly ExcerptLabel[], drawing: Drawing): Row[] {
  const mainLabel = mainLabelOf(labels)!;
  const files = new Map<Excerpt, ExcerptLabel[]>([[mainLabel.source, []]]);
  for (const label of labels) cached(files, label.source, () => []).push(label);

  return gather<[Excerpt, ExcerptLabel[]], Row>([...files], ([source, fileLabels]): Row[] => {
    const isFirst = source === mainLabel.source;
    const first = isFirst ? mainLabel : fileLabels.reduce((a, b) => (b.start.line < a.start.line ? b : a));
    const heading = headingRow(drawing, isFirst ? "-->" : ":::", first);
    const blank = gutterRow(drawing, "");
    return [...(isFirst ? [] : [blank]), heading, blank, ...drawFile(source, fileLabels, drawing)];
  });
}
