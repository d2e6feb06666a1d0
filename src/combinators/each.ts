import { isString } from "../internal/safe-read.js";
import { expectCount, throwUsageError } from "../internal/usage.js";
import { err } from "../result/result.js";
import type { AnyResult, AsyncResult, ErrorOf, Result, ResultLike, ValueOf } from "../result/types.js";
import { type AbortedIf, watchSignal } from "./abort.js";
import { isCollection } from "./items.js";
import { type ItemSource, type Task, TaskPool } from "./pool.js";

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
 * @example
 * await each([1, 2, 3], async (n) => ok(n * 2), { concurrency: 2 }); // => Ok([ 2, 4, 6 ])
 */
export function each<T, R extends AnyResult, O extends EachOptions = Record<never, never>>(
  items: Iterable<T>,
  task: (item: T, index: number, signal: AbortSignal) => R,
  options?: O & EachOptions,
): Result<ValueOf<R>[], ErrorOf<R> | AbortedIf<O>>;
export function each<T, R extends ResultLike, O extends EachOptions = Record<never, never>>(
  items: Iterable<T> | AsyncIterable<T>,
  task: (item: T, index: number, signal: AbortSignal) => R,
  options?: O & EachOptions,
): AsyncResult<ValueOf<R>[], ErrorOf<R> | AbortedIf<O>>;
export function each(
  items: unknown,
  task: Task,
  { concurrency = 1, signal }: EachOptions = {},
): AsyncResult<unknown[], unknown> {
  const source = (isCollection(items) || isString(items) ? items : {}) as Partial<
    Iterable<unknown> & AsyncIterable<unknown>
  >;
  const iterate: (() => ItemSource) | undefined = source[Symbol.iterator] ?? source[Symbol.asyncIterator];
  if (!iterate || typeof task !== "function") throwUsageError("an iterable and a function", "each(items, (item) => …)");
  expectCount(concurrency, "concurrency");
  const watcher = watchSignal(signal, each);
  const aborted = watcher.aborted();
  return aborted ? err(aborted) : new TaskPool(iterate.call(source), task, concurrency).run(watcher);
}
