import { isString, tryCall } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { causeOf, membersOf } from "./inner.js";
import { isFault, stateOf } from "./state.js";
import type { Fault } from "./types.js";

/** A getter can make a foreign error's causes endless. Faults alone always end. */
const MOST_FOREIGN_LINKS = 12_000;

/** Lists of errors can be endless too. */
const MOST_SEARCHED = 100_000;

/** An error and its causes, outermost first. */
export interface Causes {
  readonly links: unknown[];
  /** Why the list ends early, if it does, as text to show in place of the rest. */
  readonly cut?: string;
}

/** The one walk over an error's causes. It stops early at a link for which `isLast` holds. */
export function walkCauses(e: unknown, isLast?: (link: unknown) => boolean): Causes {
  const seen = new Set([e]);
  let foreignLinks = 0;
  let link = e;
  while (true) {
    if (isLast?.(link)) return { links: [...seen] };
    const state = stateOf(link);
    const cause = causeOf(link);
    // `throw undefined` gives a Fault whose cause is there, and undefined.
    const hasCause = cause != null || (state !== undefined && "cause" in state.own);
    if (!hasCause) return { links: [...seen] };
    if (seen.has(cause)) return { links: [...seen], cut: "[circular]" };
    if (!state) foreignLinks++;
    if (foreignLinks > MOST_FOREIGN_LINKS) return { links: [...seen], cut: "… more causes" };
    seen.add(cause);
    link = cause;
  }
}

/** An error with more causes than twice this is printed and stored with this many links at each end. */
export const LINKS_AT_EACH_END: number = 50;

/** The links that are shown of an error, and how many are left out after the first `LINKS_AT_EACH_END`. */
export function foldCauses(e: unknown): { links: unknown[]; omitted: number } {
  const { links, cut } = walkCauses(e);
  if (cut) links.push(cut);
  const omitted = Math.max(links.length - 2 * LINKS_AT_EACH_END, 0);
  links.splice(LINKS_AT_EACH_END, omitted);
  return { links, omitted };
}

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

/** A class cannot be called as a predicate. Built-in and compiled ones show by their prototype's heritage. */
function isClass(test: { prototype?: unknown }): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(test, "prototype");
  if (!descriptor) return false;
  return !descriptor.writable || Object.getPrototypeOf(test.prototype) !== Object.prototype;
}

/**
 * The one walk over inner errors: the links of `e`, and then those of each error that `innerOf` finds in a link. It
 * takes in no more errors once it has met `most`.
 */
export function* walkErrors(
  e: unknown,
  innerOf: (link: unknown) => readonly unknown[] | undefined,
  most: number,
): Generator<unknown[]> {
  const queue = new Set([e]);
  let room = most;
  // The set grows as it is read.
  for (const error of queue) {
    const { links } = walkCauses(error);
    yield links;
    for (const link of links) {
      const inner = tryCall((): unknown[] => Array.prototype.slice.call(innerOf(link) ?? [], 0, Math.max(room, 0)), []);
      for (const other of inner) queue.add(other);
      room -= 1 + inner.length;
    }
    if (room < -most) return;
  }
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
  const test = testFor(wanted);
  for (const links of walkErrors(e, membersOf, MOST_SEARCHED)) {
    for (const cause of links) if (test(cause)) return cause;
  }
  return undefined;
}

function testFor(wanted: unknown): (cause: unknown) => unknown {
  if (isString(wanted)) return (cause) => isFault(cause, wanted);
  if (typeof wanted !== "function") throwUsageError("a kind, a class or a test", 'findCause(e, "NotFound")');
  if (isClass(wanted)) return (cause) => tryCall(() => cause instanceof wanted);
  return ("is" in wanted ? wanted.is : wanted) as (cause: unknown) => unknown;
}
