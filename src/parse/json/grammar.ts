// Patterns for the parts of JSON, and quick ways to step over text that has no mistake in it.

import { matchAt } from "../../internal/match-at.js";

/** The white space that JSON allows between tokens. */
export const JSON_SPACE: RegExp = /[ \t\r\n]*/y;
/** A number, a boolean or null. */
export const JSON_SCALAR: RegExp = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.+-])/y;
/** Part of the inside of a string. It stops after 1,000 escapes, as millions would overflow the engine's stack. */
export const STRING_PART: RegExp = /[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*){0,1000}/y;
const COLON = /\s*:/y;

/** How many levels of nesting `lengthOfValidItems` can see through. */
export const LEVELS_SKIPPED: number = 4;
/** It looks no further ahead than this, which bounds the engine's stack, and the work that a mistake wastes. */
const LOOK_AHEAD = 10_000;

const SPACE = JSON_SPACE.source;
const STRING = `"${STRING_PART.source}"`;
const KEY = `${STRING}${SPACE}:${SPACE}`;

function valuePattern(levels: number): string {
  const simple = `${STRING}|${JSON_SCALAR.source}`;
  if (levels === 0) return `(?:${simple})`;
  const inner = valuePattern(levels - 1);
  const itemsThen = (item: string, closer: string) =>
    `${SPACE}(?:${item}${SPACE}(?:,${SPACE}(?!${closer})|(?=${closer})))*${closer}`;
  return `(?:${simple}|\\[${itemsThen(inner, "\\]")}|\\{${itemsThen(KEY + inner, "\\}")})`;
}

/** The pattern for a list's items and for an object's. Each is 8 kB, so it is not built until a long text needs it. */
const itemsBefore: { "]"?: RegExp; "}"?: RegExp } = {};
const itemsPattern = (key: string) => new RegExp(`(?:${SPACE}${key}${valuePattern(LEVELS_SKIPPED)}${SPACE},)*`, "y");

/**
 * The length of some valid items at `at`, each with its comma, in the list or object that `closer` ends. It may be 0
 * even if there are some. This is ten times as fast as reading their tokens.
 */
export function lengthOfValidItems(text: string, at: number, closer: "]" | "}"): number {
  // Compiling the pattern takes longer than reading a short text.
  if (text.length < LOOK_AHEAD) return 0;
  const items = (itemsBefore[closer] ??= itemsPattern(closer === "}" ? KEY : ""));
  return matchAt(items, text.slice(at, at + LOOK_AHEAD), 0)?.length ?? 0;
}

/** Whether a colon comes next, which makes a key of what ends at `at`. */
export function isBeforeColon(text: string, at: number): boolean {
  return matchAt(COLON, text, at) !== undefined;
}

/** The offset just past the string that starts at `start`, or the end of the text. What is inside is not checked. */
export function pastString(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - backslashes - 1] === "\\") backslashes++;
    if (backslashes % 2 === 0) return quote + 1;
  }
  return text.length;
}
