import { isString, tryGet } from "../internal/safe-read.js";
import type { Summary } from "./inherit.js";
import type { JsonRecord } from "./serialize/types.js";
import type { Fault, FaultInit, Location, OfKind } from "./types.js";

/** The key of a Fault's state. It is the same in every copy of the package, so it is also the brand. */
export const STATE: unique symbol = Symbol.for("faultline.fault");

/** What stands behind a Fault. Other copies of the package read it, so fields may be added but never changed. */
export interface FaultState<K extends string = string> {
  readonly kind: K;
  readonly own: FaultInit;
  /** Anything with a `stack` string, which is not read until it is needed. */
  readonly trace: unknown;
  /** For a link that was made after a wait: a trace whose `async` frames are the functions that were waiting. */
  awaited?: object | undefined;
  /** How many links were made after a wait, of this one and those directly below it. */
  waits?: number | undefined;
  /** The frames of a deserialized link, which has no trace. */
  readonly frames?: readonly Location[] | undefined;
  /** The frames of `trace` and of this `awaited`, once they have been asked for. */
  parsed?: { readonly awaited: object | undefined; readonly frames: readonly Location[] };
  /** The JSON that a deserialized Fault came from. It serializes to just that, so it prints as the original did. */
  readonly json?: string;
  /** Whether `context` or `propagate` made this link, which then stands for the same failure as its cause. */
  readonly isContext?: boolean | undefined;
  /** For such a link: the one below it that gave it its kind. Only older copies of the package use it. */
  maker?: unknown;
  /** If the error's class extends Fault: the object that the class constructed, which may be this one. */
  instance?: object;
  /** Set as the Fault is made. */
  initial?: InitialFields | undefined;
  /** This Fault's number among all that have been made. */
  serial?: number;
  /** The `yield*`s that this failure has left, with those that it left before this link was added. */
  trail?: Trail | undefined;
  /** Whether another Fault has this one among its causes, and so tells its story. */
  isCause?: boolean;
  /** In a browser: the `stack` that was last written for DevTools. */
  shownStack?: string;
}

/** The last place where a failure left a generator, and those before it. */
export interface Trail {
  readonly trace: object;
  /** A trace of the functions that were waiting for that generator. */
  readonly callers: object;
  readonly before: Trail | undefined;
  /** How many places there are in all. */
  readonly length: number;
  /** The frames of all the places, once they have been asked for. */
  frames?: readonly Location[];
}

/** A Fault's fields when it was made, with those that it inherited. */
export interface InitialFields extends Summary {
  readonly message: string;
  /** The merged `layers`. If there are many details, this is undefined until they are read. */
  details: object | undefined;
  /** The other fields of the foreign errors among its causes. */
  readonly foreignFields?: JsonRecord | undefined;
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

/** A Fault's kind, which a host may have written to, or undefined for any other value. */
export function kindOf(value: unknown): string | undefined {
  const state = stateOf(value);
  const written = state && tryGet(value, "kind");
  return isString(written) && written ? written : state?.kind;
}

/**
 * Whether a value is a Fault from any copy of the package and, if a kind is given, of that kind.
 * @example
 * isFault(fault("disk full")); // => true
 */
export function isFault(value: unknown): value is Fault;
/** Whether a value is a Fault of this kind, from any copy of the package. */
export function isFault<E, K extends string>(value: E, kind: K): value is E & OfKind<E, K>;
export function isFault(value: unknown, kind?: string): boolean {
  return kind === undefined ? stateOf(value) !== undefined : kindOf(value) === kind;
}
