/** `formatSnippet` shows a span of up to this many lines in full. */
const LONGEST_WHOLE_SNIPPET = 30;
const HEAD_LINES = 3;
/** A longer line is never kept or drawn in full. */
export const LONGEST_WHOLE_LINE: number = 2000;
const WINDOW = 200;

/** The lines from `first` to `last`, both included. */
export const lineRange = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(last - first + 1, 0) }, (_, index) => first + index);

/** Blank lines, lone brackets and plain comments tell the reader nothing about a long span. */
function isWorthShowing(text: string | undefined): boolean {
  return text !== undefined && !/^(?:[{}()[\]]?$|\/\/(?![/!]))/.test(text.trim());
}

/** Which inner lines of a long span a diagnostic shows: up to three after the first line, and the last but one. */
export function innerLines(first: number, last: number, textOf: (line: number) => string | undefined): number[] {
  const headEnd = Math.min(first + HEAD_LINES, last - 1);
  const head = lineRange(first + 1, headEnd);
  while (head.length && !isWorthShowing(textOf(head.at(-1)!))) head.pop();
  return headEnd + 1 < last - 1 && isWorthShowing(textOf(last - 1)) ? [...head, last - 1] : head;
}

/** The lines of a span that a snippet shows. */
export function snippetLines(first: number, last: number): number[] {
  if (last - first < LONGEST_WHOLE_SNIPPET) return lineRange(first, last);
  return [...lineRange(first, first + HEAD_LINES), last - 1, last];
}

/** The stretches of a very long line that are drawn: some text on each side of the given characters. */
export function windowsAround(characters: readonly number[], length: number): [from: number, to: number][] {
  const windows: [from: number, to: number][] = [];
  for (const character of characters.toSorted((a, b) => a - b)) {
    const last = windows.at(-1);
    const to = Math.min(character + WINDOW, length);
    if (last && character - WINDOW <= last[1]) last[1] = to;
    else windows.push([Math.max(character - WINDOW, 0), to]);
  }
  return windows;
}
