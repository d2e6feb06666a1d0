// Masks the private values of a text. A Fault's spans point into the masked copy, so no format and no stored form
// ever sees the real one.
//
// Keys are found by what stands around them, and not by parsing: one missing quote makes a parser take every later
// key for a value. So a key in a comment or inside a string counts too, which errs on the safe side.

import { matchAt } from "../internal/match-at.js";
import type { Privacy } from "../schema/privacy.js";
import { applyEdits } from "../source/edits.js";
import { maskedSource } from "../source/source.js";
import type { Source } from "../source/types.js";
import type { Extent, TextFormat } from "./text-format.js";

/** A `:` or `=`, and the name before it. */
const KEY_AND_SIGN = /[:=](?<=([^\n"'“”‘’{}[\],:=&?;]{1,100})["'”’]?(?:\s|\/\*[^*]{0,100}\*\/){0,100}[:=])/dg;
/** A name at the start of an entry, with a value after it but no colon. */
const KEY_ALONE = /(?:^|[{,])[ \t-]*(?:(["'])([\w-]+)\1|(\w[\w-]*)(?=[ \t]))(?=[ \t]*[^\s:=,}\]])/dgm;

/** A key of a text. */
export interface FoundKey {
  readonly start: number;
  /** Where its value may start. */
  readonly end: number;
}

/** A name without the list dash or comment sign before it, and with its escapes read. */
function plainName(written: string): string {
  return written
    .replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/^[\s#/-]+/, "")
    .replaceAll("\\", "")
    .trim();
}

/** The keys whose values are private, in order. */
export function findPrivateKeys(text: string, hidesKey: (key: string) => boolean): FoundKey[] {
  const keys: FoundKey[] = [];
  for (const pattern of [KEY_AND_SIGN, KEY_ALONE]) {
    for (const match of text.matchAll(pattern)) {
      const group = match.findLastIndex((part) => part !== undefined);
      if (!hidesKey(plainName(match[group]!))) continue;
      const indent = matchAt(/[\s#-]*/y, match[group]!, 0)!.length;
      keys.push({ start: match.indices![group]![0] + indent, end: match.index + match[0].length });
    }
  }
  return keys.sort((a, b) => a.end - b.end);
}

/** The offset past the quote that closes the string at `start`, or undefined if its line has none. */
export function endOfQuoted(text: string, start: number): number | undefined {
  for (let at = start + 1; at < text.length && text[at] !== "\n"; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === text[start]) return at + 1;
  }
  return undefined;
}

/** What follows a value in brackets, and what does if its comma is missing. */
const AFTER_VALUE = /[ \t]*(?:[,}\]\r\n]|$)|\s+(?:["']?[\w-]+["']?\s*:|\/[/*]|#)/y;
/** The start of the next entry, or a bracket that ends its line. */
const NEXT_ENTRY = /[,\n]\s{0,100}(?:["'“‘][^"'”’\n]{1,100}["'”’]\s{0,100}:|[\w-]{1,100}:\s)|[}\]][,}\] \t]{0,100}$/gm;

function endOfBrackets(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text[at]!;
    if (character === '"' || character === "'") {
      const end = endOfQuoted(text, at);
      // Once a quote is missing or astray, a bracket in a string cannot be told from one outside.
      if (end === undefined || matchAt(/\s*[,:}\]]/y, text, end) === undefined) return text.length;
      at = end - 1;
    } else if ("{[".includes(character)) depth++;
    else if ("}]".includes(character) && --depth === 0) return at + 1;
  }
  return text.length;
}

/** Where a value ends that is written inside brackets, as all of JSON is. In doubt it ends late. */
export function endOfInlineValue(text: string, from: number): number {
  const start = from + matchAt(/(?:\s|\/\*[^]*?\*\/|\/\/ .*){0,1000}/y, text, from)!.length;
  const scalar = matchAt(/(?:true|false|null|-?\d[\d.]*)(?=,\s*["']|\s*[}\]])/y, text, start);
  if (scalar) return start + scalar.length;
  const first = text.charAt(start);
  const end = /["']/.test(first)
    ? endOfQuoted(text, start)
    : /[{[]/.test(first)
      ? endOfBrackets(text, start)
      : undefined;
  if (end !== undefined && matchAt(AFTER_VALUE, text, end) !== undefined) return end;
  NEXT_ENTRY.lastIndex = end ?? start;
  return NEXT_ENTRY.exec(text)?.index ?? text.length;
}

/** The extent of each key's value. A key that is inside the last value is covered by it already. */
export function valuesOf(keys: readonly FoundKey[], endOf: (key: FoundKey) => number): Extent[] {
  const values: Extent[] = [];
  for (const key of keys) {
    if (key.end > (values.at(-1)?.end ?? 0)) values.push({ start: key.end, end: endOf(key) });
  }
  return values;
}

function joinOverlaps(extents: readonly Extent[]): Extent[] {
  const joined: { start: number; end: number }[] = [];
  for (const { start, end } of extents.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  return joined;
}

/** A Source with its private values masked. It is the same Source if it has none. */
export function maskSource(file: Source, { findPrivate, mask }: TextFormat, { hidesAll, hidesKey }: Privacy): Source {
  const { text } = file;
  const edits = joinOverlaps(findPrivate(text, hidesKey)).map(({ start, end }) => ({
    start,
    end,
    text: mask(text.slice(start, end), true),
  }));
  const masked = hidesAll ? mask(applyEdits(text, edits), false) : applyEdits(text, edits);
  return masked === text ? file : maskedSource(file, masked);
}
