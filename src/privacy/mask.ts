// The ways to hide private text. Finding it is left to the code that knows each format.

/** A shorter value is masked only where it is in quotes, as most sentences would contain it by chance. */
const SHORTEST_BARE_VALUE = 3;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** Replaces each character with a star. Line breaks are kept, so that no line moves. */
export function stars(text: string): string {
  return text.replace(/[^\r\n]/g, "*");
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

/** Stars out `text` wherever it stands alone in a message, but not inside a word or in a limit such as `>=100`. */
function maskOneValue(message: string, text: string): string {
  return message.replaceAll(text, (_, at: number) => {
    const [before, after] = [message.slice(Math.max(at - 2, 0), at), message.charAt(at + text.length)];
    const isQuoted = /["'`]/.test(after) && before.endsWith(after);
    const touches = (outside: string, inside: string) => WORD_CHARACTER.test(outside) && WORD_CHARACTER.test(inside);
    const isPart = touches(before.slice(-1), text[0]!) || touches(after, text.at(-1)!) || /[<>]=?$/.test(before);
    return isQuoted || (text.length >= SHORTEST_BARE_VALUE && !isPart) ? stars(text) : text;
  });
}

/** Stars out these values in a message, whether it quotes them as they are or with JSON's escapes. */
export function maskInMessage(message: string, texts: readonly string[]): string {
  return texts
    .flatMap((text) => [JSON.stringify(text).slice(1, -1), text])
    .filter((text) => message.includes(text))
    .sort((a, b) => b.length - a.length)
    .reduce(maskOneValue, message);
}
