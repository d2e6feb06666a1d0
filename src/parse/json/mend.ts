// Finds the edits that mend the usual mistakes in JSON. Each keeps every value as it was written, so there is none
// for `NaN`, `undefined`, a leading zero or a word with no quotes.

import { matchAt } from "../../internal/match-at.js";
import { applyEdits, inOrder, type TextEdit } from "../../source/edits.js";
import { bomLength } from "../../source/offsets.js";
import type { Extent, SyntaxProblem } from "../parse-text.js";
import type { JsonSyntaxError } from "./syntax-error.js";
import { JSON_SCALAR, JSON_SPACE, walkJson } from "./walk.js";

type TokenKind = "string" | "quoted" | "comment" | "fence" | "word" | "sign";

interface Token extends Extent {
  readonly kind: TokenKind;
  readonly text: string;
}

/** A text that needs more edits than this is not JSON with mistakes in it. */
const MOST_EDITS = 1000;

/** The first of these that matches is the next token. A `#` with no space after it may be a value, such as a colour. */
const TOKENS: readonly (readonly [TokenKind, RegExp])[] = [
  ["string", /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y],
  ["quoted", /'[^'\\\n]*(?:\\.[^'\\\n]*)*'|“[^“”"\\\n]*”|‘[^‘’\\\n]*’/y],
  ["comment", /\/\*[^]*?(?:\*\/|$)|(?:\/\/|#(?=\s))[^\r\n]*/y],
  ["fence", /(?:`{3,}|~{3,})(?:json[5c]?|js|javascript)?/iy],
  ["word", /[\p{L}\p{N}_$+\-.]+/uy],
  ["sign", /[^]/y],
];

function tokenAt(text: string, from: number): Token | undefined {
  const start = from + matchAt(JSON_SPACE, text, from)!.length;
  for (const [kind, pattern] of TOKENS) {
    const found = matchAt(pattern, text, start);
    if (found) return { kind, text: found, start, end: start + found.length };
  }
  return undefined;
}

/** The next token that is no comment. */
function codeAfter(text: string, from: number): Token | undefined {
  let token = tokenAt(text, from);
  while (token?.kind === "comment") token = tokenAt(text, token.end);
  return token;
}

/** Removes a token with the space before it, or with its line if it is alone there. */
function removal(text: string, { start, end }: Token): TextEdit {
  let from = start;
  while (text[from - 1] === " " || text[from - 1] === "\t") from--;
  const restOfLine =
    from === bomLength(text) || text[from - 1] === "\n" ? matchAt(/[ \t]*(?:\r?\n|$)/y, text, end) : undefined;
  if (restOfLine !== undefined) return { start: from, end: end + restOfLine.length, text: "" };
  // Two words must not become one.
  return { start: from, end, text: /^[\w.+-]{2}$/.test(text.charAt(from - 1) + text.charAt(end)) ? " " : "" };
}

function requoted({ text }: Token): string {
  const inside = text
    .slice(1, -1)
    .replace(/\\[^]|"/g, (found) => (found === "\\'" ? "'" : found === '"' ? '\\"' : found));
  return `"${inside}"`;
}

const isScalar = ({ text }: Token) => matchAt(JSON_SCALAR, text.toLowerCase(), 0)?.length === text.length;
const isText = ({ kind }: Token) => kind === "string" || kind === "quoted";
const endsValue = (token: Token) => isText(token) || isScalar(token) || token.text === "}" || token.text === "]";
const startsValue = (token: Token) => isText(token) || isScalar(token) || token.text === "{" || token.text === "[";

/** The edits for one token that is no comment, given those around it. */
function editsAt(
  text: string,
  token: Token,
  previous: Token | undefined,
  next: Token | undefined,
  comments: boolean,
): TextEdit[] {
  const replace = (replacement: string) => [{ start: token.start, end: token.end, text: replacement }];
  const isKey = next?.text === ":";
  if (token.kind === "fence") return !previous || !next ? [removal(text, token)] : [];
  if (token.text === ",")
    return !comments && previous && endsValue(previous) && /^[\]}]$/.test(next?.text ?? "") ? replace("") : [];

  const lacksComma = previous && endsValue(previous) && (startsValue(token) || (token.kind === "word" && isKey));
  const comma = lacksComma ? [{ start: previous.end, end: previous.end, text: "," }] : [];
  // In `'it's'` the first quoted text is not the whole value.
  if (token.kind === "quoted")
    return next?.kind === "word" && next.start === token.end ? [] : [...comma, ...replace(requoted(token))];
  if (token.kind === "word" && isKey) return [...comma, ...replace(`"${token.text}"`)];
  return /^(true|false|null)$/i.test(token.text) && token.text !== token.text.toLowerCase()
    ? [...comma, ...replace(token.text.toLowerCase())]
    : comma;
}

/** The edits for every usual mistake in a text, in order. With `comments`, those and trailing commas are no mistakes. */
function findEdits(text: string, comments: boolean, error: Extent): TextEdit[] {
  const edits: TextEdit[] = [];
  let previous: Token | undefined;
  for (
    let token = tokenAt(text, bomLength(text));
    token && edits.length <= MOST_EDITS;
    token = tokenAt(text, token.end)
  ) {
    // If the error is no usual mistake, the rest of the text need not be read.
    if (edits.length === 0 && token.start > error.end && (previous?.start ?? 0) > error.end) break;
    // Past a quote that is never closed, nothing can be told apart, and trying would take quadratic time.
    if (token.kind === "sign" && `"'`.includes(token.text)) break;
    if (token.kind !== "comment") {
      edits.push(...editsAt(text, token, previous, codeAfter(text, token.end), comments));
      previous = token;
    } else if (!comments && (!token.text.startsWith("/*") || token.text.endsWith("*/"))) {
      edits.push(removal(text, token));
    }
  }
  return inOrder(edits) ?? [];
}

/**
 * The fix for a syntax error. It mends all the usual mistakes, if the text then parses. Otherwise it mends only this
 * one, if that removes no text that might be a value and lets the parser get further.
 */
export function mendJson(text: string, error: JsonSyntaxError, comments: boolean): SyntaxProblem["fix"] {
  const errorAfter = (edits: readonly TextEdit[]) => walkJson(applyEdits(text, edits), comments ? { skip() {} } : {});
  const edits = findEdits(text, comments, error);
  const [first] = edits;
  if (!first || first.start > error.end) return undefined;
  const message = first.text === "," ? "add a comma here" : (error.help ?? "mend it");
  const isOneMistake = edits.length === 1 || (error.message.includes("fence") && edits.length === 2);
  if (!errorAfter(edits)) return { message: isOneMistake ? message : `${message}, and mend the other mistakes`, edits };
  const isSafeAlone = first.text !== "" ? first.text !== " " : first.end - first.start === 1;
  const getsFurther = (errorAfter([first])?.start ?? Infinity) > first.start + first.text.length + 1;
  return isSafeAlone && getsFurther ? { message, edits: [first] } : undefined;
}
