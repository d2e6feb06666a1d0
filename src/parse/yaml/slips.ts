// The slips that people often make in one line of YAML. What looks like a slip may be fine, for example in a block of
// text. So each comes with a repair, and is reported only if that repair gets the parser past the error.

import type { TextEdit } from "../../source/edits.js";
import { insertion, type SyntaxProblem } from "../text-format.js";
import type { Line } from "./lines.js";
import { needsQuotes, quotingEdits } from "./quoting.js";

/** Something that may be wrong with a line, and the edits to try in order to find out. */
export interface Slip {
  readonly problem: SyntaxProblem;
  readonly repair: readonly TextEdit[];
}

type SlipFinder = (line: Line, text: string) => Slip | undefined;

const KEY = /^(?:"[^"]*"|'[^']*'|[^\s"'[{#][^:#]*):(?:[ \t]+|$)/;
const CLOSED_STRING = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'(?!'))/;

/** What follows a line's dashes, and where that starts in the text. */
function codeOf({ start, text, column }: Line): { code: string; at: number } {
  return { code: text.slice(column), at: start + column };
}

/** What follows a line's key, anchor and tag, without a comment. */
function valueOf(line: Line): { value: string; start: number; end: number } {
  const { code, at } = codeOf(line);
  const key = KEY.exec(code)?.[0] ?? "";
  const before = key + /^(?:[&!]\S* +){0,2}/.exec(code.slice(key.length))![0];
  const rest = code.slice(before.length);
  const string = CLOSED_STRING.exec(rest)?.[0] ?? "";
  const value = (string + rest.slice(string.length).replace(/(^|\s)#.*/, "")).trimEnd();
  return { value, start: at + before.length, end: at + before.length + value.length };
}

/** A slip that spaces mend. A space before a `#` is only a help, as it would turn `color:#fff` into a comment. */
function withSpaces(problem: SyntaxProblem, message: string, edits: readonly TextEdit[], rest: string): Slip {
  const advice = rest.startsWith("#")
    ? { help: `${message}, and put the value in quotes` }
    : { fix: { message, edits } };
  return { problem: { ...problem, ...advice }, repair: edits };
}

const noBreakSpace: SlipFinder = ({ start, text }) => {
  const match = /^[ \u00a0]*\u00a0|^[ -]*-\u00a0|^[^"':]*:\u00a0/.exec(text)?.[0];
  if (!match) return undefined;
  const edits = Array.from(match.matchAll(/\u00a0/g), ({ index }) => ({
    start: start + index,
    end: start + index + 1,
    text: " ",
  }));
  const sign = match.trim().at(-1);
  const message = sign ? `a no-break space after \`${sign}\`` : "a no-break space as indentation";
  const problem = {
    start: edits[0]!.start,
    end: start + match.length,
    message,
    label: "YAML does not take this for a space",
  };
  return withSpaces(problem, "type a plain space", edits, text.slice(match.length));
};

const noSpaceAfterColon: SlipFinder = (line) => {
  const { code, at } = codeOf(line);
  const key = /^(?:"[^"]*"|'[^']*'|[\w./$<][\w./$<-]*):(?!\s|\/\/|$)/.exec(code)?.[0];
  if (!key) return undefined;
  const end = at + key.length;
  const problem = { start: end - 1, end, message: "no space after `:`", label: "a key's colon needs a space after it" };
  return withSpaces(problem, "add a space", [insertion(end, " ")], code.slice(key.length));
};

const noSpaceAfterDash: SlipFinder = (line) => {
  const { code, at } = codeOf(line);
  if (!/^-[^\s-]/.test(code)) return undefined;
  const problem = {
    start: at,
    end: at + 1,
    message: "no space after `-`",
    label: "a list's dash needs a space after it",
  };
  const repair = [insertion(at + 1, " ")];
  // `-v` or `-1` may be a whole value that is missing its list dash, so adding a space could change it.
  const isSure = /^-(["'{[]|[\w.-]+:(\s|$))/.test(code);
  return isSure
    ? withSpaces(problem, "add a space", repair, code.slice(1))
    : { problem: { ...problem, help: "start a list item with `- `" }, repair };
};

const noColon: SlipFinder = (line) => {
  const { code, at } = codeOf(line);
  const key = /^(?:"[^"]*"|'[^']*'|[\w./$<][^\s=]*)(?<!:)(?=\s|=|$)/.exec(code)?.[0];
  if (!key) return undefined;
  const end = at + key.length;
  const help = "write `key: value`, or start a list item with `- `";
  const problem = { start: at, end, message: "a key with no `:`", label: "expected `:` after this", help };
  return { problem, repair: [insertion(end, ": ")] };
};

const unquotedText: SlipFinder = (line, text) => {
  const { value, ...extent } = valueOf(line);
  const repair = quotingEdits(text, extent);
  const startsBadly = /^(?:[@`%,\]}]|\*(?![\w-]+$)|-\s|[|>][^-+\d\s])/.test(value);
  // In `- Failed: %{n}` and `echo Note: @a`, what stands as the key may be the start of the text.
  const key = KEY.exec(codeOf(line).code)?.[0] ?? "";
  const isKeyText = /^[^"'\s]+\s+[^\s:]/.test(key) || (line.column > line.indent && /^\p{Lu}/u.test(key));
  const quoted = (message: string, isSure: boolean) => ({
    problem: needsQuotes(text, extent, message, isSure && !isKeyText),
    repair,
  });
  // A dash may be a list that was meant to start on the next line.
  if (startsBadly) return quoted("a value that starts with this sign needs quotes", !/^[-,\]}]/.test(value));
  if (/^["'[{]/.test(value)) {
    const help = "put all of the value in quotes, or escape the quote inside it";
    const problem = { ...extent, message: "more text follows the end of this value", label: "not one value", help };
    return /^["']/.test(value) && CLOSED_STRING.exec(value)?.[0] === value ? undefined : { problem, repair };
  }
  if (!/:(\s|$)/.test(value)) return undefined;
  // In `web: image: x` a line break may be what is missing.
  return quoted("a value with `: ` in it needs quotes", !/^[a-z_][\w.-]*:(\s|$)/.test(value));
};

/** Finds a string or a bracket that a line leaves open. The parser may only fail many lines further down. */
export function unclosedSlip(line: Line): Slip | undefined {
  const { value, start, end } = valueOf(line);
  const [opener = ""] = value;
  const closer = { '"': '"', "'": "'", "[": "]", "{": "}" }[opener];
  if (!closer) return undefined;
  const isString = opener === closer;
  const isClosed = isString ? CLOSED_STRING.test(value) : value.split(opener).length <= value.split(closer).length;
  if (isClosed) return undefined;
  const message = isString ? "unclosed string" : "unclosed bracket";
  const problem = { start, end: start + 1, message, label: `this has no closing \`${closer}\``, help: "close it" };
  return { problem, repair: [insertion(end, closer)] };
}

const FINDERS: readonly SlipFinder[] = [
  noBreakSpace,
  unclosedSlip,
  noSpaceAfterColon,
  noSpaceAfterDash,
  unquotedText,
  noColon,
];

/** The slips that these lines may have, with the most reliable kinds first. */
export function slipsIn(lines: readonly Line[], text: string): Slip[] {
  return FINDERS.flatMap((find) => lines.flatMap((line) => find(line, text) ?? []));
}
