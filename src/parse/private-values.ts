// Masks the private values of a text. A Fault's spans point into the masked copy, so no format and no stored form
// ever sees the real one.
//
// Keys are found by what stands around them, and not by parsing: one missing quote makes a parser take every later
// key for a value. So a key in a comment or inside a string counts too, which errs on the safe side.

import { matchAt } from "../internal/match-at.js";
import { hideParts } from "../privacy/mask.js";
import { privacyOf, type RedactOptions } from "../privacy/redact-option.js";
import type { Extent, TextFormat } from "./text-format.js";

/** A `:` or `=`, and the name before it. */
const KEY_AND_SIGN = /[:=](?<=([^\n"'“”‘’{}[\],:=&?;]{1,100})(?:["'”’\s]|\/\*[^*]{0,100}\*\/){0,100}[:=])/g;
/** A name at the start of an entry, with a value after it but no colon. */
const KEY_ALONE = /(?:^|[{,])[ \t-]*(?:["']([\w-]+)["']|(\w[\w-]*)(?=[\s"']))(?!["']?\s*[:=,}\]])/gm;

const KEY_FOR_VALUE = /["':\s]{0,100}[\w-]+["']?:[\s"'{[\d]/y;
const CLOSING_BRACE = /\}(?=\s*[,}\]])/g;

/** Where a pattern next matches, or else the end of the text. */
function searchFrom(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** A key of a text. */
export interface FoundKey {
  readonly start: number;
  /** Where its value may start. */
  readonly end: number;
}

/** A name without the list dash or comment sign before it, and with its escapes read. */
function plainName(written: string): string {
  if (/^\w+$/.test(written)) return written;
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
      const name = match[1] ?? match[2]!;
      if (!hidesKey(plainName(name))) continue;
      const end = match.index + match[0].length;
      keys.push({ start: text.lastIndexOf(name.replace(/^[\s#-]+/, ""), end - 1), end });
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

/** What follows the value of a key: a closing bracket, a comment, or the next key, even if its comma is missing. */
const AFTER_VALUE = /\s*(?:,\s*)?(?:[}\]#]|\/[/*]|$|(?:"[^"\n]*"|'[^'\n]*'|(?<=[\s,])[\w-]+)\s*:)/y;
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

/** Where the value at `start` ends if it is well formed. */
function endOfWholeValue(text: string, start: number): number | undefined {
  if (/["']/.test(text.charAt(start))) return endOfQuoted(text, start);
  if (/[{[]/.test(text.charAt(start))) return endOfBrackets(text, start);
  const scalar = matchAt(/(?:true|false|null|-?\d[\d.]*)(?=[\s,}\]])/y, text, start);
  return scalar === undefined ? undefined : start + scalar.length;
}

/** Where a value ends that is written inside brackets, as all of JSON is. In doubt it ends late. */
export function endOfInlineValue(text: string, from: number): number {
  const start = from + matchAt(/(?:[\s:]|\/\*[^]*?\*\/|\/\/ .*){0,1000}/y, text, from)!.length;
  const end = endOfWholeValue(text, start);
  if (end !== undefined && matchAt(AFTER_VALUE, text, end) !== undefined) return end;
  const next = searchFrom(NEXT_ENTRY, text, end ?? start);
  // If a key stands where the value should, an object has lost its opening bracket, and the next entries are in it.
  return matchAt(KEY_FOR_VALUE, text, start) === undefined ? next : searchFrom(CLOSING_BRACE, text, next);
}

/** The extent of each key's value. A key that is inside the last value is covered by it already. */
export function valuesOf(keys: readonly FoundKey[], endOf: (key: FoundKey) => number): Extent[] {
  const values: Extent[] = [];
  for (const key of keys) {
    if (key.end > (values.at(-1)?.end ?? 0)) values.push({ start: key.end, end: endOf(key) });
  }
  return values;
}

/** Stars out the private values of a text. The length stays the same, so every offset still holds. */
export function maskPrivateValues(text: string, format: TextFormat, redact: RedactOptions["redact"]): string {
  if (redact === false) return text;
  const { hidesAll, hidesKey } = privacyOf(redact);
  const masked = hideParts(text, format.findPrivate(text, hidesKey), (value) => format.mask(value, true));
  return hidesAll ? format.mask(masked, false) : masked;
}
