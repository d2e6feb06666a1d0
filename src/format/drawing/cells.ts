import { escapeControls, isPlainAscii } from "../../internal/escape.js";
import { countWhile } from "../../source/offsets.js";
import type { Piece } from "../../source/types.js";
import { clusters, clusterWidth } from "../width.js";

// Lays a source line out in the columns of a terminal.
//
//   characters   a   語      ⇥               b
//   cells        a   語  ""  " " " " " " " " b
//   columns      0   1   2   3   4   5   6   7

/** A source line as a terminal shows it. */
export interface Cells {
  /** What each column holds. The second column of a wide character holds the empty string. */
  readonly cells: readonly string[];
  /** The column of a UTF-16 index of the line. An index inside a cluster is rounded down, or up for a span's end. */
  readonly columnOf: (character: number, isEnd: boolean) => number;
  /** The columns where a part of the line is missing. */
  readonly breaks: readonly number[];
}

const TAB = "    ";
/** The cells that stand for text that is left out. */
export const DOTS: readonly string[] = [".", ".", "."];

/** Source text as rustc shows it. Zero-width joiners are dropped, so that terminals agree on an emoji's width. */
export function shownText(text: string): string {
  return escapeControls(text.replace(/\x7f/g, "␡").replace(/[\p{Bidi_C}\x80-\x9f\u2028\u2029]/gu, "\ufffd"))
    .replaceAll("\t", TAB)
    .replaceAll("\u200d", "");
}

/** Lays a line's pieces out in columns, with `...` for what lies between them. */
export function toCells(pieces: readonly Piece[]): Cells {
  const [first] = pieces;
  if (pieces.length === 1 && !first!.character && !first!.more && isPlainAscii(first!.text)) {
    // In most lines every character is one column. Skipping the clusters takes a fifth off drawing a label.
    const { text } = first!;
    return { cells: text.split(""), columnOf: (character) => Math.min(character, text.length), breaks: [] };
  }

  const cells: string[] = [];
  const breaks: number[] = [];
  /** For each cluster and each piece's end: its index in the line, and its column. */
  const characters: number[] = [];
  const columns: number[] = [];
  const addBreak = () => {
    cells.push(...DOTS);
    breaks.push(cells.length - 1);
  };
  for (const piece of pieces) {
    if (piece.character > 0) addBreak();
    let { character } = piece;
    for (const cluster of clusters(piece.text)) {
      characters.push(character);
      columns.push(cells.length);
      character += cluster.length;
      for (const part of isPlainAscii(cluster) ? cluster : clusters(shownText(cluster))) {
        const width = isPlainAscii(part) ? 1 : clusterWidth(part);
        if (width) cells.push(part, ...Array<string>(width - 1).fill(""));
        else if (cells.length) cells[cells.findLastIndex(Boolean)] += part;
      }
    }
    characters.push(character);
    columns.push(cells.length);
  }
  if (pieces.at(-1)?.more) addBreak();

  const columnOf = (character: number, isEnd: boolean) => {
    const after = countWhile(characters.length, (index) => characters[index]! <= character);
    const isInside = isEnd && characters[after - 1] !== character && after < characters.length;
    return columns[isInside ? after : after - 1] ?? 0;
  };
  return { cells, columnOf, breaks };
}

/** The columns from `left` up to `right`, with `...` over each end that was cut. Half a wide character is a space. */
export function cutCells(cells: readonly string[], left: number, right: number): string {
  const isCutRight = right < cells.length;
  const from = left ? left + DOTS.length : 0;
  const to = isCutRight ? right - DOTS.length : cells.length;
  return `${left ? "..." : ""}${sliceCells(cells, from, to).join("")}${isCutRight ? "..." : ""}`;
}

/** Some columns of a line. Half a wide character becomes a space. */
export function sliceCells(cells: readonly string[], from: number, to: number): string[] {
  const kept = cells.slice(from, Math.max(to, from));
  for (let index = 0; kept[index] === ""; index++) kept[index] = " ";
  if (cells[to] === "" && kept.length) kept.fill(" ", kept.findLastIndex(Boolean));
  return kept;
}
