// The ways to hide private text. Finding it is left to the code that knows each format.

import { unique } from "../internal/lists.js";

/** A shorter value is masked only where it is in quotes, as most sentences would contain it by chance. */
const SHORTEST_BARE_VALUE = 3;
/** Matches a short word or phrase, an abbreviation, or a small number. */
const PLAIN = /^(?:\p{L}[\p{Ll} -]{1,14}|\p{Lu}{2,8}|-?\d{1,4}(?:\.\d\d?)?)$/u;
/** Matches the words or the sign before a limit, as in `less than 100` and `>=100`. */
const BEFORE_LIMIT = /(?:[<>]=?|(?:than|least|most|equal to) )$/;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** Replaces each character with a star. Line breaks are kept, so that no line moves. */
export function stars(text: string): string {
  return text.replace(/[^\r\n]+/g, (line) => "*".repeat(line.length));
}

const STAR = 0x2a;
const LINE_FEED = 0x0a;

/** As `stars`, but it keeps only line feeds. It is six times as fast on a long text of short lines. */
export function starLines(text: string): string {
  // React Native may have no TextDecoder.
  if (typeof TextDecoder !== "function") return stars(text.replaceAll("\r", " "));
  const bytes = new Uint8Array(text.length).fill(STAR);
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) bytes[at] = LINE_FEED;
  return new TextDecoder().decode(bytes);
}

/** Stars out a string or a number as it is written in a text. Any quotes around it are kept. */
export function maskScalar(written: string): string {
  if (!/^["'“‘]/.test(written)) return stars(written);
  const closer = written.length > 1 && /["'”’]$/.test(written) ? written.at(-1)! : "";
  return written[0]! + stars(written.slice(1, written.length - closer.length)) + closer;
}

/** Replaces parts of a text with what `hide` makes of them. Parts that overlap or touch are replaced as one. */
export function hideParts(
  text: string,
  parts: Iterable<{ readonly start: number; readonly end: number }>,
  hide: (part: string) => string,
): string {
  // The extra zero ends a part that runs to the end of the text.
  const isPrivateAt = new Uint8Array(text.length + 1);
  for (const { start, end } of parts) isPrivateAt.fill(1, start, end);
  const pieces: string[] = [];
  let end = 0;
  for (let start = isPrivateAt.indexOf(1); start >= 0; start = isPrivateAt.indexOf(1, end)) {
    pieces.push(text.slice(end, start));
    end = isPrivateAt.indexOf(0, start);
    pieces.push(hide(text.slice(start, end)));
  }
  return pieces.join("") + text.slice(end);
}

/** Whether a sentence could hold this text by chance, as it could `card` or `100`, and could not `hunter2`. */
export function isPlain(text: string): boolean {
  return PLAIN.test(text);
}

/** A place where a message holds a value, on its own and not inside a word. */
export interface Mention {
  readonly text: string;
  readonly at: number;
  readonly isInQuotes: boolean;
}

function mentionsOf(message: string, text: string): Mention[] {
  const mentions: Mention[] = [];
  const touches = (outside: string, inside: string) => WORD_CHARACTER.test(outside) && WORD_CHARACTER.test(inside);
  for (let at = message.indexOf(text); at >= 0 && text; at = message.indexOf(text, at + text.length)) {
    const [before, after] = [message.slice(Math.max(at - 10, 0), at), message.charAt(at + text.length)];
    const isInQuotes = /["'`]/.test(after) && before.endsWith(after);
    const isPart = touches(before.slice(-1), text[0]!) || touches(after, text.at(-1)!);
    const isLimit = BEFORE_LIMIT.test(before) && Number.isFinite(Number(text));
    if (isInQuotes || (text.length >= SHORTEST_BARE_VALUE && !isPart && !isLimit))
      mentions.push({ text, at, isInQuotes });
  }
  return mentions;
}

/**
 * Stars out these texts where a message quotes them. The message's own words must stay, as stars in a sentence that
 * the reader knows would give the value away. By default a plain text counts as quoted only if it is in quotes.
 */
export function maskInMessage(
  message: string,
  texts: readonly string[],
  isQuoted: (mention: Mention) => boolean = ({ text, isInQuotes }) => isInQuotes || !isPlain(text),
): string {
  const parts = unique(texts)
    .flatMap((text) => mentionsOf(message, text).filter(isQuoted))
    .map(({ text, at }) => ({ start: at, end: at + text.length }));
  return parts.length > 0 ? hideParts(message, parts, stars) : message;
}
