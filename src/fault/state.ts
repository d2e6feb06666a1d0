import { isString } from "../internal/safe-read.js";
import type { Fault, FaultInit, Location, OfKind } from "./types.js";

/** The key of a Fault's state. It is the same in every copy of the package, so it is also the brand. */
export const STATE: unique symbol = Symbol.for("faultline.fault");

/** What stands behind a Fault. Other copies of the package read it, so fields may be added but never changed. */
export interface FaultState<K extends string = string> {
  readonly kind: K;
  readonly own: FaultInit;
  /** Anything with a `stack` string, which is not read until it is needed. */
  readonly trace: unknown;
  /** The frames of a deserialized link, which has no trace. */
  readonly frames?: readonly Location[] | undefined;
  /** The JSON that a deserialized Fault came from. It serializes to just that, so it prints as the original did. */
  readonly json?: string;
}

/** The state of a Fault from any copy of the package, or undefined for any other value. */
export function stateOf(value: unknown): FaultState | undefined {
  try {
    const state = (value as { [STATE]?: FaultState } | undefined)?.[STATE];
    return isString(state?.kind) && state.own ? state : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Whether a value is a Fault from any copy of the package and, if a kind is given, of that kind.
 * @example
 * isFault(fault("disk full")); // => true
 */
export function isFault(value: unknown): value is Fault;
export function isFault<E, K extends string>(value: E, kind: K): value is E & OfKind<E, K>;
export function isFault(value: unknown, kind?: string): boolean {
  const state = stateOf(value);
  return state !== undefined && (kind === undefined || state.kind === kind);
}
