// The fields that one link is given: how they are copied in, and how more are added to them.

import { isList, isString, tryCall, tryGet, UNREADABLE } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { FIELDS, type Form } from "./fields.js";
import { growList } from "./growing-lists.js";
import { sendableHeaders } from "./headers.js";
import type { FaultInit } from "./types.js";

/** A link's fields while it is being made. */
export type OwnFields = { -readonly [Key in keyof FaultInit]: FaultInit[Key] } & Record<string, unknown>;

function copyRecord(record: unknown, name: string): object {
  try {
    return { ...(record as object) };
  } catch {
    const keys = tryCall(() => Object.keys(record as object), [name]);
    return Object.fromEntries(keys.map((key) => [key, tryGet(record, key, UNREADABLE)]));
  }
}

function copyList(list: unknown, name: string): readonly unknown[] {
  if (!isList(list)) throwUsageError("a list", `${name}: […]`);
  return Object.freeze(list.slice());
}

/** How a field of each form is copied. Those with no function are kept as they are. */
const COPIERS: Record<Form, ((value: unknown, name: string) => object) | undefined> = {
  text: undefined,
  number: undefined,
  textOrNumber: undefined,
  severity: undefined,
  location: undefined,
  record: copyRecord,
  headers: (headers, name) => sendableHeaders(copyRecord(headers, name)),
  texts: copyList,
  labels: copyList,
  fixes: copyList,
  errors: copyList,
};

/** Checks a message or fields, and copies them so that the caller's later changes do not reach the Fault. */
export function copyFields(init: string | FaultInit = {}): OwnFields {
  if (isString(init)) return { message: init };
  const isPromise = Boolean((init as Partial<PromiseLike<unknown>> | null)?.then);
  if (typeof init !== "object" || isPromise) throwUsageError("a message or fields", '"…" or { message: "…" }');
  // Fields are added to the copy, and V8 builds a new object shape each time that is done to a spread copy.
  const own = Object.assign({}, init) as OwnFields;
  for (const key in own) {
    const form = FIELDS[key]?.form;
    const copy = form && COPIERS[form];
    if (copy && own[key]) own[key] = copy(own[key], key);
  }
  return own;
}

/** Two sets of fields as one: records combine, lists grow, and other fields are replaced unless undefined. */
export function mergeFields(base: FaultInit, added: OwnFields): OwnFields {
  const own: OwnFields = {};
  for (const key of new Set([...Object.keys(base), ...Object.keys(added)])) {
    // `growList` is given the whole of `base`, as reading a long list would join it.
    if (FIELDS[key]?.grows) growList(own, key, base, added[key] as readonly unknown[] | undefined);
    else if (FIELDS[key]?.combines && added[key]) own[key] = { ...((base as OwnFields)[key] as object), ...added[key] };
    else if (added[key] !== undefined) own[key] = added[key];
    else if (key in base) own[key] = (base as OwnFields)[key];
  }
  return own;
}

/** Whether a link that is given this message or these fields records where it was made. */
export function isTraced(init: unknown): boolean {
  return (init as FaultInit | undefined)?.trace !== false;
}
