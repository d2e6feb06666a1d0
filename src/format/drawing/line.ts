// Draws the marks of one source line on canvases, one for each row.
//
//   | call(first, second)     row 0: what goes left of the code
//   | ----        ^^^^^^ x    row 1: the underlines, and a text at level 0
//   |_|                       row 2: the line that joins a mark at level 1 to its bar
//     this call               row 3: the text of a mark at level 1

import type { Role } from "../theme.js";
import { DOTS } from "./cells.js";
import type { Mark, MarkedLine } from "./marks.js";
import { type Canvas, fillColumns } from "./rows.js";
import { type StackedMark, stackMarks } from "./stacking.js";

/** Where the columns of a file's drawing are, and the colour of its primary marks. */
interface Placement {
  /** The canvas column of source column 0. Negative when the left of the lines is cut off. */
  readonly origin: number;
  readonly role: Role;
}

/** The canvases of one source line, while they are drawn on. */
interface Sheet extends Placement {
  readonly rows: readonly Canvas[];
}

const UNDERLINE_ROW = 1;

/** A primary mark has the drawing's colour, and a secondary one has the gutter's. */
export function roleOf(mark: Mark, { role }: Pick<Placement, "role">): Role {
  return mark.primary ? role : "gutter";
}

/** Whether every mark on a line opens a span where its code starts, so that a `/` beside the code is enough. */
function opensAtStart({ cells, marks }: MarkedLine): boolean {
  return marks.every(({ shape, from }) => shape === "opens" && cells.slice(0, from).every((cell) => !cell.trim()));
}

/** `|____`: from the bar of a multi-line label across to its mark. */
function drawJoin(sheet: Sheet, { mark, level }: StackedMark): void {
  if (mark.shape === "underline") return;
  fillColumns(sheet.rows[UNDERLINE_ROW + level]!, mark.lane, sheet.origin + mark.from, "_", roleOf(mark, sheet));
}

/** `|`: from a mark down to its level, and the part of its bar that is beside this line. */
function drawUprights(sheet: Sheet, { mark, level }: StackedMark): void {
  const draw = (column: number, rows: readonly Canvas[]) => {
    for (const row of rows) fillColumns(row, column, column + 1, "|", roleOf(mark, sheet));
  };
  const belowJoin = UNDERLINE_ROW + level + 1;
  const reachesDown = level > 0 && (mark.text !== "" || mark.shape !== "underline");
  if (reachesDown) draw(sheet.origin + mark.from, sheet.rows.slice(UNDERLINE_ROW, belowJoin));
  if (mark.shape === "opens") draw(mark.lane - 1, sheet.rows.slice(belowJoin));
  if (mark.shape === "closes") draw(mark.lane - 1, sheet.rows.slice(0, belowJoin));
}

/** `^^^` or `---`, with `...` where the middle of the line was cut out. */
function drawUnderline(sheet: Sheet, mark: Mark, cuts: readonly number[]): void {
  const draw = (from: number, to: number, text: string) =>
    fillColumns(sheet.rows[UNDERLINE_ROW]!, sheet.origin + from, sheet.origin + to, text, roleOf(mark, sheet));
  draw(mark.from, mark.to, mark.primary ? "^" : "-");
  for (const cut of cuts) if (mark.from < cut && cut < mark.to) draw(cut, cut + DOTS.length, ".");
}

const textRowOf = ({ level }: StackedMark) => (level === 0 ? UNDERLINE_ROW : UNDERLINE_ROW + level + 1);

/** One line of a label's text. It goes in as one piece, unless something is already drawn to its right. */
function drawText(sheet: Sheet, { mark, level }: StackedMark, row: Canvas, line: string): void {
  if (!line) return;
  const column = sheet.origin + (level === 0 ? mark.to + 1 : mark.from);
  const parts = column >= row.length ? [line] : [...line];
  for (const [index, text] of parts.entries()) row[column + index] = { text, role: roleOf(mark, sheet) };
}

/** The vertical lines that continue below a row. They are repeated beside each extra line of a multi-line text. */
function verticalsBelow(sheet: Sheet, stacked: readonly StackedMark[], index: number): Canvas {
  const opensLane = (column: number) => stacked.some(({ mark }) => mark.shape === "opens" && mark.lane - 1 === column);
  const passing: Canvas = [];
  sheet.rows[index]!.forEach((cell, column) => {
    const below = sheet.rows[index + 1]?.[column] ?? (opensLane(column) ? cell : undefined);
    if (below?.text === "|") passing[column] = below;
  });
  return passing;
}

/** Draws the labels' texts on the rows, and adds a row for each line break in a text. */
function withTexts(sheet: Sheet, stacked: readonly StackedMark[]): Canvas[] {
  const all: Canvas[] = [];
  for (const [index, row] of sheet.rows.entries()) {
    // The texts go in from the left, so that each is added at the end of its row.
    const here = stacked.filter((each) => textRowOf(each) === index).reverse();
    const passing = here.some(({ mark }) => mark.text.includes("\n")) ? verticalsBelow(sheet, stacked, index) : [];
    const rows = [row];
    for (const each of here) {
      each.mark.text
        .split("\n")
        .forEach((line, number) => drawText(sheet, each, (rows[number] ??= [...passing]), line));
    }
    for (const each of rows) all.push(each);
  }
  return all;
}

/** Short underlines are drawn over long ones, and primary over secondary, so that all stay visible. */
function byDrawingOrder(a: Mark, b: Mark): number {
  return b.to - b.from - (a.to - a.from) || Number(a.primary) - Number(b.primary);
}

/** The canvases for one source line: first what goes left of its code, then the rows of marks below it. */
export function drawMarks(line: MarkedLine, { origin, role }: Placement): Canvas[] {
  if (opensAtStart(line)) {
    const beside: Canvas = [];
    for (const mark of line.marks) fillColumns(beside, mark.lane - 1, mark.lane, "/", roleOf(mark, { role }));
    return [beside];
  }

  const { stacked, height } = stackMarks(line.marks);
  const sheet = { origin, role, rows: Array.from({ length: height + 1 }, (): Canvas => []) };
  // Each layer covers the one before it.
  for (const each of stacked) drawJoin(sheet, each);
  for (const each of stacked) drawUprights(sheet, each);
  for (const mark of stacked.map((each) => each.mark).sort(byDrawingOrder)) drawUnderline(sheet, mark, line.cuts ?? []);
  return withTexts(sheet, stacked);
}
