// Finds the edits that mend the usual mistakes in JSON. An edit must never change a value, so there is no fix for
// `NaN`, `undefined`, a leading zero or an unquoted word.

import { matchAt } from "../../internal/match-at.js";
import { applyEdits, inOrder, type TextEdit } from "../../source/edits.js";
import { bomLength } from "../../source/offsets.js";
import { type Extent, insertion, type SyntaxProblem } from "../text-format.js";
import { JSON_SCALAR, JSON_SPACE } from "./grammar.js";
import { type JsonSyntaxError, mayGroupDigits } from "./syntax-error.js";
import { walkJson } from "./walk.js";

type TokenKind = "string" | "quoted" | "comment" | "fence" | "word" | "sign";

interface Token extends Extent {
  readonly kind: TokenKind;
  readonly text: string;
}

/** A text with more mistakes than this was not meant to be JSON. */
const MOST_MISTAKES = 1000;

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

/** The next token that is not a comment. */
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

/** The edits that put a text in double quotes. They leave the text itself alone, as it may be private. */
function requoting({ text, start, end }: Token): TextEdit[] {
  const inside = Array.from(text.slice(1, -1).matchAll(/\\[^]|"/g)).flatMap(({ 0: found, index }) => {
    const at = start + 1 + index;
    if (found === '"') return insertion(at, "\\");
    return found === "\\'" ? { start: at, end: at + 1, text: "" } : [];
  });
  return [{ start, end: start + 1, text: '"' }, ...inside, { start: end - 1, end, text: '"' }];
}

const isScalar = ({ text }: Token) => matchAt(JSON_SCALAR, text.toLowerCase(), 0)?.length === text.length;
const isText = ({ kind }: Token) => kind === "string" || kind === "quoted";
const endsValue = (token: Token) => isText(token) || isScalar(token) || token.text === "}" || token.text === "]";
const startsValue = (token: Token) => isText(token) || isScalar(token) || token.text === "{" || token.text === "[";

/** Whether two tokens may be parts of one value, which a comma would split: `"say "2" now"`, or `1 500`. */
function mayBeOneValue(text: string, previous: Token, token: Token, next: Token | undefined): boolean {
  if (previous.end === token.start) return isText(previous) || isText(token);
  const isOneLine = next && !text.slice(previous.end, next.start).includes("\n");
  const quotesWords = isOneLine && isText(previous) && /\s.$/.test(previous.text) && startsValue(next);
  return quotesWords || mayGroupDigits(text, previous.end);
}

/** The edits that mend one mistake. */
type Mending = readonly TextEdit[];

/** The edits that mend a mistake within one token: wrong quotes, an unquoted key, or capitals as in `True`. */
function mendToken(token: Token, next: Token | undefined): Mending | undefined {
  const { kind, text, start, end } = token;
  // In `'it's'` and `'O''Neil'` the first quoted text is not the whole value.
  if (kind === "quoted") return next?.start === end && !/^[,:}\]]$/.test(next.text) ? undefined : requoting(token);
  if (kind === "word" && next?.text === ":") return [insertion(start, '"'), insertion(end, '"')];
  const lower = text.toLowerCase();
  return /^(true|false|null)$/.test(lower) && text !== lower ? [{ start, end, text: lower }] : undefined;
}

/** The mendings that one token needs, judging by the tokens before and after it. The token is never a comment. */
function mendingsAt(
  text: string,
  token: Token,
  previous: Token | undefined,
  next: Token | undefined,
  comments: boolean,
): Mending[] {
  if (token.kind === "fence") return !previous || !next ? [[removal(text, token)]] : [];
  const followsValue = previous !== undefined && endsValue(previous);
  if (token.text === ",") {
    const isTrailing = followsValue && /^[\]}]$/.test(next?.text ?? "");
    return isTrailing && !comments ? [[{ start: token.start, end: token.end, text: "" }]] : [];
  }
  const own = mendToken(token, next);
  const startsItem = startsValue(token) || (token.kind === "word" && next?.text === ":");
  if (!followsValue || !startsItem) return own ? [own] : [];
  if (mayBeOneValue(text, previous, token, next)) return [];
  return [[insertion(previous.end, ",")], ...(own ? [own] : [])];
}

/** A `/*` must be closed. A line with an odd quote may be a string that lost its first one, as in `// a",`. */
function isSurelyComment({ text }: Token): boolean {
  return text.startsWith("/*") ? text.endsWith("*/") : text.replace(/\\.|[^"]/g, "").length % 2 === 0;
}

/** Finds a mending for each usual mistake, in order. With `comments`, comments and trailing commas are allowed. */
function findMendings(text: string, comments: boolean, error: Extent): Mending[] {
  const mendings: Mending[] = [];
  let previous: Token | undefined;
  for (
    let token = tokenAt(text, bomLength(text));
    token && mendings.length <= MOST_MISTAKES;
    token = tokenAt(text, token.end)
  ) {
    // If the error is not a usual mistake, the rest of the text need not be read.
    if (mendings.length === 0 && (previous?.start ?? 0) > error.end) break;
    // After an unclosed quote we can't tell strings from code, and trying would take quadratic time.
    if (token.text === '"' || token.text === "'") break;
    if (token.kind !== "comment") {
      mendings.push(...mendingsAt(text, token, previous, codeAfter(text, token.end), comments));
      previous = token;
    } else if (!comments && isSurelyComment(token)) {
      mendings.push([removal(text, token)]);
    }
  }
  return mendings.sort(([a], [b]) => a!.start - b!.start || a!.end - b!.end);
}

/** The fix for a syntax error. It mends all the usual mistakes, and is offered only if the text then parses. */
export function mendJson(text: string, error: JsonSyntaxError, comments: boolean): SyntaxProblem["fix"] {
  const mendings = findMendings(text, comments, error);
  const edits = inOrder(mendings.flat());
  const [first] = mendings;
  if (!first || !edits) return undefined;
  if (walkJson(applyEdits(text, edits), comments ? () => {} : undefined)) return undefined;
  const message = first[0]!.text === "," ? "add a comma here" : (error.help ?? "mend it");
  const isOneMistake = mendings.length === 1 || (error.message.includes("fence") && mendings.length === 2);
  return { message: isOneMistake ? message : `${message}, and mend the other mistakes`, edits };
}
