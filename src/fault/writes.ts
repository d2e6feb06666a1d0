// A host may write to a Fault, as to any Error: a server sets `status`, and a logger blanks a detail. Such a write is
// found by comparing the Fault with its initial fields, so that every format shows it.

import { tryCall, tryGet } from "../internal/safe-read.js";
import { mergeLayers } from "./detail-layers.js";
import { FIELDS } from "./fields.js";
import { type FaultState, type InitialFields, stateOf } from "./state.js";
import type { Fault, FaultInit } from "./types.js";

const isWritable = (key: string) => FIELDS[key] !== undefined && !FIELDS[key].ignoresWrites;

/** Whether a Fault's details are a record by now. Until they are, nobody can have written to them. */
export function areDetailsMerged(link: unknown, initial: InitialFields): boolean {
  return initial.details !== undefined || "value" in (Object.getOwnPropertyDescriptor(link, "details") ?? {});
}

/** The details that have been written since a Fault was made. One that was deleted is undefined. */
export function writtenDetails(link: unknown): Record<string, unknown> | undefined {
  const state = stateOf(link);
  if (!state?.initial || !areDetailsMerged(link, state.initial)) return undefined;
  const before = (state.initial.details ?? mergeLayers(state.initial.layers)) as Record<string, unknown>;
  const now: Record<string, unknown> = tryCall(() => ({ ...(link as Fault).details }), before);
  const keys = Object.keys({ ...before, ...now }).filter((key) => !Object.is(before[key], now[key]));
  return keys.length > 0 ? Object.fromEntries(keys.map((key) => [key, now[key]])) : undefined;
}

/** What a Fault alone holds now. It is `state.own` itself unless something has been written. */
export function currentFields(link: object, { own, initial }: FaultState): FaultInit {
  if (!initial) return own;
  const initialValue = (key: string) => tryGet(key in initial ? initial : own, key);
  const keys = Object.getOwnPropertyNames(link).filter(
    (key) => key !== "details" && isWritable(key) && !Object.is(tryGet(link, key), initialValue(key)),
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
  return !isWritable(key) && !["kind", "causeFields", "own", "frames", "sources"].includes(key);
}
