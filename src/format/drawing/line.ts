import type { Role } from "../theme.js";
import type { Mark, MarkedLine } from "./marks.js";
import { type Canvas, fill } from "./rows.js";
import { stack } from "./stacking.js";

/** Where the columns of a file's drawing are, and the colour of its primary marks. */
interface Frame {
  /** The canvas column of source column 0. Negative when the left of the lines is cut off. */
  readonly origin: number;
  readonly role: Role;
}

/** The colour of a mark. */
export function roleOf(mark: Mark, { role }: Pick<Frame, "role">): Role {
  return mark.primary ? role : "gutter";
}

/** Whether a line only opens spans, each at its first character: a `/` beside the code then marks them. */
function opensAtStart({ cells, marks }: MarkedLine): boolean {
  return marks.every(({ shape, from }) => shape === "opens" && cells.slice(0, from).every((cell) => !cell.trim()));
}

/** Writes a label's text. It goes in as one piece, unless something is already drawn to its right. */
function write(canvas: Canvas, column: number, text: string, role: Role): void {
  const parts = column >= canvas.length ? [text] : [...text];
  parts.forEach((part, index) => (canvas[column + index] = { text: part, role }));
}

/** The canvases for one source line: first what goes left of its code, then the rows of marks below it. */
export function drawMarks(line: MarkedLine, frame: Frame): Canvas[] {
  const beside: Canvas = [];
  if (opensAtStart(line)) {
    for (const mark of line.marks) fill(beside, mark.lane - 1, mark.lane, "/", roleOf(mark, frame));
    return [beside];
  }

  const { stacked, height } = stack(line.marks);
  const rows = [beside, ...Array.from({ length: height }, (): Canvas => [])];
  const at = (column: number) => frame.origin + column;
  const vertical = (mark: Mark, column: number, top: number, bottom: number) => {
    for (let row = top; row <= bottom; row++) fill(rows[row]!, column, column + 1, "|", roleOf(mark, frame));
  };

  for (const { mark, level } of stacked) {
    if (mark.shape !== "underline") fill(rows[level + 1]!, mark.lane, at(mark.from), "_", roleOf(mark, frame));
  }
  for (const { mark, level } of stacked) {
    if (level && (mark.text || mark.shape !== "underline")) vertical(mark, at(mark.from), 1, level + 1);
    if (mark.shape === "opens") vertical(mark, mark.lane - 1, level + 2, height);
    if (mark.shape === "closes") vertical(mark, mark.lane - 1, 0, level + 1);
  }
  // Short underlines go over long ones, and primary over secondary, so that each stays visible.
  const byLength = (a: Mark, b: Mark) => b.to - b.from - (a.to - a.from) || +a.primary - +b.primary;
  for (const mark of stacked.map((each) => each.mark).sort(byLength)) {
    const role = roleOf(mark, frame);
    fill(rows[1]!, at(mark.from), at(mark.to), mark.primary ? "^" : "-", role);
    for (const cut of line.cuts ?? [])
      if (mark.from < cut && cut < mark.to) fill(rows[1]!, at(cut), at(cut + 3), ".", role);
  }
  // From the left, so that each text is added at the end of its row.
  for (const { mark, level } of stacked.toReversed()) {
    if (mark.text)
      write(rows[level ? level + 2 : 1]!, at(level ? mark.from : mark.to + 1), mark.text, roleOf(mark, frame));
  }
  return rows;
}
