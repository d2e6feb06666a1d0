// Which values are private, and how they are kept out of a validator's messages.

import { isCredentialName } from "../privacy/credentials.js";
import { cached } from "../internal/cached.js";
import { isList, isObject, isString, tryCall, tryGet } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import type { PlacedProblem } from "./problems.js";

/** The option that says which values a Fault must not show. */
export interface RedactOptions {
  /**
   * Masks values with `*` in source lines and messages. Left out, it masks those under the keys that name a
   * credential, such as `password`. A list adds key names, `true` masks every string and number, and `false` nothing.
   */
  readonly redact?: boolean | readonly string[] | undefined;
}

/** The `redact` option, ready to use. */
export interface Privacy {
  readonly hidesAll: boolean;
  /** Whether the value under a key is private, with all that is inside it. */
  readonly hidesKey: (key: string) => boolean;
}

/** Checks the `redact` option. */
export function expectRedact(redact: unknown): void {
  const isValid = redact === undefined || typeof redact === "boolean" || (isList(redact) && redact.every(isString));
  if (!isValid) throwUsageError("true, false or a list of key names as redact", '{ redact: ["iban"] }');
}

/** Reads the `redact` option. */
export function privacyOf(redact: RedactOptions["redact"]): Privacy {
  const names = new Set(isList(redact) ? redact.map((name) => name.toLowerCase()) : []);
  return {
    hidesAll: redact === true,
    hidesKey: (key) => redact !== false && (isCredentialName(key) || names.has(key.toLowerCase())),
  };
}

/** A star in place of each character. Line breaks stay, so no line moves. */
export function stars(text: string): string {
  return text.replace(/[^\r\n]/g, "*");
}

/** A message is searched for this many values, which keeps the work linear. */
const MOST_VALUES = 100;
/** A shorter value is only masked in quotes, as it would be found in most sentences. */
const SHORTEST_BARE_VALUE = 3;
/** How validators quote a value. It may have been trimmed or converted, so it is not looked for by its text. */
const RECEIVED_TEXT = /(?<=\b(?:received|was|got):? )["'`[{][^]*["'`\]}]/i;
const RECEIVED_NUMBER = /(?<=\b(?:received|was|got):? )-?\d(?:[\w.+-]*\w)?/i;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** The private strings and numbers in a value, as text. With `depth` 1, only those directly under its keys. */
function privateTexts(value: unknown, isPrivate: boolean, { hidesKey }: Privacy, depth: number): string[] {
  const texts: string[] = [];
  const seen = new Set<unknown>();
  const visit = (item: unknown, isHidden: boolean, level: number) => {
    if (isHidden && ["string", "number", "bigint"].includes(typeof item) && item !== "") texts.push(String(item));
    if (!isObject(item) || level === depth || seen.has(item) || ArrayBuffer.isView(item)) return;
    seen.add(item);
    for (const key of Object.keys(item)) {
      if (texts.length < MOST_VALUES) visit(tryGet(item, key), isHidden || hidesKey(key), level + 1);
    }
  };
  tryCall(() => visit(value, isPrivate, 0));
  return texts;
}

/** A message with stars wherever `text` stands by itself, and not inside a word or as a limit such as `>=100`. */
function maskText(message: string, text: string): string {
  return message.replaceAll(text, (_, at: number) => {
    const [before, after] = [message.slice(Math.max(at - 2, 0), at), message.charAt(at + text.length)];
    const isQuoted = /["'`]/.test(after) && before.endsWith(after);
    const touches = (outside: string, inside: string) => WORD_CHARACTER.test(outside) && WORD_CHARACTER.test(inside);
    const isPart = touches(before.slice(-1), text[0]!) || touches(after, text.at(-1)!) || /[<>]=?$/.test(before);
    return isQuoted || (text.length >= SHORTEST_BARE_VALUE && !isPart) ? stars(text) : text;
  });
}

/** A message with stars in place of these texts, as they are or as JSON escapes them. */
export function maskTexts(message: string, texts: readonly string[]): string {
  return texts
    .flatMap((text) => [JSON.stringify(text).slice(1, -1), text])
    .filter((text) => message.includes(text))
    .sort((a, b) => b.length - a.length)
    .reduce(maskText, message);
}

function maskReceived(message: string, found: unknown): string {
  const masked = message.replace(RECEIVED_TEXT, (text) => text[0]! + stars(text.slice(1, -1)) + text.at(-1)!);
  // After a string or a list, the number is its length.
  return isObject(found) || !tryCall(() => Number.isFinite(Number(found)))
    ? masked
    : masked.replace(RECEIVED_NUMBER, stars);
}

/**
 * The problems with no private value in their messages, and no suggestion that would give one away. `isMasked` tells
 * of a value that is private for another reason than its path.
 */
export function maskProblems<P extends PlacedProblem>(
  problems: readonly P[],
  privacy: Privacy,
  isMasked: (problem: P) => boolean = () => false,
): P[] {
  const beside = new Map<unknown, string[]>();
  const inside = new Map<unknown, string[]>();
  return problems.map((problem) => {
    const { is, found, holder, isMissing, inputPath, suggestion } = problem;
    const isAboutKey = isMissing || is === "unknown key" || is === "bad key";
    const isPrivate =
      !isAboutKey && (privacy.hidesAll || inputPath.some((key) => privacy.hidesKey(String(key))) || isMasked(problem));
    // A check on one field may quote the credential next to it.
    const neighbours = cached(beside, holder, () => privateTexts(holder, false, privacy, 1));
    const textsOfFound = () => privateTexts(found, isPrivate, privacy, Infinity);
    const own = isAboutKey ? [] : isObject(found) ? cached(inside, found, textsOfFound) : textsOfFound();
    if (own.length === 0 && neighbours.length === 0) return problem;

    const message = own.length > 0 ? maskReceived(problem.message, found) : problem.message;
    return {
      ...problem,
      // The message for a wrong type names types, which the values inside an object may happen to spell.
      message: maskTexts(message, is === "wrong type" && isObject(found) ? neighbours : [...own, ...neighbours]),
      suggestion: isPrivate && suggestion?.part === "value" ? undefined : suggestion,
    };
  });
}
