// Each related error stores the source lines that it draws, so many problems on one long line would repeat that line
// many times. In that case the stored Fault keeps each line once, and its excerpts refer to it.

import type { Excerpt, Piece, SharedStretch } from "./types.js";

/** Sharing is skipped if the excerpts average no more than this many characters of JSON. */
const LARGEST_REPEATED = 300;
const PIECE_SIZE = 50;
/** A stretch is copied each time it grows, so one without a limit would take quadratic time. */
const LONGEST_STRETCH = 20_000;

const sizeOf = ({ lines }: Excerpt) => lines.reduce((sum, { text }) => sum + PIECE_SIZE + text.length, 0);

/** The lines that excerpts share. Stretches of a very long line are joined where they overlap. */
class SharedLines {
  readonly pieces: Piece[] = [];
  readonly #known = new Map<string, number | SharedStretch>();
  /** For each line number, the index of the stretch that was added last. */
  readonly #latest = new Map<number, number>();

  add(piece: Piece): number | SharedStretch {
    const key = `${piece.line} ${piece.column} ${piece.character} ${piece.more} ${piece.text}`;
    const place =
      this.#known.get(key) ?? (piece.character || piece.more ? this.#addStretch(piece) : this.pieces.push(piece) - 1);
    this.#known.set(key, place);
    return place;
  }

  #addStretch(piece: Piece): SharedStretch {
    const { line, text, ...start } = piece;
    let index = this.#latest.get(line) ?? -1;
    const earlier = this.pieces[index];
    const offset = earlier ? piece.character - earlier.character : -1;
    const overlap = offset >= 0 ? earlier!.text.slice(offset, offset + text.length) : "";
    if (overlap && offset < LONGEST_STRETCH && text.startsWith(overlap)) {
      this.pieces[index] = { ...earlier!, text: earlier!.text + text.slice(overlap.length) };
    } else {
      index = this.pieces.push(piece) - 1;
      this.#latest.set(line, index);
    }
    return { index, ...start, length: text.length };
  }
}

/** Makes the excerpts of one Fault point at lines that it stores once, if that is worth it. */
export function shareLines(excerpts: readonly Excerpt[], stored: { sharedLines?: Piece[] }): void {
  const size = excerpts.reduce((sum, excerpt) => sum + sizeOf(excerpt), 0);
  if (excerpts.length < 2 || size <= excerpts.length * LARGEST_REPEATED) return;
  const shared = new SharedLines();
  const places = excerpts.map(({ lines }) => lines.map((piece) => shared.add(piece)));
  if (shared.pieces.length === places.flat().length) return;
  // The empty line lets an older version, which does not know `shared`, still read the Fault.
  excerpts.forEach((excerpt, index) =>
    Object.assign(excerpt, { lines: [{ ...excerpt.lines[0], text: "" }], shared: places[index] }),
  );
  stored.sharedLines = shared.pieces;
}

/** Undoes `shareLines` for one excerpt. Undefined if it refers to a line that is not there. */
export function withOwnLines(
  { name, lines, shared }: Excerpt,
  sharedLines: readonly Piece[] = [],
): Excerpt | undefined {
  const pieceAt = (place: number | SharedStretch): Piece | undefined => {
    if (typeof place === "number") return sharedLines[place];
    const { index, length, more, ...start } = place;
    const whole = sharedLines[index];
    const offset = start.character - (whole?.character ?? Infinity);
    return whole && offset >= 0
      ? { line: whole.line, ...start, text: whole.text.slice(offset, offset + length), ...(more && { more }) }
      : undefined;
  };
  const pieces: readonly (Piece | undefined)[] = shared?.map(pieceAt) ?? lines;
  return pieces.every((piece) => piece !== undefined) ? { name, lines: pieces } : undefined;
}
