import { misuse } from "../fault/misuse.js";
import { expectCount } from "../fault/option-checks.js";
import { isString } from "../fault/read.js";
import type { AnyResult, AsyncResult, ErrorOf, Item, Result, ValueOf } from "../result/types.js";
import { type AbortedIf, watch } from "./interrupted.js";
import { isCollection } from "./items.js";
import { Pool, type Task } from "./pool.js";

/** The options of `each`. */
export interface EachOptions {
  /** How many items may be under way at once. 1 by default. */
  readonly concurrency?: number | undefined;
  /** Stops the run with a `Fault<"Aborted">`. */
  readonly signal?: AbortSignal | undefined;
}

/**
 * Runs a task for each item, reading the items lazily, and gives the values in order. After an Err it starts no
 * more, aborts the tasks' signal, and waits for those under way.
 */
export function each<T, R extends AnyResult, O extends EachOptions = Record<never, never>>(
  items: Iterable<T>,
  task: (item: T, index: number, signal: AbortSignal) => R,
  options?: O & EachOptions,
): Result<ValueOf<R>[], ErrorOf<R> | AbortedIf<O>>;
export function each<T, R extends Item, O extends EachOptions = Record<never, never>>(
  items: Iterable<T> | AsyncIterable<T>,
  task: (item: T, index: number, signal: AbortSignal) => R,
  options?: O & EachOptions,
): AsyncResult<ValueOf<R>[], ErrorOf<R> | AbortedIf<O>>;
export function each(items: unknown, task: Task, { concurrency = 1, signal }: EachOptions = {}): unknown {
  const source = (isCollection(items) || isString(items) ? items : {}) as Partial<
    Iterable<unknown> & AsyncIterable<unknown>
  >;
  const iterate: (() => Iterator<unknown> | AsyncIterator<unknown>) | undefined =
    source[Symbol.iterator] ?? source[Symbol.asyncIterator];
  if (!iterate || typeof task !== "function") misuse("an iterable and a function", "each(items, (item) => …)");
  expectCount(concurrency, "concurrency");
  const watching = watch(signal, each);
  return watching.aborted() ?? new Pool(iterate.call(source), task, concurrency).run(watching);
}
