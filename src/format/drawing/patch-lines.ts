// Works out the lines before and after a fix's edits to one file, with the parts that change marked.
//
//   edits    drop(a);      "drop(" → "let _ = ", ")" → ""
//   before   [drop(]a[)];
//   after    [let _ = ]a[];

import type { TextEdit } from "../../source/edits.js";
import { pieceIndexAt, splitsPair } from "../../source/offsets.js";
import { StoredLines } from "../../source/stored-lines.js";
import type { ExcerptEdit } from "../fixes.js";

/** A stretch of a line. An edit that leaves nothing on a line still has an empty part there. */
export interface LinePart {
  readonly text: string;
  /** Undefined for text that stays. */
  readonly change?: "insertion" | "replacement" | undefined;
}

/** A line of a patch. */
export interface PatchLine {
  readonly number: number;
  readonly parts: LinePart[];
}

/** One file's part of a fix. */
export interface Patch {
  readonly before: readonly PatchLine[];
  readonly after: readonly PatchLine[];
  /** Whether the fix replaces or deletes text, rather than only adding to it. */
  readonly removesCode: boolean;
}

/** The text of a line. */
export const lineTextOf = ({ parts }: PatchLine): string => parts.map((part) => part.text).join("");

/** An edit that keeps all of the old text, and only adds to it in one place, is shown as that insertion. */
function asInsertionIfPossible(edit: TextEdit, old: string): TextEdit {
  const { start, text } = edit;
  let same = 0;
  while (same < old.length && old[same] === text[same]) same++;
  const added = text.length - old.length;
  if (added <= 0 || !text.endsWith(old.slice(same)) || splitsPair(text, same)) return edit;
  return { start: start + same, end: start + same, text: text.slice(same, same + added) };
}

/** Cuts parts into lines. A part's `steps` tell how far the line number moves at each of its line breaks. */
function toLines(first: number, parts: readonly (LinePart & { steps?: readonly number[] })[]): PatchLine[] {
  const lines: PatchLine[] = [{ number: first, parts: [] }];
  for (const { text, change, steps } of parts) {
    text.split(/\r?\n/).forEach((line, index) => {
      if (index > 0) lines.push({ number: lines.at(-1)!.number + (steps?.[index - 1] ?? 1), parts: [] });
      const { parts: own } = lines.at(-1)!;
      // Neighbouring parts that are both unchanged are joined into one.
      const joined = !change && own.length > 0 && !own.at(-1)!.change ? own.pop()!.text : "";
      if (joined || line || change) own.push({ text: joined + line, change });
    });
  }
  return lines;
}

/** The patch for the edits of one file, which are in order. */
export function patchOf(edits: readonly ExcerptEdit[]): Patch {
  const { lines: all } = edits[0]!.source;
  const [from, to] = [pieceIndexAt(all, edits[0]!.start), pieceIndexAt(all, edits.at(-1)!.end)];
  const pieces = all.slice(from, to + 1);
  const stored = new StoredLines(pieces);
  const { text } = stored;
  // The stored lines may skip some, so a line break in their text can stand for several.
  const original = (start: number, end: number) => {
    const [first, last] = [start, end].map((offset) => pieceIndexAt(pieces, stored.locate(offset)));
    const steps = pieces.slice(first! + 1, last! + 1).map((piece, index) => piece.line - pieces[first! + index]!.line);
    return { text: text.slice(start, end), steps };
  };

  const before: LinePart[] = pieces[0]!.character > 0 ? [{ text: "..." }] : [];
  const after = [...before];
  let position = 0;
  let removesCode = false;
  for (const edit of edits) {
    const [start, end] = [stored.offsetOfPoint(edit.start), stored.offsetOfPoint(edit.end)];
    const shown = asInsertionIfPossible({ start, end, text: edit.text }, text.slice(start, end));
    const kept = original(position, shown.start);
    const removed = original(shown.start, shown.end);
    const change = removed.text.trim() ? "replacement" : "insertion";
    before.push(kept, { ...removed, change });
    after.push(kept, { text: shown.text, change });
    removesCode ||= change === "replacement" || (removed.text !== "" && shown.text === "");
    position = shown.end;
  }
  const rest = [original(position, text.length), { text: pieces.at(-1)!.more ? "..." : "" }];
  const first = pieces[0]!.line;
  return { before: toLines(first, [...before, ...rest]), after: toLines(first, [...after, ...rest]), removesCode };
}
