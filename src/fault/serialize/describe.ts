import { countOf, gather } from "../../internal/lists.js";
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
import { tally } from "../error-list.js";
import { causeOf, isErrorList, type Issue, issuesOf, isSuppressedError, membersOf } from "../inner.js";
import { pathOf, pathText } from "../path.js";
import { isCredentialName, withoutUrlPasswords } from "../../privacy/credentials.js";
import { REDACTED } from "../../privacy/secret.js";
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
const MESSAGES_IN_LIST = 10;

/** Where the errors of SDKs and ORMs keep a request's id and status. */
const METADATA = /^\$?meta(data)?$/;
const MOST_METADATA_LEVELS = 3;

/** Every error has these. They are stored apart from its other fields. */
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
    if (field === undefined) return [];
    // A Fault's own details are shown whatever their names, as the author chose them. They are never on the path.
    const isCredential = budget.path.at(-1) === value && field !== Boolean(field) && isCredentialName(key);
    return [[describeKey(key), isCredential ? REDACTED : describe(field, budget, /headers$/i.test(key))]];
  };
  const entries = describeItems<[string, Json][]>(
    keys.filter(isKept),
    budget,
    most,
    (key) => describeEntry(key as string),
    (rest) => [[describeKey(rest), "…"]],
  );
  // Listing the keys is paid for too, as the same huge object may be met many times.
  budget.left -= keys.length * (ITEM_COST / 2);
  return Object.fromEntries(gather(entries, (entry) => entry));
}

function isPrimitive(value: unknown): boolean {
  return !isObject(value) && typeof value !== "function";
}

/** Whether an object is flat, and has no credential in it. */
export function holdsOnlyPrimitives(value: unknown): boolean {
  return tryCall(
    () => Object.entries(value as object).every(([key, field]) => isPrimitive(field) && !isCredentialName(key)),
    false,
  );
}

/** Whether a value is only a few levels of records, lists and errors. A client or a socket is an instance of a class. */
function isPlainData(value: unknown, levels: number = MOST_METADATA_LEVELS): boolean {
  if (isPrimitive(value) || isError(value)) return true;
  const check = () => {
    const prototype: unknown = Object.getPrototypeOf(value);
    const isPlain = Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype);
    const inside = isPlain && levels > 0 ? Object.values(value as object) : undefined;
    return inside !== undefined && inside.length <= MOST_ITEMS && inside.every((each) => isPlainData(each, levels - 1));
  };
  return tryCall(check, false);
}

/**
 * An Error's primitive fields, dates and errors, and its metadata if that is plain data. The other fields may be a whole
 * client with its sockets. A plain object that was thrown is all data, and keeps all of it.
 */
export function describeFields(error: object, budget: Budget): JsonRecord {
  const isData = !isError(error);
  const isKept = (key: string) => {
    const field = tryGet(error, key);
    if (STANDARD_FIELDS.includes(key) || isCredentialName(key)) return false;
    if (isPrimitive(field) || tryCall(() => tagOf(field)) === "Date") return true;
    if (isData) return key !== "issues";
    // A cause is described as a link of its own, and a suppressed error as a related one.
    if (isError(field)) return !isSuppressedError(error) && field !== causeOf(error);
    return METADATA.test(key) && isPlainData(field);
  };
  const fields = describeRecord(error, budget, MOST_ITEMS, isKept);
  // The error for a bad connection string holds that string.
  for (const [key, field] of Object.entries(fields)) if (isString(field)) fields[key] = withoutUrlPasswords(field);
  return fields;
}

/** The messages of the first few errors. It goes no deeper, as a list may hold itself. */
function firstMessages(errors: readonly unknown[], most: number, budget: Budget | undefined): string {
  const first: unknown[] = Array.prototype.slice.call(errors, 0, most);
  const messageOf = (inner: unknown) => {
    if (isErrorList(inner)) return countOf(inner.length, "error");
    return issuesOf(inner) ? errorMessage(inner, budget) : tryGet(inner, "message") || inner;
  };
  return first.map((inner) => describeText(messageOf(inner), budget)).join("; ");
}

