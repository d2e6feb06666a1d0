import { cached } from "../internal/cached.js";
import { isString, tryCall, tryGet } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { applyEdits, inOrder, isEditable, type TextEdit } from "../source/edits.js";
import { linesOf } from "../source/keys.js";
import { bomLength, countWhile } from "../source/offsets.js";
import { isSource, source } from "../source/source.js";
import type { Point, Source, Span } from "../source/types.js";
import { membersOf } from "./inner.js";
import { isFault } from "./state.js";
import type { Fix } from "./types.js";
import { searchErrors } from "./walk.js";

/** A getter can make a list of errors endless. */
const MOST_ERRORS = 1_000_000;

/** The first fix of an error, and then that of each error that is related to it or listed in it. */
function firstFixes(e: unknown): Fix[] {
  const innerOf = (link: unknown) =>
    isFault(link) ? link.related : tryGet(link, "~result") ? [tryGet(link, "error")] : membersOf(link);
  const fixOf = (link: unknown) => (isFault(link) ? tryCall(() => link.fixes[0]) : undefined);
  return Array.from(searchErrors(e, innerOf, MOST_ERRORS), (links) => links.map(fixOf).find(Boolean) ?? []).flat();
}

/** Whether a text has `shown` at an offset. A star there may be a mask, so it stands for any character of a line. */
function readsAs(text: string, offset: number, shown: string): boolean {
  for (let index = 0; index < shown.length; index++) {
    const character = text[offset + index] ?? "\n";
    if (character !== shown[index] && (shown[index] !== "*" || character === "\n")) return false;
  }
  return true;
}

/** Whether a Source is the target's text, or a masked copy of it. */
function isSameText(target: Source, source: Source): boolean {
  if (!linesOf(source).isMasked) return source.text === target.text;
  return source.text.length === target.text.length && readsAs(target.text, 0, source.text);
}

/** Where a deserialized span lies in a whole text, if the lines that were stored for it still read the same. */
function placeStoredSpan(target: Source, { source, start, end }: Span): Span | undefined {
  const stored = linesOf(source);
  const whole = linesOf(target);
  if (!stored.isExcerpt) return undefined;
  const [from, to] = [stored.locate(start), stored.locate(end)];
  if (to.line > whole.locate(target.text.length).line) return undefined;
  const offsetOf = ({ line, character }: Point) => whole.offsetOf({ line, column: 1 }) + character;
  for (let line = from.line; line <= to.line; line++) {
    for (const piece of stored.pieces(line, [])) {
      const at = offsetOf(piece);
      const endsThere = piece.more || at + piece.text.length === whole.offsetOf({ line, column: Infinity });
      if (!endsThere || !readsAs(target.text, at, piece.text)) return undefined;
    }
  }
  return { source: target, start: offsetOf(from), end: offsetOf(to) };
}

/** A fix as edits of the target's text, in order. Undefined unless every one of them can be made. */
function editsFor(target: Source, { edits }: Fix, place: (span: Span) => Span | undefined): TextEdit[] | undefined {
  const placed: TextEdit[] = [];
  for (const { span, text } of edits) {
    const inTarget = isString(text) && isEditable(span) ? place(span) : undefined;
    if (!inTarget) return undefined;
    // Nothing goes before a byte-order mark, unless it removes the mark.
    const shift = inTarget.end === 0 ? bomLength(target.text) : 0;
    placed.push({ start: inTarget.start + shift, end: inTarget.end + shift, text });
  }
  return inOrder(placed);
}

/** Where an edit goes among those in order, or undefined if it overlaps one or inserts at the same point as one. */
function slotFor(edit: TextEdit, accepted: readonly TextEdit[]): number | undefined {
  const slot = countWhile(accepted.length, (index) => accepted[index]!.end <= edit.start);
  const isSameInsertion = edit.start === edit.end && accepted[slot - 1]?.start === edit.start;
  return isSameInsertion || (accepted[slot]?.start ?? Infinity) < edit.end ? undefined : slot;
}

/**
 * The text with the first fix of `e` applied, and that of each related error. A fix is skipped whole if it overlaps an
 * earlier one, or has an edit that does not fit this text. New lines end as the text's own do.
 * @see faultline/docs/source-text.md
 * @example
 * const file = source('{ "port": 80, }', "app.json");
 * applyFixes(file, parseJson(file).error); // => '{ "port": 80 }'
 */
export function applyFixes(input: Source | string, e: unknown): string {
  if (!isString(input) && !isSource(input))
    throwUsageError("a Source or a string", "applyFixes(source(text, name), e)");
  const target = isString(input) ? source(input) : input;
  const areSame = new Map<Source, boolean>();
  const place = (span: Span) => {
    if (!isString(input) && span.source.name !== target.name) return undefined;
    return cached(areSame, span.source, () => isSameText(target, span.source)) ? span : placeStoredSpan(target, span);
  };
  const accepted: TextEdit[] = [];
  for (const fix of firstFixes(e)) {
    const edits = tryCall(() => editsFor(target, fix, place)) ?? [];
    const slots = edits.map((edit) => slotFor(edit, accepted));
    if (slots.includes(undefined)) continue;
    edits.forEach((edit, index) => accepted.splice(slots[index]! + index, 0, edit));
  }
  const lineEnd = /\r?\n/.exec(target.text)?.[0] ?? "\n";
  return applyEdits(
    target.text,
    accepted.map((edit) => ({ ...edit, text: edit.text.replace(/\r?\n/g, lineEnd) })),
  );
}
