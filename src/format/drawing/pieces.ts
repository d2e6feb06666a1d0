import { LONGEST_WHOLE_LINE, windowsAround } from "../../source/drawn-lines.js";
import { piecesOnLine } from "../../source/offsets.js";
import type { Excerpt, Piece } from "../../source/types.js";

// Of a very long line, only pieces around the ends of its labels are kept and drawn.
//
//   ......[   piece   ]..................[   piece   ]......
//            ^^^^^                           ----

/**
 * The pieces of a line to draw. A very long line is cut down to the stretches around `characters`, because the excerpt
 * may also hold stretches that belong to other marks.
 */
export function piecesAround(source: Excerpt, line: number, characters: readonly number[] = []): Piece[] {
  const pieces = piecesOnLine(source.lines, line);
  const [first] = pieces;
  if (!first || (pieces.length === 1 && first.text.length <= LONGEST_WHOLE_LINE)) return pieces;
  const wanted = characters.length ? characters : [first.character];
  return pieces.flatMap((piece) => {
    const { character, text } = piece;
    const inside = wanted.map((at) => at - character).filter((at) => at >= 0 && at <= text.length);
    return windowsAround(inside, text.length).map(([from, to]) => ({
      ...piece,
      character: character + from,
      text: text.slice(from, to),
      more: piece.more || to < text.length,
    }));
  });
}
