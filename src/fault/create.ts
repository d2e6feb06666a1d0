import { isError, isString, tryCall } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { faultFrom } from "./fault.js";
import { copyFields, isTraced, type OwnFields } from "./own-fields.js";
import { type ApiFunction, captureTrace, depthOver, keepingFrame } from "./stack/capture.js";
import { isFault, kindOf } from "./state.js";
import type { AnyFault, AsFault, Fault, FaultInit, Propagated } from "./types.js";

/** Makes a Fault, which takes over `own` without a copy. `trace` is anything whose `stack` tells where it was made. */
export function createFault<K extends string>(kind: K, own: FaultInit, trace?: unknown): Fault<K> {
  return faultFrom({ kind, own, trace });
}

/** The second argument of `fault` or of a kind, copied. An error there is the cause. */
export function fieldsOrCause(init: FaultInit | undefined): OwnFields {
  const isPlain = init === undefined || tryCall(() => init.constructor) === Object;
  return !isPlain && isError(init) ? { cause: init } : copyFields(init);
}

/** The arguments of `fault` or `new Fault`, as one link's fields. */
export function fieldsWithMessage(message: string | undefined, init: FaultInit | undefined): OwnFields {
  const own = fieldsOrCause(init);
  if (message !== undefined) own.message = message;
  if (own.cause === undefined && "cause" in own) delete own.cause;
  return own;
}

/** A link over `cause` that keeps its kind. */
export function linkOver(cause: unknown, init: string | FaultInit | undefined, trace: unknown): Fault {
  const own = copyFields(init);
  own.cause = cause;
  const kind = kindOf(cause) ?? "Caught";
  return faultFrom({ kind, own, trace: isTraced(own) ? trace : undefined, isContext: true });
}

/** A Fault as it is, and anything else under a link located where `apiFunction` was called. */
export function ensureFault(e: unknown, apiFunction: ApiFunction): Fault {
  return isFault(e) ? e : linkOver(e, undefined, captureTrace(apiFunction));
}

/**
 * Makes a Fault at this line. In place of the fields it takes an Error, as the cause.
 * @see faultline/docs/faults.md
 * @example
 * fault("no user 7", { status: 404, details: { id: 7 } }).details; // => { id: 7 }
 */
export function fault(message: string, init?: FaultInit): Fault<"Fault"> {
  if (!isString(message)) throwUsageError("a message", 'fault("…", { cause })');
  const own = fieldsWithMessage(message, init);
  return createFault("Fault", own, isTraced(own) ? captureTrace(fault, depthOver(own.cause)) : undefined);
}

/**
 * A new link over `e` at this line, of `e`'s kind (`"Caught"` if it is not a Fault). null and undefined pass through.
 * @see faultline/docs/faults.md
 * @example
 * formatBrief(propagate(fault("disk full"), "cannot save")); // => 'ERROR: cannot save: disk full'
 */
export function propagate<E extends AnyFault>(e: E, init?: string | FaultInit): E;
/** A new link over any error at this line. Its kind is `"Caught"` unless `e` is a Fault. null and undefined pass through. */
export function propagate<E>(e: E, init?: string | FaultInit): Propagated<E>;
export function propagate(e: unknown, init?: string | FaultInit): unknown {
  if (e == null) return e;
  return keepingFrame(linkOver(e, init, isTraced(init) ? captureTrace(propagate, depthOver(e)) : undefined));
}

/**
 * A Fault as it is, and anything else as the cause of a `"Caught"` Fault.
 * @see faultline/docs/faults.md
 * @example
 * toFault(new RangeError("too big")).kind; // => 'Caught'
 */
export function toFault<E extends AnyFault>(e: E): E;
/** A Fault as it is, and any other value as the cause of a `"Caught"` Fault. */
export function toFault<E>(e: E): AsFault<E>;
export function toFault(e: unknown): Fault {
  return keepingFrame(ensureFault(e, toFault));
}
