import type * as StringWidth from "string-width";
import { cached } from "../internal/cached.js";
import { isPlainAscii } from "../internal/escape.js";

// Matches a flag, or a character with its marks, modifiers and joined emoji. Intl.Segmenter does the same job, but on
// Node 20 it takes quadratic time on long text.
const CLUSTER = String.raw`\p{RI}{2}|[^](?:[\p{M}\p{Emoji_Modifier}\u1160-\u11ff\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}?){0,30}`;
/** The pattern is built on first use, because that is slow and most text is ASCII. */
let clusterPattern: RegExp | undefined;

/** Text cut into the pieces that a terminal draws as one. */
export function clusters(text: string): string[] {
  return text.match((clusterPattern ??= new RegExp(CLUSTER, "gu"))) ?? [];
}

/**
 * string-width takes longer to load than all the rest of the package, and ASCII text never needs it. The bundler copies
 * a `require`d module into the build and runs it on first use, so no `require` is left at run time.
 */
function stringWidth(text: string): number {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an `import` would run the module at start-up
  return (require("string-width") as typeof StringWidth).default(text);
}

const MOST_CACHED = 65_536;
const widthCache = new Map<string, number>();

/** The columns of one cluster. Measuring takes microseconds, so without the cache a huge text would take seconds. */
export function clusterWidth(cluster: string): number {
  if (widthCache.size >= MOST_CACHED) widthCache.clear();
  // Half a surrogate pair is written out as U+FFFD.
  return cached(widthCache, cluster, () => stringWidth(cluster.replace(/\p{Cs}/u, "\ufffd")));
}

/** The columns that text takes in a terminal. */
export function displayWidth(text: string): number {
  return isPlainAscii(text) ? text.length : clusters(text).reduce((sum, cluster) => sum + clusterWidth(cluster), 0);
}

/** A wider cell does not widen its column, because padding every row to match would multiply the output's size. */
const WIDEST_COLUMN = 120;

/** The width of a column that holds these cells. */
export function columnWidth(cells: readonly string[]): number {
  const fitting = cells.map((cell) => (cell.length > 4 * WIDEST_COLUMN ? 0 : displayWidth(cell)));
  return fitting.reduce((widest, width) => (width > WIDEST_COLUMN ? widest : Math.max(widest, width)), 0);
}

/** The spaces that follow a cell up to the next column. */
export function padding(cell: string, width: number): string {
  return " ".repeat(cell.length > 4 * WIDEST_COLUMN ? 1 : Math.max(width - displayWidth(cell), 0) + 1);
}
