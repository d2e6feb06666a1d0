// Finds the private values of a text that may not parse.
//
// Keys are found by what stands around them, as one missing quote makes a parser take every later key for a value. So
// a key in a comment or inside a string counts too, which errs on the safe side.

import { matchAt } from "../internal/match-at.js";
import { isPlain, maskScalar } from "../privacy/mask.js";
import type { Extent } from "./text-format.js";

/** Matches a `:` or `=`, and captures the key before it. */
const KEY_AND_SIGN = /[:=](?<=([^\n"'“”‘’{}[\],:=&?;]{1,100})(?:["'”’\s]|\/\*[^*]{0,100}\*\/){0,100}[:=])/g;
/** Matches a key at the start of an entry that is followed by a value but has lost its colon, or has another sign. */
const KEY_ALONE = /(?:^|[{,])[ \t-]*(?:["']([\w-]+)["']|(\w[\w-]*)(?=[\s"';：]|[^\w\s-]\s))(?!["']?\s*[:=,}\]])/gm;

const KEY_IN_PLACE_OF_VALUE = /["':\s]{0,100}[\w-]+["']?:[\s"'{[\d]/y;
const CLOSING_BRACE = /\}(?=\s*[,}\]])/g;

/** The offset of the next match of a pattern, or the length of the text if there is none. */
function searchFrom(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** Where a key was found in a text. */
export interface FoundKey {
  readonly start: number;
  /** Just past the key and its colon, which is the earliest that its value can start. */
  readonly end: number;
}

/** Strips a list dash or a comment sign from the front of a key, and decodes its escapes. */
export function plainName(written: string): string {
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

/** What may follow a complete value: a closing bracket, a comment, or the next key, with or without a comma. */
const AFTER_VALUE = /\s*(?:,\s*)?(?:[}\]#]|\/[/*]|$|(?:"[^"\n]*"|'[^'\n]*'|(?<=[\s,])[\w-]+)\s*:)/y;
/** The start of the next entry, or a bracket that ends its line. */
const NEXT_ENTRY = /[,\n]\s{0,100}(?:["'“‘][^"'”’\n]{1,100}["'”’]\s{0,100}:|[\w-]{1,100}:\s)|[}\]][,}\] \t]{0,100}$/gm;

function endOfBrackets(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text[at]!;
    if (character === '"' || character === "'") {
      const end = endOfQuoted(text, at);
      // After a missing or stray quote we can't tell which brackets are inside strings, so hide all the rest.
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

/** Where a value inside brackets ends, in JSON or in YAML. If the text is broken, this errs towards hiding more. */
export function endOfInlineValue(text: string, from: number): number {
  const start = from + matchAt(/(?:[\s:]|\/\*[^]*?\*\/|\/\/ .*){0,1000}/y, text, from)!.length;
  const end = endOfWholeValue(text, start);
  if (end !== undefined && matchAt(AFTER_VALUE, text, end) !== undefined) return end;
  const next = searchFrom(NEXT_ENTRY, text, end ?? start);
  // A key in place of the value means that an object lost its `{`, so everything up to the `}` is private.
  return matchAt(KEY_IN_PLACE_OF_VALUE, text, start) === undefined ? next : searchFrom(CLOSING_BRACE, text, next);
}

/** Where the value of each key is. A key inside the previous value is skipped, as it is hidden with that value. */
export function valuesUnder(keys: readonly FoundKey[], endOf: (key: FoundKey) => number): Extent[] {
  const values: Extent[] = [];
  for (const key of keys) {
    if (key.end > (values.at(-1)?.end ?? 0)) values.push({ start: key.end, end: endOf(key) });
  }
  return values;
}

/** Whether a text is only plain words and punctuation. */
function isProse(text: string): boolean {
  return text.split(/[:,.;!]?(?: |$)/).every((word) => word.length < 2 || isPlain(word));
}

/** A string may hold a credential of its own, as a URL's query does. This stars out all from there to its end. */
export function maskInsideString(written: string, hidesKey: (key: string) => boolean): string {
  if (!/[:=]/.test(written)) return written;
  let isRestProse: boolean | undefined;
  for (const { 1: name, index } of written.matchAll(KEY_AND_SIGN)) {
    if (!hidesKey(plainName(name!))) continue;
    // `Invalid token: expired` is a sentence. A token is never made of words, but a password may be.
    const mayBeSentence = /\w token$/i.test(name!) && written.startsWith(": ", index);
    if (mayBeSentence && (isRestProse ??= isProse(written.slice(index, -1)))) continue;
    return written.slice(0, index + 1) + maskScalar(`"${written.slice(index + 1)}`).slice(1);
  }
  return written;
}
