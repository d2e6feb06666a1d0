import { LONGEST_WHOLE_LINE, windowsAround } from "./drawn-lines.js";
import { bomLength, clamp, countWhile, splitsPair } from "./offsets.js";
import type { EditorPoint, Lines, Piece, Point, Position } from "./types.js";

const FEWEST_LINES_READ = 64;

/** Where each surrogate pair starts. */
function findSurrogatePairs(text: string): number[] {
  const pair = /[\ud800-\udbff][\udc00-\udfff]/g;
  const starts: number[] = [];
  while (pair.test(text)) starts.push(pair.lastIndex - 2);
  return starts;
}

/** The line index of a whole text. A line ends at LF or CRLF, and a leading BOM is not part of line 1. */
export class TextLines implements Lines {
  readonly isMasked: boolean;
  readonly #text: string;
  /** Where each line starts. It is filled on demand, so a label near the top of a long file scans only the top. */
  #starts: Uint32Array;
  #isAllRead = false;
  /** Where each surrogate pair starts, so that a column on a huge line can be found by binary search. */
  readonly #pairs: Uint32Array;

  /** Where lines start for an editor, which also breaks at a lone CR. Filled on demand, and empty if there is none. */
  #editorStarts: number[] | undefined;

  /**
   * If `text` is masked, `original` is the real text. Columns follow the real text, where two stars may be one emoji.
   */
  constructor(text: string, original: string = text) {
    this.#text = text;
    this.#starts = Uint32Array.of(bomLength(text));
    this.#pairs = Uint32Array.from(findSurrogatePairs(original));
    this.isMasked = original !== text;
  }

  locate(offset: number): Point {
    this.#readPast(offset, 0);
    const starts = this.#starts;
    const line = countWhile(starts.length, (index) => starts[index]! <= offset) || 1;
    const [start, end] = this.#bounds(line);
    const at = clamp(splitsPair(this.#text, offset) ? offset - 1 : offset, start, end);
    return { line, column: this.#codePointsBefore(at) - this.#codePointsBefore(start) + 1, character: at - start };
  }

  offsetOf({ line, column }: Position): number {
    this.#readPast(0, line);
    if (line > this.#starts.length) return this.#text.length;
    if (!(line >= 1)) return this.#starts[0]!;
    const [start, end] = this.#bounds(Math.floor(line));
    const wanted = this.#codePointsBefore(start) + Math.floor(column) - 1;
    const at = start + countWhile(end - start, (index) => this.#codePointsBefore(start + index) < wanted);
    return splitsPair(this.#text, at) ? at + 1 : at;
  }

  editorPoint(offset: number): EditorPoint {
    this.#readPast(offset, 0);
    const text = this.#text;
    this.#editorStarts ??=
      text.includes("\r") && /\r(?!\n)/.test(text)
        ? [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)]
        : [];
    const starts = this.#editorStarts.length > 0 ? this.#editorStarts : this.#starts;
    const line = countWhile(starts.length - 1, (index) => starts[index + 1]! <= offset);
    const at = text.startsWith("\r\n", offset - 1) && offset > 0 ? offset - 1 : offset;
    return { line, character: at - (line === 0 ? 0 : starts[line]!) };
  }

  pieces(line: number, around: readonly number[]): Piece[] {
    this.#readPast(0, line);
    if (line > this.#starts.length) return [];
    const [start, end] = this.#bounds(line);
    const length = end - start;
    if (length <= LONGEST_WHOLE_LINE) return [{ line, column: 1, character: 0, text: this.#text.slice(start, end) }];

    return windowsAround(around.length ? around : [0], length).map(([from, to]) => {
      const point = this.locate(start + from);
      const text = this.#text.slice(start + point.character, start + this.locate(start + to).character);
      return to < length ? { ...point, text, more: true } : { ...point, text };
    });
  }

  /** Scans until it has found a line that starts after both `offset` and `line`, or reaches the end of the text. */
  #readPast(offset: number, line: number): void {
    while (!this.#isAllRead && (this.#starts.at(-1)! <= offset || this.#starts.length <= Math.max(line, 1)))
      this.#readMore();
  }

  /** Doubles the number of known lines each time, so that all the copying adds up to linear time. */
  #readMore(): void {
    let count = this.#starts.length;
    const starts = new Uint32Array(Math.max(2 * count, FEWEST_LINES_READ));
    starts.set(this.#starts);
    while (count < starts.length && !this.#isAllRead) {
      const next = this.#text.indexOf("\n", starts[count - 1]) + 1;
      if (next > 0) starts[count++] = next;
      else this.#isAllRead = true;
    }
    this.#starts = starts.subarray(0, count);
  }

  #bounds(line: number): [start: number, end: number] {
    const start = this.#starts[line - 1]!;
    const next = this.#starts[line];
    if (next === undefined) return [start, this.#text.length];
    return [start, next - (this.#text[next - 2] === "\r" ? 2 : 1)];
  }

  #codePointsBefore(offset: number): number {
    const pairs = this.#pairs;
    return offset - countWhile(pairs.length, (index) => pairs[index]! + 1 < offset);
  }
}
