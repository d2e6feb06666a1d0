import { cached } from "../../internal/cached.js";
import { matchAt } from "../../internal/match-at.js";
import { maskScalar, stars } from "../../privacy/mask.js";
import { endOfInlineValue, findPrivateKeys, type FoundKey, valuesUnder } from "../private-values.js";
import type { Extent } from "../text-format.js";
import { Lexer } from "./library.js";
import { ENTRY_START, withPlainLineEnds } from "./lines.js";

/** If private values use more anchors than this, all values are masked, which keeps the work linear. */
const MOST_ANCHORS = 100;
const ANCHOR_NAME = /[&*][^\s,[\]{}]+/g;
/** Tokens that are safe to show: space, punctuation, a block scalar's header, `true`, `false` and `null`. */
const PUBLIC_TOKEN = /^(?:\s*|[-?:,[\]{}~]|[|>][-+\d]{0,2}|---|\.\.\.|true|false|null)$/;
/** The lexer puts these marks between its tokens. They are not in the text. */
const LEXER_MARK = /^[\x02\x18\x1f]$/;

/** Where a block value ends. It takes in each later line that is indented past `column` or starts no new entry. */
function endOfBlock(text: string, from: number, column: number): number {
  let end = from + matchAt(/[^\n]*/y, text, from)!.length;
  const isBelowKey = !/^[\s:']*[^\s:'#&!]/.test(text.slice(from, end));
  for (let at = end + 1; at < text.length;) {
    const line = matchAt(/[^\n]*/y, text, at)!;
    const code = line.trimStart();
    const indent = line.length - code.length;
    const isOwnItem = isBelowKey && indent >= column - 1 && /^-(\s|$)/.test(code);
    const isComment = code === "" || code.startsWith("#");
    if (indent > column || isOwnItem || (!isComment && !ENTRY_START.test(code))) end = at + line.length;
    else if (!isComment) break;
    at += line.length + 1;
  }
  return end;
}

function endOfValue(text: string, { start, end }: FoundKey): number {
  const isInBrackets = /[{[,]\s*["']?$/.test(text.slice(Math.max(start - 100, 0), start));
  if (isInBrackets) return endOfInlineValue(text, end);
  const lineStart = text.lastIndexOf("\n", start) + 1;
  return endOfBlock(text, end, matchAt(/[\s?-]*/y, text, lineStart)!.length);
}

/** Where the value of an anchor is. If the anchor is on a list item, the value ends at the next dash. */
function anchoredValue(text: string, start: number, name: string): Extent {
  const lineStart = text.lastIndexOf("\n", start) + 1;
  const before = text.slice(lineStart, start);
  const column = /^[\s-]*$/.test(before)
    ? Math.max(before.lastIndexOf("-"), before.search(/\S|$/) - 1)
    : before.search(/[^\s-]/);
  const from = start + name.length;
  return { start: from, end: endOfBlock(text, from, column) };
}

/** Finds the values under private keys, and the anchored values that their aliases refer to. */
export function findPrivateYaml(written: string, hidesKey: (key: string) => boolean): Extent[] {
  const text = withPlainLineEnds(written);
  const values = valuesUnder(findPrivateKeys(text, hidesKey), (key) => endOfValue(text, key));
  const anchors = new Map<string, number[]>();
  for (const { 0: name, index } of values.length > 0 ? text.matchAll(ANCHOR_NAME) : []) {
    if (name.startsWith("&")) cached(anchors, name, () => []).push(index);
  }
  const most = values.length + MOST_ANCHORS;
  // This loop also visits the values that it adds, as an anchor's value may hold more aliases.
  for (const { start, end } of values) {
    for (const alias of text.slice(start, end).match(ANCHOR_NAME) ?? []) {
      const name = `&${alias.slice(1)}`;
      const places = alias.startsWith("*") ? (anchors.get(name) ?? []) : [];
      if (values.length + places.length > most) return [{ start: 0, end: text.length }];
      values.push(...places.map((at) => anchoredValue(text, at, name)));
      if (places.length > 0) anchors.delete(name);
    }
  }
  return values;
}

/** Stars out a token, but keeps the indentation of its lines, as that may be the mistake to show. */
function maskToken(token: string): string {
  if (token.startsWith("#")) return `#${stars(token.slice(1))}`;
  const masked = maskScalar(token);
  return token.replace(
    /(^[ \t]*)(.*)/gm,
    (line, indent: string, _, at: number) => indent + masked.slice(at + indent.length, at + line.length),
  );
}

/** Stars out everything in YAML except its punctuation and its keys. */
export function maskYaml(written: string, isUnderKey: boolean): string {
  // A dummy key makes the lexer read a lone value just as it would in the whole text.
  const prefix = isUnderKey ? "k: " : "";
  const text = prefix + withPlainLineEnds(written);
  const parts: string[] = [];
  let at = 0;
  let isAfterColon = false;
  for (const token of new Lexer().lex(text)) {
    if (LEXER_MARK.test(token) && !text.startsWith(token, at)) continue;
    const end = at + token.length;
    const isKey =
      !isAfterColon && !/[\n#]/.test(token) && matchAt(/[ \t]*:(\s|$|(?<=["']:))/y, text, end) !== undefined;
    const original = written.slice(Math.max(at - prefix.length, 0), Math.max(end - prefix.length, 0));
    parts.push(isKey || PUBLIC_TOKEN.test(token) ? original : maskToken(original));
    if (token === ":") isAfterColon = true;
    else if (/^[,{[]$|\n/.test(token)) isAfterColon = false;
    at = end;
  }
  return parts.join("") + stars(written.slice(at - prefix.length));
}
