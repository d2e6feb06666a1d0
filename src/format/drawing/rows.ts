import type { Style } from "../style.js";
import type { Role } from "../theme.js";

/** Text of one colour. */
export interface Segment {
  readonly text: string;
  readonly role?: Role | undefined;
}

/** A line of a drawing, laid out but not yet painted. */
export type Row = readonly Segment[];

/** A row that is being drawn on: a Segment for each column, with holes where it is blank. */
export type Canvas = (Segment | undefined)[];

const BLANK: Segment = { text: " ", role: undefined };

/** Fills the columns from `from` up to `to` with one character. */
export function fillColumns(canvas: Canvas, from: number, to: number, text: string, role: Role): void {
  const cell = { text, role };
  for (let column = Math.max(from, 0); column < to; column++) canvas[column] = cell;
}

/** A canvas as a Row, with neighbours of one colour joined and blanks up to `width` filled in. */
export function toRow(canvas: Canvas, width: number = 0): Segment[] {
  const segments: { text: string; role?: Role | undefined }[] = [];
  for (let column = 0; column < Math.max(canvas.length, width); column++) {
    const { text, role } = canvas[column] ?? BLANK;
    const last = segments.at(-1);
    if (last && last.role === role) last.text += text;
    else segments.push({ text, role });
  }
  return segments;
}

/** The text of a Row, in colour if the style has it. */
export function paintRow(row: Row, { paint }: Style): string {
  return row.reduce((line, { text, role }) => line + paint(role, text), "");
}
