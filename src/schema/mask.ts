// Keeps private values out of a validator's messages.

import { cached } from "../internal/cached.js";
import { isObject, tryCall, tryGet } from "../internal/safe-read.js";
import { maskInMessage, stars } from "../privacy/mask.js";
import { type Privacy, privacyOf, type RedactOptions } from "../privacy/redact-option.js";
import type { PlacedProblem } from "./problems.js";

/** A message is searched for this many values, which keeps the work linear. */
const MOST_VALUES = 100;
/** How validators quote a value. It may have been trimmed or converted, so it is not looked for by its text. */
const RECEIVED_TEXT = /(?<=\b(?:received|was|got):? )["'`[{][^]*["'`\]}]/i;
const RECEIVED_NUMBER = /(?<=\b(?:received|was|got):? )-?\d(?:[\w.+-]*\w)?/i;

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
  redact: RedactOptions["redact"],
  isMasked: (problem: P) => boolean = () => false,
): P[] {
  const privacy = privacyOf(redact);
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
      message: maskInMessage(message, is === "wrong type" && isObject(found) ? neighbours : [...own, ...neighbours]),
      suggestion: isPrivate && suggestion?.part === "value" ? undefined : suggestion,
    };
  });
}
