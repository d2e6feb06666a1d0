// Finds the private strings and numbers in data, so that a message can be searched for them.

import { gather, unique } from "../internal/lists.js";
import { isList, isObject, isString, tryCall, tryGet } from "../internal/safe-read.js";
import { keyTestFor, type RedactOptions } from "./redact-option.js";

/** A private string or number, as text. */
export interface PrivateValue {
  readonly text: string;
  /** Whether it is under a private key. Any other is private only because of `redact: true`. */
  readonly isCredential: boolean;
}

/** One check's search for private values. */
export interface Search {
  readonly hidesAll: boolean;
  readonly hidesKey: (key: string) => boolean;
  /** Counts down the parts that are read past `MOST_PARTS`, as nested problems would each read the same ones. */
  spareParts: number;
}

/** A message is searched for this many credentials, and as many other values. The limit keeps the work linear. */
const MOST_VALUES = 100;
/** With `redact: true` the data may be a huge body. Past this many parts, we read on only if we found few values. */
const MOST_PARTS = 10_000;

/** Starts the search of one check. */
export function createSearch(redact: RedactOptions["redact"]): Search {
  return { hidesAll: redact === true, hidesKey: keyTestFor(redact), spareParts: 1_000_000 };
}

const hasText = (value: unknown) =>
  isString(value) ? value !== "" : typeof value === "number" || typeof value === "bigint";

/** The first private values in some data. With `isCredential`, all of it is under a private key. */
export function privateValuesIn(data: unknown, isCredential: boolean, search: Search): PrivateValue[] {
  const { hidesAll, hidesKey } = search;
  if (!isObject(data)) return (isCredential || hidesAll) && hasText(data) ? [{ text: String(data), isCredential }] : [];
  const credentials: PrivateValue[] = [];
  const others: PrivateValue[] = [];
  const seen = new Set<unknown>();
  let parts = 0;
  /** Counts one more part, and says whether it may be read. */
  const payForPart = () => {
    if (credentials.length === MOST_VALUES) return false;
    if (!hidesAll || ++parts <= MOST_PARTS) return true;
    return others.length < MOST_VALUES && --search.spareParts >= 0;
  };
  const visit = (part: unknown, isUnderKey: boolean) => {
    const values = isUnderKey ? credentials : others;
    if ((isUnderKey || hidesAll) && hasText(part) && values.length < MOST_VALUES)
      values.push({ text: String(part), isCredential: isUnderKey });
    if (!isObject(part) || seen.has(part) || ArrayBuffer.isView(part)) return;
    // Listing a long list's keys would make a string for each of its items.
    const items = isList(part) && part.length > MOST_PARTS ? Object.values(part) : undefined;
    for (const key of items?.keys() ?? Object.keys(part)) {
      if (!payForPart()) return;
      // This is inside the loop, so that empty objects do not fill the set.
      seen.add(part);
      visit(tryGet(items ?? part, key), isUnderKey || (isString(key) && hidesKey(key)));
    }
  };
  tryCall(() => visit(data, isCredential));
  return [...credentials, ...others];
}

/** The first strings and numbers that an object has directly under those of these keys that are private. */
export function credentialsAt(keys: readonly string[], holder: unknown, { hidesKey }: Search): PrivateValue[] {
  const values = gather(keys.filter(hidesKey), (key) => [tryGet(holder, key)].filter(hasText));
  return values.slice(0, MOST_VALUES).map((value) => ({ text: String(value), isCredential: true }));
}

/** The ways in which a message may write a value. A schema may have trimmed it or changed its case. */
function spellingsOf(text: string): string[] {
  const trimmed = text.trim();
  const forms = unique([text, trimmed, trimmed.toLowerCase(), trimmed.toUpperCase()]);
  const escaped = (form: string) => JSON.stringify(form).slice(1, -1);
  return escaped(text) === text ? forms : [...forms, ...forms.map(escaped)];
}

/** Text in one case. Both steps are needed, as a few letters do not come back from the other case as they were. */
const folded = (text: string) => text.toLowerCase().toUpperCase();

/** Each spelling of these values that a message holds. */
export function mentionedIn<V extends Pick<PrivateValue, "text">>(message: string, values: readonly V[]): V[] {
  if (values.length === 0) return [];
  const foldedMessage = folded(message);
  const mayHaveEscapes = message.includes("\\");
  // Working out the spellings is slow, and most values are ruled out without them.
  const mayBeThere = (text: string) =>
    text.length <= message.length && (mayHaveEscapes || foldedMessage.includes(folded(text)));
  return gather(values, (value) => {
    if (!mayBeThere(value.text.trim())) return undefined;
    return gather(spellingsOf(value.text), (text) => (message.includes(text) ? { ...value, text } : undefined));
  });
}
