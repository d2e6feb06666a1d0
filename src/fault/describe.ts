import { type Budget, clip, createBudget, descend, ITEM_COST, type Items, OBJECT_COST, take } from "./budget.js";
import { attempt, isError, isString, read, tagOf, UNREADABLE } from "./read.js";
import type { Json, JsonRecord } from "./serialized.js";

/* eslint-disable @typescript-eslint/no-base-to-string -- each String() is on a kind of value that has its own text */

const MOST_ITEMS = 100;
const LONGEST_STRING = 10_000;

/** Describes an object's own fields. Every key becomes an own property, `__proto__` too. */
export function describeRecord(
  value: unknown,
  budget: Budget,
  most: number,
  isKept: (key: string) => boolean = () => true,
): JsonRecord {
  const keys = Object.keys(value as object);
  const entries = take(keys.filter(isKept), budget, most, (key, isCut) => [
    clip(key as string, budget, MOST_ITEMS),
    isCut ? "…" : describe(read(value, key as string, UNREADABLE), budget),
  ]);
  // Listing the keys was work too, and a huge object may be met many times.
  budget.left -= keys.length * (ITEM_COST / 2);
  return Object.fromEntries(entries) as JsonRecord;
}

/** An error's primitive fields. The others may hold a whole request, credentials included. */
export function describeFields(error: unknown, budget: Budget): JsonRecord {
  return describeRecord(error, budget, MOST_ITEMS, (key) => {
    if (/^(name|message|stack|cause)$/.test(key)) return false;
    const field = read(error, key);
    return Object(field) !== field;
  });
}

/** An error's message. For an AggregateError, which often has none, those of its first few errors. */
export function errorMessage(error: unknown, budget?: Budget): unknown {
  const summary = () =>
    [].slice
      .call(read(error, "errors"), 0, 3)
      .map((inner) => describeText(read(inner, "message") || inner, budget))
      .join("; ");
  return read(error, "message", UNREADABLE) || attempt(summary, "");
}

function describeObject(value: object, budget: Budget): Json {
  const tag = tagOf(value);
  // Before toJSON, which on an HTTP client's error gives away the request's headers.
  if (isError(value)) {
    return {
      name: describe(read(value, "name", UNREADABLE), budget),
      message: describe(errorMessage(value, budget), budget),
      ...describeFields(value, budget),
    };
  }
  if (ArrayBuffer.isView(value) || /ArrayBuffer/.test(tag)) {
    const { length = (value as ArrayBuffer).byteLength } = value as Items;
    const head = [].slice.call(value, 0, 8).join(" ");
    return describe(`[${value.constructor.name}(${length}) ${head}${length > 8 ? " …" : ""}]`, budget);
  }
  if (typeof (value as Date).toJSON === "function") return describe((value as Date).toJSON() ?? String(value), budget);
  if (/^(RegExp|String|Number|Boolean)$/.test(tag)) return describe(String(value), budget);
  if (Array.isArray(value) || /^(Map|Set)$/.test(tag))
    return take(value as Items, budget, MOST_ITEMS, (item) => describe(item, budget));
  if (/^(Promise|Weak|Generator)/.test(tag)) return describe(`[${tag}]`, budget);
  budget.left -= OBJECT_COST;
  return describeRecord(value, budget, MOST_ITEMS);
}

/** The one way to describe a value: as plain JSON data, within the budget. Never throws. */
function describe(value: unknown, budget: Budget): Json {
  if (isString(value)) return clip(value, budget, LONGEST_STRING);
  if (value === null || value === !!value || Number.isFinite(value)) return value as Json;
  return descend(value, budget, () => {
    if (typeof value === "object") return describeObject(value, budget);
    // Printing a BigInt of millions of digits takes seconds.
    if (typeof value === "bigint") return Number.isFinite(Number(value)) ? `${value}n` : "[BigInt]";
    return describe(typeof value === "function" ? `[Function ${value.name}]` : String(value), budget);
  });
}

/** Described data as text: a string as it is, and anything else as JSON. */
export function jsonText(data: Json): string {
  return isString(data) ? data : JSON.stringify(data);
}

/** Any value as text. */
export function describeText(value: unknown, budget: Budget = createBudget()): string {
  return isString(value) ? clip(value, budget) : jsonText(describe(value, budget));
}
