import { isString } from "../internal/safe-read.js";
import { expectCount, throwUsageError } from "../internal/usage.js";
import { err } from "../result/result.js";
import type { Hint, TaskHint } from "../result/methods.js";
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
 * Runs a task for each item, and gives the values in order. It reads items only as it needs them, and stops at an Err.
 * @see faultline/docs/composition.md
 * @example
 * each(["1", "2"], (text) => wrap(() => BigInt(text))); // => Ok([ 1n, 2n ])
 */
export function each<
  Item,
  TaskResult extends AnyResult | Hint<"write ok(value) or wrap(promise)">,
  Options extends EachOptions = Record<never, never>,
>(
  items: Iterable<Item>,
  task: (item: Item, index: number, signal: AbortSignal) => TaskResult,
  options?: Options & EachOptions,
): Result<ValueOf<TaskResult>[], ErrorOf<TaskResult> | AbortedIf<Options>>;
/**
 * Runs an async task for each item, `concurrency` at a time, and gives the values in order. After an Err it starts
 * no more, aborts the tasks' signal, and waits for those that are running.
 * @see faultline/docs/composition.md
 * @example
 * await each([1, 2, 3], async (n) => ok(n * 2), { concurrency: 2 }); // => Ok([ 2, 4, 6 ])
 */
export function each<
  Item,
  TaskResult extends ResultLike | Promise<TaskHint<"write wrap(promise)">>,
  Options extends EachOptions = Record<never, never>,
>(
  items: Iterable<Item> | AsyncIterable<Item>,
  task: (item: Item, index: number, signal: AbortSignal) => TaskResult,
  options?: Options & EachOptions,
): AsyncResult<ValueOf<TaskResult>[], ErrorOf<TaskResult> | AbortedIf<Options>>;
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
