import { chainOf } from "./causes.js";
import { isFault } from "./is-fault.js";
import { misuse } from "./misuse.js";
import { attempt } from "./read.js";
import type { Fault } from "./types.js";

/** Iterates over `e` and its causes, foreign ones too, outermost first. A cycle is walked once. */
export function causes(e: unknown): IterableIterator<unknown> {
  return chainOf(e).values();
}

/** The last of `causes(e)`. */
export function rootCause(e: unknown): unknown {
  return chainOf(e).at(-1);
}

/** A class cannot be called as a predicate. Built-in and compiled ones show by their prototype's heritage. */
function isClass(test: { prototype?: unknown }): boolean {
  const descriptor = Object.getOwnPropertyDescriptor(test, "prototype");
  return !!descriptor && (!descriptor.writable || Object.getPrototypeOf(test.prototype) !== Object.prototype);
}

/** The first of `causes(e)` that is of a kind, is an instance of a class, or passes a test. */
export function findCause<T>(e: unknown, test: (cause: unknown) => cause is T): T | undefined;
export function findCause<K extends string>(e: unknown, kind: K): Fault<K> | undefined;
export function findCause<T>(e: unknown, kind: { is(value: unknown): value is T }): T | undefined;
export function findCause<T>(e: unknown, type: abstract new (...args: never[]) => T): T | undefined;
export function findCause(e: unknown, test: (cause: unknown) => unknown): unknown;
export function findCause(e: unknown, wanted: unknown): unknown {
  const chain = chainOf(e);
  if (typeof wanted === "string") return chain.find((cause) => isFault(cause, wanted));
  if (typeof wanted !== "function") misuse("a kind, a class or a test", 'findCause(e, "NotFound")');
  if (isClass(wanted)) return chain.find((cause) => attempt(() => cause instanceof wanted));
  const test = ("is" in wanted ? wanted.is : wanted) as (cause: unknown) => unknown;
  return chain.find((cause) => test(cause));
}
