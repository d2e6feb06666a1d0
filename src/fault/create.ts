import { captureTrace, type Entry, keepingFrame } from "./frames.js";
import { Fault as Link } from "./link.js";
import { misuse } from "./misuse.js";
import { attempt, isString, read, UNREADABLE } from "./read.js";
import { stateOf } from "./state.js";
import type { AnyFault, AsFault, Fault, FaultInit, Propagated } from "./types.js";

/** A link's fields while it is being made. */
export type Own = { -readonly [Key in keyof FaultInit]: FaultInit[Key] };

function copyDetails(details: object): object {
  try {
    return { ...details };
  } catch {
    const keys = attempt(() => Object.keys(details), ["details"]);
    return Object.fromEntries(keys.map((key) => [key, read(details, key, UNREADABLE)]));
  }
}

function copyList<T>(list: readonly T[], name: string): readonly T[] {
  return Array.isArray(list) ? Object.freeze(list.slice() as T[]) : misuse("a list", `${name}: […]`);
}

/** Checks a message or init, and copies it so that the caller's later changes do not reach the Fault. */
export function toOwn(init: string | FaultInit = {}): Own {
  if (isString(init)) return { message: init };
  if (typeof init !== "object" || (init as PromiseLike<unknown> | null)?.then)
    misuse("a message or fields", '"…" or { message: "…" }');
  // Not a spread: adding a field to a spread copy makes V8 build a new object shape every time.
  const own: Own = Object.assign({}, init);
  if (own.details) own.details = copyDetails(own.details);
  // By name, which is much faster than a loop over the keys.
  own.notes &&= copyList(own.notes, "notes");
  own.helps &&= copyList(own.helps, "helps");
  own.labels &&= copyList(own.labels, "labels");
  own.related &&= copyList(own.related, "related");
  return own;
}

/** Whether a link that is given this message or these fields records where it was made. */
export function isTraced(init: unknown): boolean {
  return (init as FaultInit | undefined)?.trace !== false;
}

/** A Fault from fields that nobody else holds. `trace` is anything whose `stack` tells where it was made. */
export function createFault<K extends string>(kind: K, own: FaultInit, trace?: unknown): Fault<K> {
  return new Link({ kind, own, trace }) as unknown as Fault<K>;
}

/** A link over `cause` that keeps its kind. */
export function linkOver(cause: unknown, init: string | FaultInit | undefined, trace: unknown): Fault {
  const own = toOwn(init);
  own.cause = cause;
  return createFault(stateOf(cause)?.kind ?? "Caught", own, isTraced(own) && trace);
}

/** A Fault as it is, and anything else under a link placed where `entry` was called. */
export function asFault(e: unknown, entry: Entry): unknown {
  return stateOf(e) ? e : linkOver(e, undefined, captureTrace(entry));
}

/** Makes a Fault at this line. */
export function fault(message: string, init?: FaultInit): Fault<"Fault"> {
  if (!isString(message)) misuse("a message", 'fault("…", { cause })');
  const own = toOwn(init);
  own.message = message;
  if (own.cause === undefined && "cause" in own) delete own.cause;
  return createFault("Fault", own, isTraced(own) && captureTrace(fault, stateOf(own.cause)));
}

/** A new link over `e` at this line, of `e`'s kind (`"Caught"` if it is no Fault). null and undefined pass through. */
export function propagate<E extends AnyFault>(e: E, init?: string | FaultInit): E;
export function propagate<E>(e: E, init?: string | FaultInit): Propagated<E>;
export function propagate(e: unknown, init?: string | FaultInit): unknown {
  return e == null ? e : linkOver(e, init, isTraced(init) && captureTrace(propagate, stateOf(e)));
}

/** A Fault as it is, and anything else as the cause of a `"Caught"` Fault. */
export function toFault<E extends AnyFault>(e: E): E;
export function toFault<E>(e: E): AsFault<E>;
export function toFault(e: unknown): unknown {
  return keepingFrame(asFault(e, toFault));
}
