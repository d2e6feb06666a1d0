import { misuse } from "../fault/misuse.js";
import type { Awaitable } from "../result/async-methods.js";
import { isLater, isOutcome } from "../result/brand.js";
import { failure, type Outcome, success } from "../result/outcome.js";
import { follow } from "../result/steps.js";
import type { AnyResult, AsyncResult, ErrorOf, Item, Result, ValueOf } from "../result/types.js";
import { expectOutcome, isCollection } from "./items.js";

/** The items of a list or record, and a function that puts values back in that shape. */
function open(items: unknown, name: string): [list: unknown[], close: (values: unknown[]) => unknown] {
  if (!isCollection(items)) misuse("a list or record of Results", `${name}([first, second])`);
  if (Symbol.iterator in items)
    return [Array.isArray(items) ? items : [...(items as Iterable<unknown>)], (values) => values];
  const keys = Reflect.ownKeys(items).filter((key) => Object.prototype.propertyIsEnumerable.call(items, key));
  const list = keys.map((key) => (items as Record<PropertyKey, unknown>)[key]);
  return [list, (values) => Object.fromEntries(keys.map((key, index) => [key, values[index]]))];
}

function split(results: readonly unknown[]): [values: unknown[], errors: unknown[]] {
  const values: unknown[] = [];
  const errors: unknown[] = [];
  for (const item of results) {
    const result = expectOutcome(item);
    if (result.ok) values.push(result.value);
    else errors.push(result.error);
  }
  return [values, errors];
}

const mustWait = (list: readonly unknown[]) => list.some(isLater);

/** The Results of the items: all of them or, with `untilErr`, those up to the first Err. A throw rejects at once. */
function waitForResults(list: readonly unknown[], untilErr: boolean): Promise<Outcome[]> {
  return new Promise((resolve, reject) => {
    const results = new Array<Outcome | undefined>(list.length);
    let known = 0;
    let isDone = false;
    const land = (index: number, item: unknown) => {
      results[index] = expectOutcome(item);
      for (let next = results[known]; next && !isDone; next = results[known]) {
        isDone = ++known === results.length || (untilErr && !next.ok);
        if (isDone) resolve(results.slice(0, known) as Outcome[]);
      }
    };
    // Every item gets a handler, so that none that fails later goes unhandled.
    for (const [index, item] of list.entries()) {
      if (isOutcome(item)) land(index, item);
      else
        Promise.resolve(item)
          .then((landed) => land(index, landed))
          .catch(reject);
    }
  });
}

/** The common case in one pass: the values, if every item is an Ok. */
function valuesOf(list: readonly unknown[]): unknown[] | undefined {
  const values = new Array<unknown>(list.length);
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    if (!isOutcome(item) || !item.ok) return undefined;
    values[index] = item.value;
  }
  return values;
}

function combine(items: unknown, name: string, untilErr: boolean): unknown {
  const [list, close] = open(items, name);
  const ready = valuesOf(list);
  if (ready) return success(close(ready));
  const finish = (results: unknown) => {
    const [values, errors] = split(results as unknown[]);
    return errors.length ? failure(untilErr ? errors[0] : errors) : success(close(values));
  };
  return mustWait(list) ? follow(waitForResults(list, untilErr), finish) : finish(list);
}

type List<R> = readonly R[] | [];
type Fields<I, R> = { readonly [K in keyof I]: R };

/** The values of a tuple, list or record of Results in the same shape, or the first error in their order. */
export function all<I extends List<AnyResult>>(
  items: I,
): Result<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[number]>>;
export function all<I extends List<Item>>(
  items: I,
): AsyncResult<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[number]>>;
export function all<I extends object & Fields<I, AnyResult>>(
  items: I,
): Result<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[keyof I]>>;
export function all<I extends object & Fields<I, Item>>(
  items: I,
): AsyncResult<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[keyof I]>>;
export function all(items: unknown): unknown {
  return combine(items, "all", true);
}

/** The values of a tuple, list or record of Results in the same shape, or a list of every error. */
export function collect<I extends List<AnyResult>>(
  items: I,
): Result<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[number]>[]>;
export function collect<I extends List<Item>>(
  items: I,
): AsyncResult<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[number]>[]>;
export function collect<I extends object & Fields<I, AnyResult>>(
  items: I,
): Result<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[keyof I]>[]>;
export function collect<I extends object & Fields<I, Item>>(
  items: I,
): AsyncResult<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[keyof I]>[]>;
export function collect(items: unknown): unknown {
  return combine(items, "collect", false);
}

/** The values and the errors of a list or record of Results, each in order. Await it if an item is async. */
export function partition<R extends AnyResult>(items: readonly R[]): [values: ValueOf<R>[], errors: ErrorOf<R>[]];
export function partition<R extends Item>(items: readonly R[]): Awaitable<[values: ValueOf<R>[], errors: ErrorOf<R>[]]>;
export function partition<I extends object & Fields<I, AnyResult>>(
  items: I,
): [values: ValueOf<I[keyof I]>[], errors: ErrorOf<I[keyof I]>[]];
export function partition<I extends object & Fields<I, Item>>(
  items: I,
): Awaitable<[values: ValueOf<I[keyof I]>[], errors: ErrorOf<I[keyof I]>[]]>;
export function partition(items: unknown): unknown {
  const [list] = open(items, "partition");
  return mustWait(list) ? waitForResults(list, false).then(split) : split(list);
}
