import { matchAt } from "../../internal/match-at.js";
import { bomLength } from "../../source/offsets.js";
import { isBeforeColon, JSON_SCALAR, JSON_SPACE, lengthOfValidItems, LEVELS_SKIPPED, STRING_PART } from "./grammar.js";
import { type Expected, explainSyntaxError, JsonSyntaxError } from "./syntax-error.js";

/** Deeper JSON is refused: code that recurses over the value, as every schema does, could overflow the stack. */
export const MOST_JSON_DEPTH: number = 1000;

/** Called for each comment and trailing comma. If no such callback is given, they are syntax errors. */
type OnSkip = (start: number, end: number) => void;

const LINE_COMMENT = /\/\/[^\r\n]*/y;

/** The offset just past the string that starts at `start`. */
function endOfString(text: string, start: number): number | JsonSyntaxError {
  let at = start + 1;
  while (true) {
    const { length } = matchAt(STRING_PART, text, at)!;
    at += length;
    const character = text[at];
    if (character === '"') return at + 1;
    if (length > 0) continue;
    if (character === undefined || character === "\n" || character === "\r") {
      return new JsonSyntaxError(
        "unclosed string",
        start,
        at,
        'this string has no closing `"`',
        "close it, and write a line break inside it as `\\n`",
      );
    }
    if (character !== "\\") {
      return new JsonSyntaxError(
        "control character in a string",
        at,
        at + 1,
        "must be escaped",
        `write \`${JSON.stringify(character).slice(1, -1)}\``,
      );
    }
    const help =
      text[at + 1] === "u"
        ? "follow `\\u` with four hex digits, or write a backslash as `\\\\`"
        : "write a backslash as `\\\\`";
    return new JsonSyntaxError("invalid escape", at, at + 2, "not a JSON escape", help);
  }
}

/** The offset just past the comment that starts at `start`, or `start` if none does. */
export function endOfComment(text: string, start: number): number | JsonSyntaxError {
  if (!text.startsWith("/*", start)) return start + (matchAt(LINE_COMMENT, text, start)?.length ?? 0);
  const close = text.indexOf("*/", start + 2);
  return close < 0 ? new JsonSyntaxError("unclosed comment", start, start + 2, "this comment has no `*/`") : close + 2;
}

/** The offset of the next token. */
function skipSpace(text: string, from: number, skip: OnSkip | undefined): number | JsonSyntaxError {
  let at = from;
  while (true) {
    at += matchAt(JSON_SPACE, text, at)!.length;
    if (!skip || text[at] !== "/") return at;
    const end = endOfComment(text, at);
    if (end === at || end instanceof JsonSyntaxError) return end;
    skip(at, end);
    at = end;
  }
}

interface OpenBracket {
  readonly start: number;
  readonly closer: "}" | "]";
}

/** Points an error at the open bracket, if what stands at `at` could only come after it had been closed. */
function blameBracket(
  error: JsonSyntaxError,
  text: string,
  at: number,
  open: OpenBracket,
  last: string,
): JsonSyntaxError {
  const character = text.charAt(at);
  const stringEnd = character === '"' ? endOfString(text, at) : undefined;
  const startsKey = typeof stringEnd === "number" && isBeforeColon(text, stringEnd);
  const isKeyInList = open.closer === "]" && (startsKey || (character === ":" && last === '"'));
  const isItemInObject =
    open.closer === "}" && /[[{]/.test(character) && error.label !== "expected `:`" && last !== "{";
  const other = { start: open.start, end: open.start + 1, label: "opened here" };
  if (!isKeyInList && !isItemInObject)
    return /^[\]}]?$/.test(character) && character !== open.closer ? Object.assign(error, { other }) : error;
  const [message, help] = isKeyInList
    ? ["a key inside a list", "close the list with `]` before this key, or start an object with `{`"]
    : ["a value with no key", "close the object with `}` before this value, or give it a key"];
  return Object.assign(error, { message, help, other });
}

/** Reads JSON without building its value or recursing. Gives the first syntax error, if there is one. */
export function walkJson(text: string, skip?: OnSkip): JsonSyntaxError | undefined {
  const open: OpenBracket[] = [];
  let expected: Expected = "a value";
  /** Where the last token ended, and the character it started with. */
  let end = 0;
  let last = "";

  while (true) {
    const within = open.at(-1);
    const maySkip = within && "[{,".includes(last) && open.length + LEVELS_SKIPPED <= MOST_JSON_DEPTH;
    const skipped = maySkip ? lengthOfValidItems(text, end, within.closer) : 0;
    if (skipped > 0) {
      end += skipped;
      last = ",";
      continue;
    }
    const at = skipSpace(text, end || bomLength(text), skip);
    if (at instanceof JsonSyntaxError) return at;
    const character = text.charAt(at);
    let next: number | JsonSyntaxError = at + 1;
    let isValueDone = false;

    if (character === within?.closer && last !== ":" && expected !== "`:`") {
      if (last === ",") {
        if (!skip)
          return new JsonSyntaxError("trailing comma", end - 1, end, "nothing follows it", "remove this comma");
        skip(end - 1, end);
      }
      open.pop();
      isValueDone = true;
    } else if (character === "," && within && expected.startsWith("`,`")) {
      expected = within.closer === "}" ? "a key" : "a value";
    } else if (character === ":" && expected === "`:`") {
      expected = "a value";
    } else if (character === '"' && expected === "a key") {
      next = endOfString(text, at);
      expected = "`:`";
    } else if (expected === "a value" && (character === "{" || character === "[")) {
      if (open.length === MOST_JSON_DEPTH)
        return new JsonSyntaxError(`nesting is deeper than ${MOST_JSON_DEPTH} levels`, at, at + 1, "too deep");
      open.push({ start: at, closer: character === "{" ? "}" : "]" });
      expected = character === "{" ? "a key" : "a value";
    } else if (expected === "a value" && (character === '"' || matchAt(JSON_SCALAR, text, at))) {
      next = character === '"' ? endOfString(text, at) : JSON_SCALAR.lastIndex;
      isValueDone = true;
    } else if (!character && expected === "the end of the text") {
      return undefined;
    } else {
      const error = explainSyntaxError(text, at, expected, end);
      return within ? blameBracket(error, text, at, within, last) : error;
    }

    if (next instanceof JsonSyntaxError) return next;
    if (isValueDone) {
      const closer = open.at(-1)?.closer;
      expected = closer ? `\`,\` or \`${closer}\`` : "the end of the text";
    }
    end = next;
    last = character;
  }
}
