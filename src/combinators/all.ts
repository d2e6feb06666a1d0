import { throwUsageError } from "../internal/usage.js";
import { waitFor } from "../result/async-result.js";
import { hasResultBrand, isPending, type UnknownResult } from "../result/guards.js";
import { err, ok } from "../result/result.js";
import type { AnyResult, AsyncResult, ErrorOf, Result, ResultLike, ValueOf } from "../result/types.js";
import { expectResult, isCollection } from "./items.js";

/** The items of a list or a record, and a function that puts their values back in that shape. */
export interface Items {
  readonly list: readonly unknown[];
  readonly reshape: (values: unknown[]) => unknown;
}

/** Checks the items that the function `name` was given. */
export function listItems(items: unknown, name: string): Items {
  if (!isCollection(items)) throwUsageError("a list or record of Results", `${name}([first, second])`);
  if (Array.isArray(items)) return { list: items, reshape: (values) => values };
  if (Symbol.iterator in items) return { list: [...(items as Iterable<unknown>)], reshape: (values) => values };
  const keys = Reflect.ownKeys(items).filter((key) => Object.prototype.propertyIsEnumerable.call(items, key));
  return {
    list: keys.map((key) => (items as Record<PropertyKey, unknown>)[key]),
    reshape: (values) => Object.fromEntries(keys.map((key, index) => [key, values[index]])),
  };
}

function splitResults(results: readonly unknown[]): [values: unknown[], errors: unknown[]] {
  const values: unknown[] = [];
  const errors: unknown[] = [];
  for (const item of results) {
    const result = expectResult(item);
    if (result.ok) values.push(result.value);
    else errors.push(result.error);
  }
  return [values, errors];
}

/** The Results of the items in order, up to the first for which `isLast` holds. A throw rejects at once. */
function waitInOrder(list: readonly unknown[], isLast: (result: UnknownResult) => boolean): Promise<UnknownResult[]> {
  return new Promise((resolve, reject) => {
    // The length is kept, as the caller may go on to change the list.
    const { length } = list;
    const arrived = new Array<UnknownResult | undefined>(length);
    const inOrder: UnknownResult[] = [];
    let isDone = false;
    const receive = (index: number, item: unknown) => {
      arrived[index] = expectResult(item);
      while (!isDone) {
        const next = arrived[inOrder.length];
        if (!next) return;
        inOrder.push(next);
        isDone = inOrder.length === length || isLast(next);
      }
      resolve(inOrder);
    };
    // Every item gets a handler, so that none that throws later goes unhandled.
    for (const [index, item] of list.entries()) {
      if (hasResultBrand(item)) {
        receive(index, item);
      } else {
        Promise.resolve(item)
          .then((resolved) => receive(index, resolved))
          .catch(reject);
      }
    }
  });
}

/** The values of a list that holds only Oks, else undefined. This one pass is three times as fast as the general way. */
function valuesIfAllOk(list: readonly unknown[]): unknown[] | undefined {
  const values = new Array<unknown>(list.length);
  for (let index = 0; index < list.length; index++) {
    const item = list[index];
    if (!hasResultBrand(item) || !item.ok) return undefined;
    values[index] = item.value;
  }
  return values;
}

function combine(items: unknown, name: "all" | "collect"): AsyncResult<unknown, unknown> {
  const { list, reshape } = listItems(items, name);
  const values = valuesIfAllOk(list);
  if (values) return ok(reshape(values));
  const stopsAtErr = name === "all";
  const finish = (results: readonly unknown[]): UnknownResult => {
    const [values, errors] = splitResults(results);
    if (errors.length === 0) return ok(reshape(values));
    return err(stopsAtErr ? errors[0] : errors);
  };
  if (!list.some(isPending)) return finish(list);
  return waitFor(
    waitInOrder(list, (result) => stopsAtErr && !result.ok),
    finish,
  );
}

/** A list of `R`, inferred as a tuple where it is written as one. */
export type List<R> = readonly R[] | [];
/** A record like `I` whose every field is an `R`. */
export type Fields<I, R> = { readonly [K in keyof I]: R };

/**
 * The values of a tuple, list or record of Results in the same shape, or the first error in their order.
 * @example
 * all({ name: ok("Ada"), age: ok(36) }); // => Ok({ name: 'Ada', age: 36 })
 */
export function all<I extends List<AnyResult>>(
  items: I,
): Result<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[number]>>;
export function all<I extends List<ResultLike>>(
  items: I,
): AsyncResult<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[number]>>;
export function all<I extends object & Fields<I, AnyResult>>(
  items: I,
): Result<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[keyof I]>>;
export function all<I extends object & Fields<I, ResultLike>>(
  items: I,
): AsyncResult<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[keyof I]>>;
export function all(items: unknown): AsyncResult<unknown, unknown> {
  return combine(items, "all");
}

/**
 * The values of a tuple, list or record of Results in the same shape, or a list of every error.
 * @example
 * collect([err("no name"), ok(36), err("no email")]); // => Err([ 'no name', 'no email' ])
 */
export function collect<I extends List<AnyResult>>(
  items: I,
): Result<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[number]>[]>;
export function collect<I extends List<ResultLike>>(
  items: I,
): AsyncResult<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[number]>[]>;
export function collect<I extends object & Fields<I, AnyResult>>(
  items: I,
): Result<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[keyof I]>[]>;
export function collect<I extends object & Fields<I, ResultLike>>(
  items: I,
): AsyncResult<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[keyof I]>[]>;
export function collect(items: unknown): AsyncResult<unknown, unknown> {
  return combine(items, "collect");
}

/**
 * The values and the errors of a list or record of Results, each in order. Await it if an item is async.
 * @example
 * partition([ok(1), err("odd"), ok(2)]); // => [ [ 1, 2 ], [ 'odd' ] ]
 */
export function partition<R extends AnyResult>(items: readonly R[]): [values: ValueOf<R>[], errors: ErrorOf<R>[]];
export function partition<R extends ResultLike>(
  items: readonly R[],
): [values: ValueOf<R>[], errors: ErrorOf<R>[]] | Promise<[values: ValueOf<R>[], errors: ErrorOf<R>[]]>;
export function partition<I extends object & Fields<I, AnyResult>>(
  items: I,
): [values: ValueOf<I[keyof I]>[], errors: ErrorOf<I[keyof I]>[]];
export function partition<I extends object & Fields<I, ResultLike>>(
  items: I,
):
  | [values: ValueOf<I[keyof I]>[], errors: ErrorOf<I[keyof I]>[]]
  | Promise<[values: ValueOf<I[keyof I]>[], errors: ErrorOf<I[keyof I]>[]]>;
export function partition(
  items: unknown,
): [values: unknown[], errors: unknown[]] | Promise<[values: unknown[], errors: unknown[]]> {
  const { list } = listItems(items, "partition");
  return list.some(isPending) ? waitInOrder(list, () => false).then(splitResults) : splitResults(list);
}
