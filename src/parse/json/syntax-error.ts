import { matchAt } from "../../internal/match-at.js";

/** Where and why a text stops being JSON. */
export class JsonSyntaxError {
  /** The bracket that was still open, when the text ended too soon. */
  opener: number | undefined;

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

/** Explains what stands at `at` in place of what was expected, with help for the usual mistakes. */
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
  // A word that touches the last token, as in `"a"b`, is more likely a stray quote than a new item.
  const startsItem = quoted ?? (/["[{]/.test(character) || (word && at > previousEnd));
  if (expected.startsWith("`,`") && startsItem) {
    return new JsonSyntaxError("missing comma", previousEnd, previousEnd, `expected ${expected}`, "add a comma here");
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
    isInvisible ? "remove it, or type a plain space" : undefined,
  );
}
