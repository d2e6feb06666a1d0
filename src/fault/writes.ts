// A host may write to a Fault, as to any Error: a server sets `status`, and a logger blanks a detail. Such a write is
// found by comparing the Fault with its initial fields, so that every format shows it.

import { tryCall, tryGet } from "../internal/safe-read.js";
import { INHERITED_FIELDS, LIST_FIELDS } from "./fields.js";
import { type FaultState, stateOf } from "./state.js";
import type { Fault, FaultInit } from "./types.js";

const WRITABLE_FIELDS = [
  ...INHERITED_FIELDS,
  ...LIST_FIELDS,
  "reason",
  "publicMessage",
  "severity",
  "location",
  "cause",
];

/** The details that have been written since a Fault was made. One that was deleted is undefined. */
export function writtenDetails(link: unknown): Record<string, unknown> | undefined {
  const state = stateOf(link);
  if (!state?.initial) return undefined;
  // Details that were never merged can only have been replaced whole.
  const isUntouched = !state.initial.details && !("value" in (Object.getOwnPropertyDescriptor(link, "details") ?? {}));
  if (isUntouched) return undefined;
  const before: Record<string, unknown> = { ...(state.initial.details ?? state.own.details) };
  const now: Record<string, unknown> = tryCall(() => ({ ...(link as Fault).details }), before);
  const keys = Object.keys({ ...before, ...now }).filter((key) => !Object.is(before[key], now[key]));
  return keys.length > 0 ? Object.fromEntries(keys.map((key) => [key, now[key]])) : undefined;
}

/** What a Fault alone holds now. It is `state.own` itself unless something has been written. */
export function currentFields(link: object, { own, initial }: FaultState): FaultInit {
  if (!initial) return own;
  const initialValue = (key: string) => tryGet(key in initial ? initial : own, key);
  const keys = Object.getOwnPropertyNames(link).filter(
    (key) => WRITABLE_FIELDS.includes(key) && !Object.is(tryGet(link, key), initialValue(key)),
  );
  const details = writtenDetails(link);
  if (keys.length === 0 && !details) return own;
  return {
    ...own,
    ...Object.fromEntries(keys.map((key) => [key, tryGet(link, key)])),
    ...(details && { details: { ...own.details, ...details } }),
  };
}

/** Whether a key of a Fault is one that a host added, such as a logger's `level`. */
export function isHostField(key: string): boolean {
  return !WRITABLE_FIELDS.includes(key) && !["kind", "details", "own", "frames", "sources"].includes(key);
}
