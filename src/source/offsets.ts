import type { Piece, Point, Position } from "./types.js";

/** A binary search: counts the indexes from 0 that pass `holds`. Once it fails, it must fail for all later ones. */
export function countWhile(length: number, holds: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Rounds a number down, and keeps it within the bounds. NaN gives the lower bound. */
export function clamp(value: number, low: number, high: number): number {
  return value > low ? Math.min(Math.floor(value), high) : low;
}

/** Whether an offset falls between the halves of a surrogate pair. */
export function splitsPair(text: string, offset: number): boolean {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff;
}

/** The pieces that are on one line. The list must be sorted. */
export function piecesOnLine(pieces: readonly Piece[], line: number): Piece[] {
  const before = (limit: number) => countWhile(pieces.length, (index) => pieces[index]!.line < limit);
  return pieces.slice(before(line), before(line + 1));
}

/** How many characters a leading byte-order mark takes. */
export function bomLength(text: string): number {
  return text.startsWith("\ufeff") ? 1 : 0;
}

/** The index of the last piece that starts at or before a point, or 0 if none does. The list must be sorted. */
export function pieceIndexAt(
  pieces: readonly Piece[],
  point: Position | Point,
  unit: "column" | "character" = "character",
): number {
  return countWhile(pieces.length - 1, (before) => {
    const piece = pieces[before + 1]!;
    return piece.line < point.line || (piece.line === point.line && piece[unit] <= (point as Point)[unit]);
  });
}
