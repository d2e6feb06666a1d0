import { takeExcerpts } from "./excerpt.js";
import { LINES, linesOf, TAKE_EXCERPTS, UNNAMED } from "./keys.js";
import { clamp } from "./offsets.js";
import { TextLines } from "./text-lines.js";
import type { Lines, Position, Source, Span } from "./types.js";

/** Makes a Source. `index` builds its line index, the first time that it is needed. */
export function createSource(text: string, name: string, index: () => Lines): Source {
  let lines: Lines | undefined;
  const hidden = { [LINES]: { get: () => (lines ??= index()) }, [TAKE_EXCERPTS]: { value: takeExcerpts } };
  return Object.freeze(Object.defineProperties({ name, text }, hidden)) as Source;
}

/** Whether a value came from `source()`, in any copy of the package. */
export function isSource(value: unknown): value is Source {
  return typeof value === "object" && value !== null && LINES in value;
}

function expectSource(value: Source, usage: string): void {
  if (!isSource(value)) throw new TypeError(`expected a Source: write ${usage}`);
}

/**
 * Names a text so that spans can point into it. Its line index is built once, when first needed.
 * @see faultline/docs/source-text.md
 * @example
 * source("port = 80", "app.ini").name; // => 'app.ini'
 */
export function source(text: string, name: string = UNNAMED): Source {
  if (typeof text !== "string" || typeof name !== "string") {
    throw new TypeError('source() takes two strings: write source(text, "file name"), and decode bytes first');
  }
  return createSource(text, name, () => new TextLines(text));
}

/** A copy of a Source with `masked` as its text, which may end early. It keeps no reference to the real text. */
export function withMaskedText({ name, text }: Source, masked: string): Source {
  const lines = new TextLines(masked, text.slice(0, masked.length));
  return createSource(masked, name, () => lines);
}

function toOffset(within: Source, end: number | Position): number {
  if (typeof end === "number") return clamp(end, 0, within.text.length);
  if (typeof end?.line === "number" && typeof end.column === "number") return linesOf(within).offsetOf(end);
  throw new TypeError("each end of a span is a string index or a position: write 12, or { line: 2, column: 5 }");
}

/**
 * A range of a Source. Each end is a string index (from 0) or a `{ line, column }` (from 1), and `end` is just
 * past the last character. Ends out of range are clamped, and reversed ones swapped.
 * @see faultline/docs/source-text.md
 * @example
 * span(source("a\nport"), { line: 2, column: 1 }, { line: 2, column: 5 }).start; // => 2
 */
export function span(source: Source, start: number | Position, end: number | Position = start): Span {
  expectSource(source, "span(source(text, name), start, end)");
  const from = toOffset(source, start);
  const to = toOffset(source, end);
  return Object.freeze({ source, start: Math.min(from, to), end: Math.max(from, to) });
}

/**
 * The line and column of a string index. Both count from 1, and the column is in code points.
 * @see faultline/docs/source-text.md
 * @example
 * position(source("a\nport"), 3); // => { line: 2, column: 2 }
 */
export function position(source: Source, offset: number): Position {
  expectSource(source, "position(source(text, name), offset)");
  if (typeof offset !== "number") throw new TypeError("expected a string index: write position(source, 12)");
  const { line, column } = linesOf(source).locate(clamp(offset, 0, source.text.length));
  return { line, column };
}
