// Keeps private values out of a validator's messages, and leaves the messages' own words as they are.

import { cached } from "../internal/cached.js";
import { gather, unique } from "../internal/lists.js";
import { matchAt } from "../internal/match-at.js";
import { isList, isString, tagOf, tryCall } from "../internal/safe-read.js";
import { isPlain, maskInMessage, type Mention, stars } from "../privacy/mask.js";
import {
  createSearch,
  credentialsAt,
  mentionedIn,
  type PrivateValue,
  privateValuesIn,
} from "../privacy/find-values.js";
import { keyTestFor, type RedactOptions } from "../privacy/redact-option.js";
import type { PlacedProblem } from "./problems.js";
import { unknownKeyMessage } from "./vendor.js";

// Validators print the value after set words. We can't search for its text, as the schema may have changed it.
const BEFORE_RECEIVED = /(?<=\b(?:received|was|got|(?:with|from the|for) value):? )/.source;
const IN_JOI_QUOTES = /"[^]*"(?= (?:fails to match|matches) the )/.source;
const IN_YUP_QUOTES = /`[^]*?`(?= \(cast from)/.source;
const IN_ANY_QUOTES = /["'`[{](?:[^]*["'`\]}]|[^]+)/.source;
const AT_RECEIVED = new RegExp(BEFORE_RECEIVED, "iy");
// Each starts by looking at one character, as looking behind from every place in a message is slow.
const RECEIVED_TEXT = new RegExp(
  `(?=["'\`[{])${BEFORE_RECEIVED}(?:${IN_JOI_QUOTES}|${IN_YUP_QUOTES}|${IN_ANY_QUOTES})`,
  "gi",
);
const RECEIVED_NUMBER = new RegExp(`(?=[-\\d])${BEFORE_RECEIVED}-?\\d(?:[\\w.:+-]*\\w)?`, "i");

/** How zod, valibot and Joi start a message that states a rule. */
const RULE_AT_START =
  /^(?:(?:Invalid|Too) [\w ]+: (?=expected|must)|Expected |(?:"[^"]*"|String|Number|Array) (?:length )?must )/;
/** How yup and arktype state one, after the field's name. */
const RULE_AFTER_NAME = /\bmust (?:be (?:an? |at |less |more |greater |exactly |one of |non-|matched )|match )/;
/** Matches where a validator's own message starts to state its rule, which is the same for any input. */
const RULE = new RegExp(`${RULE_AT_START.source}|${RULE_AFTER_NAME.source}`, "i");
/** Matches the schema's own list of values, as Joi and yup print it. */
const LISTED_VALUES = /\bmust (?:not )?be (?:one of the following values: .*|(?:one of )?\[[^\]]*)/;

/** Stars out the value that a message says it received. */
function maskReceived({ message, checked, found }: PlacedProblem): string {
  // yup prints `NaN` for any text that is not a number.
  const starInside = (text: string) => (text === "`NaN`" ? text : text[0]! + stars(text.slice(1, -1)) + text.at(-1)!);
  const masked = message.replace(RECEIVED_TEXT, starInside);
  // For a string or a list, the number in the message is only its length.
  const value = checked ?? (isString(found) && Number.isFinite(Number(found)) ? Number(found) : found);
  const isNumber = () => ["Number", "BigInt", "Date"].includes(tryCall(() => tagOf(value), ""));
  return masked.replace(RECEIVED_NUMBER, (number) => (isNumber() ? stars(number) : number));
}

/** Makes the test for whether a message quotes a value that it mentions, or only happens to have the same words. */
function quotationTest(problem: PlacedProblem, saysReceived: boolean, isCredential: (text: string) => boolean) {
  const { message, path, is, isMissing, options } = problem;
  const ruleStart = RULE.exec(message)?.index ?? Infinity;
  const list = LISTED_VALUES.exec(message);
  return ({ text, at, isInQuotes }: Mention): boolean => {
    if (options?.includes(text) || (list && at > list.index && at < list.index + list[0].length)) return false;
    if (!isPlain(text)) return true;
    // A message that has a place for the value does not also use it as a word.
    if (saysReceived) return false;
    const namesField = path.some((key) => isString(key) && key.toLowerCase().includes(text.toLowerCase()));
    // Joi starts each message with the field's name in quotes.
    if (isInQuotes) return !(namesField && (at === 1 || isMissing || is === "unknown key"));
    if (namesField || !isCredential(text)) return false;
    // In a message about a type, what was received is the name of a type.
    const isReceived = (start: number) => is !== "wrong type" && matchAt(AT_RECEIVED, message, start) !== undefined;
    return isReceived(at) || (at < ruleStart && !isReceived(message.lastIndexOf(text)));
  };
}

/** A problem's message, with stars for what it quotes of its own value and of the credentials beside that. */
function maskMessage(
  problem: PlacedProblem,
  own: readonly PrivateValue[],
  neighbours: readonly PrivateValue[],
): string {
  const mentioned = mentionedIn(problem.message, [...own, ...neighbours]);
  const message = own.length > 0 ? maskReceived(problem) : problem.message;
  if (mentioned.length === 0 && message === problem.message) return message;

  const texts = mentioned.map(({ text }) => text);
  const isCredential = (text: string) => mentioned.some((each) => each.isCredential && each.text === text);
  // Even a fixed message holds a credential if the schema was built from one.
  return problem.isFixed()
    ? maskInMessage(problem.message, texts, ({ text }) => isCredential(text) && !isPlain(text))
    : maskInMessage(message, texts, quotationTest(problem, message !== problem.message, isCredential));
}

/** Adds each misspelt key to the `redact` option, if the key that it was meant to be is private. */
export function withMisspeltKeys(
  redact: RedactOptions["redact"],
  problems: readonly PlacedProblem[],
): RedactOptions["redact"] {
  if (typeof redact === "boolean") return redact;
  const hidesKey = keyTestFor(redact);
  const misspelt = gather(problems, ({ suggestion }) =>
    suggestion?.part === "key" && hidesKey(suggestion.word) ? String(suggestion.path.at(-1)) : undefined,
  );
  return [...(redact ?? []), ...misspelt];
}

/**
 * Stars out private values in the problems' messages, and drops any suggestion that would give one away. `redact` must
 * have been through `withMisspeltKeys`. `isMasked` lets a parser mark a value as private even though its path is not,
 * as happens behind a YAML alias.
 */
export function maskProblems<P extends PlacedProblem>(
  problems: readonly P[],
  redact: RedactOptions["redact"],
  isMasked: (problem: P) => boolean = () => false,
): P[] {
  const search = createSearch(redact);
  const { hidesAll, hidesKey } = search;
  const beside = new Map<unknown, PrivateValue[]>();
  const inCredential = new Map<unknown, PrivateValue[]>();
  const inOther = new Map<unknown, PrivateValue[]>();
  return problems.map((problem) => {
    const { is, found, checked, holder, isMissing, path, suggestion } = problem;
    // We wrote this message ourselves, and it quotes only a key.
    if (is === "unknown key" && problem.message === unknownKeyMessage(path.at(-1))) return problem;
    const isCredential = path.some((key) => isString(key) && hidesKey(key)) || (!hidesAll && isMasked(problem));
    const valuesIn = (value: unknown) =>
      cached(isCredential ? inCredential : inOther, value, () => privateValuesIn(value, isCredential, search));
    // A value that is inside a Map or a Set seems to be missing, and only `checked` has it.
    const values = is === "unknown key" || is === "bad key" ? [] : isMissing ? [checked] : unique([checked, found]);
    // A check on one field may quote the credential next to it. The items of a list have no such names.
    const neighbours = cached(beside, holder, () =>
      isList(holder) ? [] : credentialsAt(problem.keysBeside(), holder, search),
    );
    const message = maskMessage(problem, gather(values, valuesIn), neighbours);
    if ((isCredential || hidesAll) && suggestion?.part === "value")
      return { ...problem, message, suggestion: undefined };
    return message === problem.message ? problem : { ...problem, message };
  });
}
