import { gather } from "../../internal/lists.js";
import {
  isError,
  isFiniteNumber,
  isObject,
  isString,
  tagOf,
  tryCall,
  tryGet,
  UNREADABLE,
} from "../../internal/safe-read.js";
import {
  type Budget,
  type Collection,
  createBudget,
  describeInside,
  describeItems,
  ITEM_COST,
  OBJECT_COST,
  truncate,
} from "./budget.js";
import type { Json, JsonRecord } from "./types.js";

/* eslint-disable @typescript-eslint/no-base-to-string -- each String() is on a kind of value that has its own text */

const MOST_ITEMS = 100;
const LONGEST_KEY = 100;
const LONGEST_STRING = 10_000;
const BYTES_SHOWN = 8;
const MESSAGES_IN_SUMMARY = 3;

/** Every error has these, and each is described in a place of its own. */
const STANDARD_FIELDS = ["name", "message", "stack", "cause"];

/** Describes an object's own fields, without those that are undefined. Every key becomes an own property, `__proto__` too. */
export function describeRecord(
  value: object,
  budget: Budget,
  most: number,
  isKept: (key: string) => boolean = () => true,
): JsonRecord {
  const keys = Object.keys(value);
  const describeKey = (key: string) => truncate(key, budget, LONGEST_KEY);
  const describeEntry = (key: string): [string, Json][] => {
    const field = tryGet(value, key, UNREADABLE);
    return field === undefined ? [] : [[describeKey(key), describe(field, budget)]];
  };
  const entries = describeItems<[string, Json][]>(
    keys.filter(isKept),
    budget,
    most,
    (key) => describeEntry(key as string),
    (rest) => [[describeKey(rest), "…"]],
  );
  // Listing the keys was work too, and a huge object may be met many times.
  budget.left -= keys.length * (ITEM_COST / 2);
  return Object.fromEntries(gather(entries, (entry) => entry));
}

function isPrimitive(value: unknown): boolean {
  return !isObject(value) && typeof value !== "function";
}

/** An error's primitive fields. The others may hold a whole request, credentials included. */
export function describeFields(error: object, budget: Budget): JsonRecord {
  const isKept = (key: string) => !STANDARD_FIELDS.includes(key) && isPrimitive(tryGet(error, key));
  return describeRecord(error, budget, MOST_ITEMS, isKept);
}

function summarize(errors: unknown, budget: Budget | undefined): string {
  const first: unknown[] = Array.prototype.slice.call(errors, 0, MESSAGES_IN_SUMMARY);
  return first.map((inner) => describeText(tryGet(inner, "message") || inner, budget)).join("; ");
}

/** An error's message. For an AggregateError, which often has none, those of its first few errors. */
export function errorMessage(error: unknown, budget?: Budget): unknown {
  return tryGet(error, "message", UNREADABLE) || tryCall(() => summarize(tryGet(error, "errors"), budget), "");
}

function describeError(error: Error, budget: Budget): Json {
  return {
    name: describe(tryGet(error, "name", UNREADABLE), budget),
    message: describe(errorMessage(error, budget), budget),
    ...describeFields(error, budget),
  };
}

/** A buffer's class, length and first items: `[Buffer(3) 1 2 3]`. */
function bufferText(buffer: { readonly length?: number; readonly byteLength?: number }): string {
  const length = buffer.length ?? buffer.byteLength ?? 0;
  const head = Array.prototype.slice.call(buffer, 0, BYTES_SHOWN).join(" ");
  return `[${buffer.constructor.name}(${length}) ${head}${length > BYTES_SHOWN ? " …" : ""}]`;
}

function hasToJson(value: object): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown }).toJSON === "function";
}

function describeObject(value: object, budget: Budget): Json {
  const tag = tagOf(value);
  // This comes before toJSON, which on an HTTP client's error gives away the request's headers.
  if (isError(value)) return describeError(value, budget);
  if (ArrayBuffer.isView(value) || tag.includes("ArrayBuffer")) return describe(bufferText(value), budget);
  if (hasToJson(value)) return describe(value.toJSON() ?? String(value), budget);
  if (["RegExp", "String", "Number", "Boolean"].includes(tag)) return describe(String(value), budget);
  if (Array.isArray(value) || tag === "Map" || tag === "Set") {
    return describeItems(value as Collection, budget, MOST_ITEMS, (item) => describe(item, budget));
  }
  if (/^(Promise|Weak|Generator)/.test(tag)) return describe(`[${tag}]`, budget);
  budget.left -= OBJECT_COST;
  return describeRecord(value, budget, MOST_ITEMS);
}

/** The one way to describe a value: as plain JSON data, within the budget. Never throws. */
function describe(value: unknown, budget: Budget): Json {
  if (isString(value)) return truncate(value, budget, LONGEST_STRING);
  if (value === null || typeof value === "boolean" || isFiniteNumber(value)) return value;
  return describeInside(value, budget, () => {
    if (isObject(value)) return describeObject(value, budget);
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
  return isString(value) ? truncate(value, budget) : jsonText(describe(value, budget));
}
