import { matchAt } from "../../internal/match-at.js";
import { maskScalar } from "../../privacy/mask.js";
import { endOfInlineValue, endOfQuoted, findPrivateKeys, valuesUnder } from "../private-values.js";
import type { Extent } from "../text-format.js";
import { isBeforeColon } from "./grammar.js";

const REST_OF_LINE = /[^\r\n]*/y;
const WORD = /[^\s{}[\],:"]+/y;
/** Words that are safe to show, and that help the reader to see what is wrong with a text. */
const PUBLIC_WORD = /^(?:true|false|null|\/[/*]|\*\/|#|```\w*)$/i;

/** Where the values under private keys are. */
export function findPrivateJson(text: string, hidesKey: (key: string) => boolean): Extent[] {
  return valuesUnder(findPrivateKeys(text, hidesKey), (key) => endOfInlineValue(text, key.end));
}

/** The string that starts at `start`. If it is not closed, it takes the rest of its line. */
function quotedAt(text: string, start: number): string {
  return text.slice(start, endOfQuoted(text, start) ?? start + matchAt(REST_OF_LINE, text, start)!.length);
}

/** Stars out everything in JSON except its punctuation and its keys. */
export function maskJson(text: string, isUnderKey: boolean): string {
  const value = text.trim();
  // All of a scalar is private, even a part that looks like punctuation because of a stray quote.
  if (isUnderKey && !/^[{[]/.test(value))
    return PUBLIC_WORD.test(value) ? text : text.replace(value, () => maskScalar(value));

  const parts: string[] = [];
  const open: string[] = [];
  let isAfterColon = false;
  /** Where the text that is not yet in `parts` starts. */
  let from = 0;
  for (let at = 0, end = 1; at < text.length; at = end++) {
    const first = text[at]!;
    if (first === "{" || first === "[") open.push(first);
    else if (first === "}" || first === "]") open.pop();
    else if (first !== "," && first !== ":") {
      const token = first === '"' ? quotedAt(text, at) : matchAt(WORD, text, at);
      if (!token) continue;
      end = at + token.length;
      const isKey = open.at(-1) === "{" && !isAfterColon && isBeforeColon(text, end);
      if (!isKey && !PUBLIC_WORD.test(token)) {
        parts.push(text.slice(from, at), maskScalar(token));
        from = end;
      }
    }
    isAfterColon = first === ":";
  }
  const masked = parts.join("") + text.slice(from);
  // Keep a leading `<`, so that the reader can tell when a server sent HTML instead of JSON.
  return text.startsWith("<") ? `<${masked.slice(1)}` : masked;
}
