import { clamp, countWhile, pieceIndexAt, piecesOnLine } from "./offsets.js";
import type { EditorPoint, Lines, Piece, Point, Position } from "./types.js";

/** The line index of a deserialized Source. It has only the stored lines, but gives their original positions. */
export class StoredLines implements Lines {
  readonly isExcerpt = true;
  readonly text: string;
  readonly #pieces: readonly Piece[];
  readonly #starts: number[] = [];

  /** The pieces must be in order, and there must be at least one. */
  constructor(pieces: readonly Piece[]) {
    this.#pieces = pieces;
    this.text = pieces.map((piece) => piece.text).join("\n");
    let start = 0;
    for (const piece of pieces) {
      this.#starts.push(start);
      start += piece.text.length + 1;
    }
  }

  locate(offset: number): Point {
    const index = countWhile(this.#starts.length - 1, (before) => this.#starts[before + 1]! <= offset);
    const { line, column, character, text } = this.#pieces[index]!;
    const head = text.slice(0, offset - this.#starts[index]!);
    return { line, column: column + Array.from(head).length, character: character + head.length };
  }

  offsetOf({ line, column }: Position): number {
    const index = pieceIndexAt(this.#pieces, { line, column }, "column");
    const piece = this.#pieces[index]!;
    const head = Array.from(piece.text).slice(0, clamp(column - piece.column, 0, Infinity));
    return this.#starts[index]! + head.join("").length;
  }

  editorPoint(offset: number): EditorPoint {
    const { line, character } = this.locate(offset);
    return { line: line - 1, character };
  }

  /** Like `offsetOf`, but faster, as a Point already has its column in UTF-16 units. */
  offsetOfPoint(point: Point): number {
    const index = pieceIndexAt(this.#pieces, point);
    const piece = this.#pieces[index]!;
    return this.#starts[index]! + clamp(point.character - piece.character, 0, piece.text.length);
  }

  pieces(line: number): Piece[] {
    return piecesOnLine(this.#pieces, line).map((piece) => ({ ...piece }));
  }
}
