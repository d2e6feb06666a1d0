import { matchAt } from "../../internal/match-at.js";
import type { SyntaxProblem } from "../text-format.js";

/** Where and why a text stops being JSON. */
export class JsonSyntaxError {
  /** The bracket that was still open, when the text ended too soon. */
  other: SyntaxProblem["other"];

  constructor(
    readonly message: string,
    readonly start: number,
    readonly end: number,
    readonly label: string,
    readonly help?: string,
  ) {}
}

/** What the grammar allows next. */
export type Expected = "a value" | "a key" | "`:`" | "`,` or `}`" | "`,` or `]`" | "the end of the text";

const WORD = /[\p{L}\p{N}_$+\-.]{1,200}/uy;
const QUOTED = /'[^'\n]{0,200}'?|`[^`\n]{0,200}`?|[“”„‘’«][^“”‘’»"\n]{0,200}[“”‘’»"]?/y;
const COMMENT = /\/\*[^\n]{0,200}?\*\/|(?:\/[/*]|#)[^\r\n]{0,200}/y;
const FENCE = /(?:`{3,}|~{3,})[\w-]{0,20}/y;
const SPELLINGS: Readonly<Record<string, string>> = {
  true: "true",
  false: "false",
  null: "null",
  none: "null",
  nil: "null",
  undefined: "null",
};

function wordHelp(word: string): string {
  const lower = word.toLowerCase();
  if (Object.hasOwn(SPELLINGS, lower)) return `write \`${SPELLINGS[lower]}\``;
  if (/^[+-]?(NaN|Infinity)$/.test(word)) return "JSON has no such number: write `null`, or a string";
  if (/^[+\-.\d]/.test(word)) return "write a number as `0`, `-12`, `0.5` or `1e3`, and anything else in double quotes";
  return `write text in double quotes: \`"${word}"\``;
}

/** Whether the space between two numbers could be a thousands separator, as in `1 500`. */
export function mayGroupDigits(text: string, previousEnd: number): boolean {
  return matchAt(/(?<=(?<![\d.])\d{1,3}) \d{3}(?!\d)/y, text, previousEnd) !== undefined;
}

/** Explains why the text at `at` is not what was expected, with help for the usual mistakes. */
export function explainSyntaxError(text: string, at: number, expected: Expected, previousEnd: number): JsonSyntaxError {
  const over = (found: string, message: string, label: string, help?: string) =>
    new JsonSyntaxError(message, at, at + found.length, label, help);
  if (at >= text.length) {
    if (previousEnd)
      return new JsonSyntaxError("unexpected end of the text", previousEnd, previousEnd, `expected ${expected}`);
    return new JsonSyntaxError(
      "the text is empty",
      0,
      0,
      "expected a value",
      "write `{}` for an object with nothing in it",
    );
  }
  const fence = matchAt(FENCE, text, at);
  if (fence) return over(fence, "Markdown fence in JSON", "not allowed here", "remove the fence");
  const comment = matchAt(COMMENT, text, at);
  if (comment) return over(comment, "comment in JSON", "not allowed here", "remove the comment");

  const character = String.fromCodePoint(text.codePointAt(at)!);
  const quoted = matchAt(QUOTED, text, at);
  const word = matchAt(WORD, text, at);
  // Text right after a string, as in `"a"b`, more likely means an unescaped quote than a missing comma.
  const touchesString = at === previousEnd && text[at - 1] === '"' && !":,]}".includes(character);
  const quoteHelp = touchesString ? 'write a quote inside a string as `\\"`' : undefined;
  const startsItem = quoted ?? (/["[{]/.test(character) || (word && at > previousEnd));
  if (expected.startsWith("`,`") && startsItem) {
    const help = mayGroupDigits(text, previousEnd)
      ? "add a comma if these are two numbers; if they are one value, remove the space or put it in quotes"
      : quoteHelp
        ? `add a comma here, or ${quoteHelp}`
        : "add a comma here";
    return new JsonSyntaxError("missing comma", previousEnd, previousEnd, `expected ${expected}`, help);
  }
  if (expected === "a value" || expected === "a key") {
    if (quoted) {
      const kind = character === "'" ? "single quotes" : character === "`" ? "backticks" : "typographic quotes";
      return over(quoted, `${kind} in JSON`, "not a JSON string", 'use straight double quotes: `"`');
    }
    if (word && expected === "a key")
      return over(word, "unquoted key", "expected a string", `put the key in double quotes: \`"${word}"\``);
    if (word) return over(word, `unexpected \`${word}\``, "expected a value", wordHelp(word));
  }
  const isInvisible = /[\p{C}\p{Z}]/u.test(character);
  const name = isInvisible
    ? `character U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`
    : `\`${word ?? character}\``;
  return over(
    word ?? character,
    `unexpected ${name}`,
    `expected ${expected}`,
    isInvisible ? "remove it, or type a plain space" : quoteHelp,
  );
}
