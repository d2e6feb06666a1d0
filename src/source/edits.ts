import { linesOf } from "./keys.js";
import { splitsPair } from "./offsets.js";
import type { Span } from "./types.js";

/** A change to a text, by string indexes. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Whether a span can be cut out of its text: it is in range, and splits no surrogate pair and no CRLF. */
export function isEditable({ source, start, end }: Span): boolean {
  const { text } = source;
  // An excerpt joins its lines with LF, so what looks like a CRLF there is a lone CR and may be split.
  const splitsCrlf = (offset: number) =>
    text[offset - 1] === "\r" && text[offset] === "\n" && !linesOf(source).isExcerpt;
  const isBoundary = (offset: number) => Number.isInteger(offset) && !splitsPair(text, offset) && !splitsCrlf(offset);
  return start >= 0 && start <= end && end <= text.length && isBoundary(start) && isBoundary(end);
}

/** Sorts edits by position, or gives undefined if two overlap. Insertions at one point keep their order. */
export function inOrder<T extends Omit<TextEdit, "text">>(edits: readonly T[]): T[] | undefined {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  return sorted.every((edit, index) => index === 0 || sorted[index - 1]!.end <= edit.start) ? sorted : undefined;
}

/** Applies edits to a text. They must be sorted, and must not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const parts = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return parts.join("") + text.slice(edits.at(-1)?.end ?? 0);
}
