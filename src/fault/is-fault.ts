import { stateOf } from "./state.js";
import type { Fault, OfKind } from "./types.js";

/** Whether a value is a Fault from any copy of the package and, if a kind is given, of that kind. */
export function isFault(value: unknown): value is Fault;
export function isFault<E, K extends string>(value: E, kind: K): value is E & OfKind<E, K>;
export function isFault(value: unknown, kind?: string): boolean {
  const state = stateOf(value);
  return !!state && (kind === undefined || state.kind === kind);
}
