// The fields that a link is given: how they are copied in, and how they combine.

import { gather } from "../internal/lists.js";
import { isList, isString, tryCall, tryGet, UNREADABLE } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { growList } from "./growing-lists.js";
import type { FaultInit, Severity } from "./types.js";

/** A link's fields while it is being made. */
export type OwnFields = { -readonly [Key in keyof FaultInit]: FaultInit[Key] };

/** The fields that fall back to the cause's. */
export const INHERITED_FIELDS = ["message", "op", "category", "code", "status", "url"] as const;

/** The fields that are lists. */
export const LIST_FIELDS = ["notes", "helps", "labels", "fixes", "related"] as const;

/** The values that `severity` takes. */
export const SEVERITIES: readonly unknown[] = ["error", "warning", "info"] satisfies Severity[];

function copyDetails(details: object): object {
  try {
    return { ...details };
  } catch {
    const keys = tryCall(() => Object.keys(details), ["details"]);
    return Object.fromEntries(keys.map((key) => [key, tryGet(details, key, UNREADABLE)]));
  }
}

function copyList<T>(list: readonly T[], name: string): readonly T[] {
  if (!isList(list)) throwUsageError("a list", `${name}: […]`);
  return Object.freeze(list.slice());
}

/** Checks a message or fields, and copies them so that the caller's later changes do not reach the Fault. */
export function copyFields(init: string | FaultInit = {}): OwnFields {
  if (isString(init)) return { message: init };
  const isPromise = Boolean((init as Partial<PromiseLike<unknown>> | null)?.then);
  if (typeof init !== "object" || isPromise) throwUsageError("a message or fields", '"…" or { message: "…" }');
  // Fields are added to the copy, and V8 builds a new object shape each time that is done to a spread copy.
  const own: OwnFields = Object.assign({}, init);
  if (own.details) own.details = copyDetails(own.details);
  if (own.notes) own.notes = copyList(own.notes, "notes");
  if (own.helps) own.helps = copyList(own.helps, "helps");
  if (own.labels) own.labels = copyList(own.labels, "labels");
  if (own.fixes) own.fixes = copyList(own.fixes, "fixes");
  if (own.expose) own.expose = copyList(own.expose, "expose");
  if (own.related) own.related = copyList(own.related, "related");
  return own;
}

/** Two sets of fields as one: details merge, lists grow, and other fields are replaced unless undefined. */
export function mergeFields(base: FaultInit, added: FaultInit): OwnFields {
  const own: OwnFields = {};
  // The lists are not read here, as that would join a long one.
  for (const fields of [base, added]) {
    for (const key of Object.keys(fields) as (keyof FaultInit)[]) {
      const isList = (LIST_FIELDS as readonly string[]).includes(key);
      if (!isList && (fields === base || fields[key] !== undefined))
        (own as Record<string, unknown>)[key] = fields[key];
    }
  }
  if (added.details) own.details = { ...base.details, ...added.details };
  for (const key of LIST_FIELDS) growList(own, key, base, added[key]);
  return own;
}

/** The details of several links as one record, the outer link winning. */
export function mergeDetails<T>(links: readonly { readonly details?: object | undefined }[]): Record<string, T> {
  return Object.fromEntries<T>(
    gather<(typeof links)[number], [string, T]>(
      links.toReversed(),
      ({ details }) => details && Object.entries(details),
    ),
  );
}

/** Whether a link that is given this message or these fields records where it was made. */
export function isTraced(init: unknown): boolean {
  return (init as FaultInit | undefined)?.trace !== false;
}
