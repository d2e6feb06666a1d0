import { type Budget, clip, createBudget, descend, OBJECT_COST, take } from "./budget.js";
import { attempt, isError, isString, read, tagOf, UNREADABLE } from "./read.js";
import type { Json, JsonRecord } from "./serialized.js";

/* eslint-disable @typescript-eslint/no-base-to-string -- each String() is on a kind of value that has its own text */

const MOST_ITEMS = 100;
const LONGEST_STRING = 10_000;

/** Describes the given keys of an object. Every key becomes an own property, `__proto__` too. */
export function describeRecord(
  value: unknown,
  budget: Budget,
  most: number = MOST_ITEMS,
  keys: string[] = Object.keys(value as object),
): JsonRecord {
  let index = 0;
  const entries = take(keys, keys.length, budget, most, (key) => [
    clip(key as string, budget, MOST_ITEMS),
    key === keys[index++] ? describe(read(value, key as string, UNREADABLE), budget) : "…",
  ]);
  // Listing the keys was work too, and a huge object may be met many times.
  budget.items -= keys.length >> 1;
  return Object.fromEntries(entries) as JsonRecord;
}

/** An error's primitive fields. The others may hold a whole request, credentials included. */
export function describeFields(error: unknown, budget: Budget, ...first: string[]): JsonRecord {
  const keys = Object.keys(error as object);
  budget.items -= keys.length >> 1;
  const isKept = (key: string, index: number) => {
    const field = index > MOST_ITEMS || read(error, key);
    return Object(field) !== field && !/^(name|message|stack|cause)$/.test(key);
  };
  const kept = keys.filter(isKept);
  return describeRecord(error, budget, MOST_ITEMS - 1, [...first, ...kept]);
}

/** An error inside a value. Of an AggregateError, which often has no message, also its errors' messages. */
function describeError(error: Error, budget: Budget): JsonRecord {
  const described = describeFields(error, budget, "name", "message");
  if (described.message === "") described.message = clip(summaryOf(error, budget), budget, LONGEST_STRING);
  return described;
}

/** The messages of an error's first few `errors`, or the empty string. */
export function summaryOf(error: unknown, budget?: Budget): string {
  const messages = () =>
    [].slice.call(read(error, "errors"), 0, 3).map((e) => describeText(read(e, "message") || e, budget));
  return attempt(messages, []).join("; ");
}

function describeObject(value: object, budget: Budget): Json {
  const tag = tagOf(value);
  const { length, size, byteLength, toJSON } = value as { length: number; size: number } & Record<string, number>;
  const items = (list: Iterable<unknown>, count: number) =>
    take(list, count, budget, MOST_ITEMS, (item) => describe(item, budget));
  // Before toJSON, which on an HTTP client's error gives away the request's headers.
  if (isError(value)) return describeError(value, budget);
  if (ArrayBuffer.isView(value) || tag.endsWith("ArrayBuffer")) {
    const head = [].slice.call(value, 0, 8).join(" ");
    return describe(`[${value.constructor.name}(${length ?? byteLength}) ${head}${length > 8 ? " …" : ""}]`, budget);
  }
  if (typeof toJSON === "function") return describe((value as Date).toJSON() ?? String(value), budget);
  if (Array.isArray(value)) return items([].values.call(value), +length);
  // The built-in iterator, as one of the value's own might consume it.
  if (tag === "Map" || tag === "Set")
    return items((globalThis[tag] as SetConstructor).prototype[Symbol.iterator].call(value), size);
  if (/^(RegExp|String|Number|Boolean)$/.test(tag)) return describe(String(value), budget);
  if (/^(Promise|Weak|Generator)/.test(tag)) return describe(`[${tag}]`, budget);
  budget.items -= OBJECT_COST;
  return describeRecord(value, budget);
}

/** The one way to describe a value: as plain JSON data, within the budget. Never throws. */
export function describe(value: unknown, budget: Budget): Json {
  if (isString(value)) return clip(value, budget, LONGEST_STRING);
  if (value === null || value === !!value || Number.isFinite(value)) return value as Json;
  return descend(value, budget, () => {
    if (typeof value === "object") return describeObject(value, budget);
    // Printing a BigInt of millions of digits takes seconds.
    if (typeof value === "bigint") return isFinite(Number(value)) ? `${value}n` : "[BigInt]";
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
