// A host may write to a Fault, as to any Error: a server sets `status`, and a logger blanks a detail. Such a write is
// found by comparing the Fault with its initial fields, so that every format shows it.

import { isString, tryCall, tryGet } from "../internal/safe-read.js";
import { mergeLayers } from "./detail-layers.js";
import { FIELDS } from "./fields.js";
import { type FaultState, type InitialFields, stateOf } from "./state.js";
import { classMembersOf, hasOtherDetails } from "./subclass.js";
import type { Fault, FaultInit } from "./types.js";

/** Whether a write to this key of a Fault is a write to the field of that name. */
export function isWritable(key: string, { instance }: FaultState): boolean {
  const rule = FIELDS[key];
  return rule !== undefined && (rule.ignoresWrites === "on a subclass" ? !instance : !rule.ignoresWrites);
}

/** Whether a Fault's `details` is the merged record by now. Until it is, nobody can have written to it. */
export function areDetailsMerged(link: unknown, initial: InitialFields): boolean {
  if (hasOtherDetails(link as Fault)) return false;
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
export function currentFields(link: object, state: FaultState): FaultInit {
  const { own, initial, instance, isContext } = state;
  if (!initial) return own;
  const keys: PropertyKey[] = Object.getOwnPropertyNames(link);
  // A class may have a getter for a field.
  if (instance) keys.push(...classMembersOf(link).keys());
  let fields = own;
  for (const key of keys) {
    if (!isString(key) || key === "details" || !isWritable(key, state)) continue;
    const value = tryGet(link, key);
    // Context shows the fields of the class under it, but does not hold them.
    const isShown = instance && isContext && Object.is(value, tryGet(own.cause, key));
    if (!isShown && !Object.is(value, tryGet(key in initial ? initial : own, key)))
      fields = { ...fields, [key]: value };
  }
  const details = writtenDetails(link);
  return details ? { ...fields, details: { ...own.details, ...details } } : fields;
}

/** Whether a key of a Fault is one that its class or a host added, such as a logger's `level`. */
export function isHostField(fault: Fault, key: string): boolean {
  if (key === "details") return hasOtherDetails(fault);
  return !isWritable(key, stateOf(fault)!) && !["kind", "causeFields", "own", "frames", "sources"].includes(key);
}
