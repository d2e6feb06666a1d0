import { isPlainAscii } from "../../internal/escape.js";
import { matchAt } from "../../internal/match-at.js";
import type { TextEdit } from "../../source/edits.js";
import { type Extent, insertion, type SyntaxProblem } from "../text-format.js";

/** Plain text that YAML reads as a string. */
const PLAIN_STRING = /^(?!(?:true|false|null)$)[a-z_][\w.-]*$/i;

/** Writes `word` as a YAML string, in the same style of quotes as the text that it replaces. */
export function quoteYaml(word: string, replaced: string): string {
  if (replaced.startsWith("'") && isPlainAscii(word)) return `'${word.replaceAll("'", "''")}'`;
  return PLAIN_STRING.test(word) && !replaced.startsWith('"') ? word : JSON.stringify(word);
}

/** The edits that quote part of a line, choosing quotes that keep every character as it is written. */
export function quotingEdits(text: string, { start, end }: Extent): TextEdit[] {
  const value = text.slice(start, end);
  const quote = /["\\]/.test(value) ? "'" : '"';
  const doubled = quote === "'" ? Array.from(value.matchAll(/'/g), ({ index }) => insertion(start + index, "'")) : [];
  return [insertion(start, quote), ...doubled, insertion(end, quote)];
}

/** Whether a text may be the end of something longer: of a string or a bracket that lost its start, or of a list. */
function mayBeTail(value: string): boolean {
  const count = (sign: RegExp) => value.match(sign)?.length ?? 0;
  // An apostrophe inside a word closes nothing.
  const hasOddQuote = count(/(?<!\\)"/g) % 2 === 1 || count(/(?<!\p{L})'|'(?!\p{L})/gu) % 2 === 1;
  return hasOddQuote || count(/[\]}]/g) > count(/[[{]/g) || /(,|\\")$/.test(value);
}

/** Whether the comment after a value may be more of its text. Only `word # comment` is taken at face value. */
function mayRunIntoComment(text: string, { start, end }: Extent): boolean {
  const comment = matchAt(/[ \t]+#.*/y, text, end);
  if (comment === undefined) return false;
  return /\s/.test(text.slice(start, end)) || /^\s+#\S/.test(comment) || mayBeTail(comment);
}

/** The problem of a value that cannot be read without quotes. */
export function needsQuotes(text: string, value: Extent, message: string, isSure: boolean): SyntaxProblem {
  const advice = "put the value in quotes";
  const problem = { ...value, message, label: "YAML does not read this as text" };
  return isSure && !mayBeTail(text.slice(value.start, value.end)) && !mayRunIntoComment(text, value)
    ? { ...problem, fix: { message: advice, edits: quotingEdits(text, value) } }
    : { ...problem, help: advice };
}
