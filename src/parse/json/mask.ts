import { matchAt } from "../../internal/match-at.js";
import { maskScalar } from "../../privacy/mask.js";
import { endOfInlineValue, endOfQuoted, findPrivateKeys, valuesUnder } from "../private-values.js";
import type { Extent } from "../text-format.js";

const SIGN_OR_SPACE = /[{}[\],:]|\s+/y;
const WORD = /[^\s{}[\],:"]+/y;
/** Words that are safe to show, and that help the reader to see what is wrong with a text. */
const PUBLIC_WORD = /^(?:true|false|null|\/[/*]|\*\/|#|```\w*)$/i;

/** Where the values under private keys are. */
export function findPrivateJson(text: string, hidesKey: (key: string) => boolean): Extent[] {
  return valuesUnder(findPrivateKeys(text, hidesKey), (key) => endOfInlineValue(text, key.end));
}

/** Stars out everything in JSON except its punctuation and its keys. */
export function maskJson(text: string, isUnderKey: boolean): string {
  const value = text.trim();
  // All of a scalar is private, even a part that looks like punctuation because of a stray quote.
  if (isUnderKey && !/^[{[]/.test(value))
    return PUBLIC_WORD.test(value) ? text : text.replace(value, () => maskScalar(value));

  const parts: string[] = [];
  const open: string[] = [];
  let previous = "";
  for (let at = 0; at < text.length; at += parts.at(-1)!.length) {
    const sign = matchAt(SIGN_OR_SPACE, text, at);
    if (sign === "{" || sign === "[") open.push(sign);
    if (sign === "}" || sign === "]") open.pop();
    const token =
      sign ??
      matchAt(WORD, text, at) ??
      text.slice(at, endOfQuoted(text, at) ?? at + matchAt(/[^\r\n]*/y, text, at)!.length);
    const isKey = open.at(-1) === "{" && previous !== ":" && matchAt(/\s*:/y, text, at + token.length) !== undefined;
    parts.push(sign || isKey || PUBLIC_WORD.test(token) ? token : maskScalar(token));
    if (token.trim()) previous = token;
  }
  // Keep a leading `<`, so that the reader can tell when a server sent HTML instead of JSON.
  return text.startsWith("<") ? `<${parts.join("").slice(1)}` : parts.join("");
}