/** The message of a plain list of errors. It names them, for the formats that print only messages. */
export function listMessage(errors: readonly unknown[], budget?: Budget): string {
  return tryCall(() => {
    if (errors.length === 0) return "[]";
    const { counts, items } = tally(errors, budget);
    return `${counts}: ${firstMessages(items, MESSAGES_IN_LIST, budget)}${items.length > MESSAGES_IN_LIST ? "; …" : ""}`;
  }, UNREADABLE);
}

/** A line for each issue of a schema's error. The error's own message is dropped if it only repeats them. */
function issuesMessage(own: unknown, issues: readonly Issue[], budget: Budget): string {
  const lineFor = (issue: Issue) => {
    const where = issue.path && issue.path.length <= MOST_ITEMS ? pathText(pathOf(issue)) : "";
    return describeText(where ? `${where}: ${issue.message}` : issue.message, budget);
  };
  const saysMore = isString(own) && /^[^[{]/.test(own) && !own.includes(issues[0]!.message);
  const lines = describeItems(issues, budget, MOST_ITEMS, (issue) => lineFor(issue as Issue), String);
  return [saysMore ? own : countOf(issues.length, "problem"), ...lines].join("\n");
}

/** An error's message. An error that holds others, and has no message of its own, gets theirs. */
export function errorMessage(error: unknown, budget: Budget = createBudget()): unknown {
  const own = tryGet(error, "message", UNREADABLE);
  const issues = issuesOf(error);
  if (issues) return tryCall(() => issuesMessage(own, issues, budget), own);
  if (own && !isSuppressedError(error)) return own;
  const others = tryCall(() => firstMessages(membersOf(error) ?? [], MESSAGES_IN_SUMMARY, budget), "");
  return own ? `${describeText(own, budget)} (suppressed: ${others})` : others;
}

function describeError(error: Error, budget: Budget): Json {
  // Prisma's error from a database driver has the constraint's name in a cause that is a plain record.
  const cause = tryGet(error, "cause");
  const hasDataCause = isObject(cause) && !isError(cause) && isPlainData(cause);
  return {
    name: describe(tryGet(error, "name", UNREADABLE), budget),
    message: describe(errorMessage(error, budget), budget),
    ...describeFields(error, budget),
    ...(hasDataCause && { cause: describe(cause, budget) }),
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

/** Describes a list, a Map or a Set. Headers may be pairs, or names and values in turn. */
function describeCollection(items: Collection, budget: Budget, areHeaders: boolean): Json {
  let previous: unknown;
  return describeItems(
    items,
    budget,
    budget.isWhole ? Infinity : MOST_ITEMS,
    (item) => {
      const isCredential = areHeaders && isString(previous) && isCredentialName(previous);
      previous = item;
      return isCredential ? REDACTED : describe(item, budget, areHeaders || tagOf(items) === "Map");
    },
    String,
  );
}

function describeObject(value: object, budget: Budget, areHeaders: boolean): Json {
  const tag = tagOf(value);
  // This comes before toJSON, which on an HTTP client's error gives away the request's headers.
  if (isError(value)) return describeError(value, budget);
  if (ArrayBuffer.isView(value) || tag.includes("ArrayBuffer")) return describe(bufferText(value), budget);
  if (hasToJson(value)) return describe(value.toJSON() ?? String(value), budget);
  if (["RegExp", "String", "Number", "Boolean"].includes(tag)) return describe(String(value), budget);
  if (Array.isArray(value) || tag === "Map" || tag === "Set") {
    return describeCollection(value as Collection, budget, areHeaders);
  }
  if (/^(Promise|Weak|Generator)/.test(tag)) return describe(`[${tag}]`, budget);
  // Even listing an object's keys may be slow, so that stops with the budget.
  if (budget.left < 0) return "…";
  budget.left -= OBJECT_COST;
  return describeRecord(value, budget, budget.isWhole ? Infinity : MOST_ITEMS);
}

/** The one way to describe a value: as plain JSON data, within the budget. Never throws. */
function describe(value: unknown, budget: Budget, areHeaders: boolean = false): Json {
  if (isString(value)) return truncate(value, budget, budget.isWhole ? Infinity : LONGEST_STRING);
  if (value === null || typeof value === "boolean" || isFiniteNumber(value)) return value;
  return describeInside(value, budget, () => {
    if (isObject(value)) return describeObject(value, budget, areHeaders);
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
