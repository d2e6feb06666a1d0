import { membersOf } from "./inner.js";
import { isPredicate, testFor } from "./select.js";
import type { Fault } from "./types.js";
import { searchErrors, walkCauses } from "./walk.js";

/** A getter can make lists of errors endless. */
const MOST_SEARCHED = 100_000;

/**
 * Iterates over `e` and its causes, foreign ones too, outermost first. A cycle is walked once.
 * @example
 * [...causes(fault("cannot save", { cause: "disk full" }))].length; // => 2
 */
export function causes(e: unknown): IterableIterator<unknown> {
  return walkCauses(e).links.values();
}

/**
 * The last of `causes(e)`.
 * @example
 * rootCause(fault("cannot save", { cause: "disk full" })); // => 'disk full'
 */
export function rootCause(e: unknown): unknown {
  return walkCauses(e).links.at(-1);
}

/**
 * The first of `causes(e)` that is of a kind, is an instance of a class, or passes a test. After those it looks in
 * the lists of errors among them.
 * @example
 * findCause(fault("cannot save", { cause: new RangeError("too big") }), RangeError)?.message; // => 'too big'
 */
export function findCause<T>(e: unknown, test: (cause: unknown) => cause is T): T | undefined;
/** The first Fault of this kind among `e`, its causes and their lists of errors. */
export function findCause<K extends string>(e: unknown, kind: K): Fault<K> | undefined;
/** The first Fault of a kind from `defineFault` among `e`, its causes and their lists of errors. */
export function findCause<T>(e: unknown, kind: { is(value: unknown): value is T }): T | undefined;
/**
 * The first instance of a class among `e`, its causes and their lists of errors.
 * @example
 * findCause(fault("cannot save", { cause: new RangeError("too big") }), RangeError)?.message; // => 'too big'
 */
export function findCause<T>(e: unknown, type: abstract new (...args: never[]) => T): T | undefined;
/** The first error that passes a test among `e`, its causes and their lists of errors. */
export function findCause(e: unknown, test: (cause: unknown) => unknown): unknown;
export function findCause(e: unknown, wanted: unknown): unknown {
  const test = isPredicate(wanted) ? wanted : testFor(wanted, 'findCause(e, "NotFound")');
  for (const links of searchErrors(e, membersOf, MOST_SEARCHED)) {
    for (const cause of links) if (test(cause)) return cause;
  }
  return undefined;
}
