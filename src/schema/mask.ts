// Keeps private values out of a validator's messages.

import { cached } from "../internal/cached.js";
import { isObject, tryCall, tryGet } from "../internal/safe-read.js";
import { maskInMessage, stars } from "../privacy/mask.js";
import { keyTestFor, type RedactOptions } from "../privacy/redact-option.js";
import type { PlacedProblem } from "./problems.js";

/** The most private values that one message is searched for. The limit keeps the work linear. */
const MOST_VALUES = 100;
/** Matches the value after "received" in a message. We can't search for its text, as the schema may have changed it. */
const RECEIVED_TEXT = /(?<=\b(?:received|was|got):? )["'`[{][^]*["'`\]}]/i;
const RECEIVED_NUMBER = /(?<=\b(?:received|was|got):? )-?\d(?:[\w.+-]*\w)?/i;

/** Lists the private strings and numbers in a value, looking at most `depth` levels down. */
function privateTexts(value: unknown, isPrivate: boolean, hidesKey: (key: string) => boolean, depth: number): string[] {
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
  // If the value is a list or a non-numeric string, the number in the message is only its length.
  return isObject(found) || !tryCall(() => Number.isFinite(Number(found)))
    ? masked
    : masked.replace(RECEIVED_NUMBER, stars);
}

/**
 * Stars out private values in the problems' messages, and drops any suggestion that would give one away. `isMasked`
 * lets a parser mark a value as private even though its path is not, as happens behind a YAML alias.
 */
export function maskProblems<P extends PlacedProblem>(
  problems: readonly P[],
  redact: RedactOptions["redact"],
  isMasked: (problem: P) => boolean = () => false,
): P[] {
  const hidesKey = keyTestFor(redact);
  const beside = new Map<unknown, string[]>();
  const inside = new Map<unknown, string[]>();
  return problems.map((problem) => {
    const { is, found, holder, isMissing, inputPath, suggestion } = problem;
    const isAboutKey = isMissing || is === "unknown key" || is === "bad key";
    const isPrivate =
      !isAboutKey && (redact === true || inputPath.some((key) => hidesKey(String(key))) || isMasked(problem));
    // A check on one field may quote the credential next to it.
    const neighbours = cached(beside, holder, () => privateTexts(holder, false, hidesKey, 1));
    const textsOfFound = () => privateTexts(found, isPrivate, hidesKey, Infinity);
    const own = isAboutKey ? [] : isObject(found) ? cached(inside, found, textsOfFound) : textsOfFound();
    if (own.length === 0 && neighbours.length === 0) return problem;

    const message = own.length > 0 ? maskReceived(problem.message, found) : problem.message;
    return {
      ...problem,
      // A "wrong type" message names types, so don't star out "string" just because the object holds that word.
      message: maskInMessage(message, is === "wrong type" && isObject(found) ? neighbours : [...own, ...neighbours]),
      suggestion: isPrivate && suggestion?.part === "value" ? undefined : suggestion,
    };
  });
}
