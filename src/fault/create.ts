import { isString } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { FaultImpl } from "./fault.js";
import { copyFields, isTraced } from "./fields.js";
import { type ApiFunction, captureTrace, depthOver, keepingFrame } from "./stack/capture.js";
import { isFault, stateOf } from "./state.js";
import type { AnyFault, AsFault, Fault, FaultInit, Propagated } from "./types.js";

/** A Fault from fields that nobody else holds. `trace` is anything whose `stack` tells where it was made. */
export function createFault<K extends string>(kind: K, own: FaultInit, trace?: unknown): Fault<K> {
  return new FaultImpl({ kind, own, trace });
}

/** A link over `cause` that keeps its kind. */
export function linkOver(cause: unknown, init: string | FaultInit | undefined, trace: unknown): Fault {
  const own = copyFields(init);
  own.cause = cause;
  return createFault(stateOf(cause)?.kind ?? "Caught", own, isTraced(own) ? trace : undefined);
}

/** A Fault as it is, and anything else under a link located where `apiFunction` was called. */
export function ensureFault(e: unknown, apiFunction: ApiFunction): Fault {
  return isFault(e) ? e : linkOver(e, undefined, captureTrace(apiFunction));
}

/**
 * Makes a Fault at this line.
 * @example
 * fault("no user 7", { status: 404, details: { id: 7 } }).details; // => { id: 7 }
 */
export function fault(message: string, init?: FaultInit): Fault<"Fault"> {
  if (!isString(message)) throwUsageError("a message", 'fault("…", { cause })');
  const own = copyFields(init);
  own.message = message;
  if (own.cause === undefined && "cause" in own) delete own.cause;
  return createFault("Fault", own, isTraced(own) ? captureTrace(fault, depthOver(own.cause)) : undefined);
}

/**
 * A new link over `e` at this line, of `e`'s kind (`"Caught"` if it is no Fault). null and undefined pass through.
 * @example
 * formatBrief(propagate(fault("disk full"), "cannot save")); // => 'ERROR: cannot save: disk full'
 */
export function propagate<E extends AnyFault>(e: E, init?: string | FaultInit): E;
export function propagate<E>(e: E, init?: string | FaultInit): Propagated<E>;
export function propagate(e: unknown, init?: string | FaultInit): unknown {
  if (e == null) return e;
  return keepingFrame(linkOver(e, init, isTraced(init) ? captureTrace(propagate, depthOver(e)) : undefined));
}

/**
 * A Fault as it is, and anything else as the cause of a `"Caught"` Fault.
 * @example
 * toFault(new RangeError("too big")).kind; // => 'Caught'
 */
export function toFault<E extends AnyFault>(e: E): E;
export function toFault<E>(e: E): AsFault<E>;
export function toFault(e: unknown): Fault {
  return keepingFrame(ensureFault(e, toFault));
}
