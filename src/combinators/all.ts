import { waitFor } from "../result/async-result.js";
import { hasResultBrand, type UnknownResult } from "../result/guards.js";
import { err, ok } from "../result/result.js";
import type { AnyResult, AsyncResult, ErrorOf, Result, ResultLike, ValueOf } from "../result/types.js";
import { isPending } from "../result/waiting.js";
import { expectResult, type Fields, type List, listItems, waitForAnswer } from "./items.js";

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
  // The length is read now, because the caller may change the list while we wait.
  const { length } = list;
  const arrived = new Array<UnknownResult | undefined>(length);
  const inOrder: UnknownResult[] = [];
  let isDone = false;
  return waitForAnswer(list, (result, index) => {
    arrived[index] = result;
    while (!isDone) {
      const next = arrived[inOrder.length];
      if (!next) return undefined;
      inOrder.push(next);
      isDone = inOrder.length === length || isLast(next);
    }
    return inOrder;
  });
}

/** The values of a list that holds only Oks, else undefined. This is three times as fast as the general path. */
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

/**
 * The values of a tuple or list of Results, or the first error in the list. It also takes a record.
 * @see faultline/docs/composition.md
 * @example
 * all([ok("Ada"), ok(36)]); // => Ok([ 'Ada', 36 ])
 */
export function all<I extends List<AnyResult>>(
  items: I,
): Result<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[number]>>;
/**
 * Waits for a tuple or list of Results, and gives their values, or the first error in the list.
 * @see faultline/docs/composition.md
 * @example
 * await all([okAsync(1), Promise.resolve(ok(2))]); // => Ok([ 1, 2 ])
 */
export function all<I extends List<ResultLike>>(
  items: I,
): AsyncResult<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[number]>>;
/**
 * The values of a record of Results under the same keys, or the first error.
 * @see faultline/docs/composition.md
 * @example
 * all({ name: ok("Ada"), age: ok(36) }); // => Ok({ name: 'Ada', age: 36 })
 */
export function all<I extends object & Fields<I, AnyResult>>(
  items: I,
): Result<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[keyof I]>>;
/** Waits for a record of Results, and gives their values under the same keys, or the first error. */
export function all<I extends object & Fields<I, ResultLike>>(
  items: I,
): AsyncResult<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[keyof I]>>;
export function all(items: unknown): AsyncResult<unknown, unknown> {
  return combine(items, "all");
}

/**
 * The values of a tuple, list or record of Results in the same shape, or a list of every error.
 * @see faultline/docs/composition.md
 * @example
 * collect([err("no name"), ok(36), err("no email")]); // => Err([ 'no name', 'no email' ])
 */
export function collect<I extends List<AnyResult>>(
  items: I,
): Result<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[number]>[]>;
/** Waits for a tuple or list of Results, and gives their values, or a list of every error. */
export function collect<I extends List<ResultLike>>(
  items: I,
): AsyncResult<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[number]>[]>;
/** The values of a record of Results under the same keys, or a list of every error. */
export function collect<I extends object & Fields<I, AnyResult>>(
  items: I,
): Result<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[keyof I]>[]>;
/** Waits for a record of Results, and gives their values under the same keys, or a list of every error. */
export function collect<I extends object & Fields<I, ResultLike>>(
  items: I,
): AsyncResult<{ -readonly [K in keyof I]: ValueOf<I[K]> }, ErrorOf<I[keyof I]>[]>;
export function collect(items: unknown): AsyncResult<unknown, unknown> {
  return combine(items, "collect");
}

/**
 * The values and the errors of a list or record of Results, each in order. Await it if an item is async.
 * @see faultline/docs/composition.md
 * @example
 * partition([ok(1), err("odd"), ok(2)]); // => [ [ 1, 2 ], [ 'odd' ] ]
 */
export function partition<R extends AnyResult>(items: readonly R[]): [values: ValueOf<R>[], errors: ErrorOf<R>[]];
/** The values and the errors of a list with async items, each in order. Await it. */
export function partition<R extends ResultLike>(
  items: readonly R[],
): [values: ValueOf<R>[], errors: ErrorOf<R>[]] | Promise<[values: ValueOf<R>[], errors: ErrorOf<R>[]]>;
/** The values and the errors of a record of Results, each in order. */
export function partition<I extends object & Fields<I, AnyResult>>(
  items: I,
): [values: ValueOf<I[keyof I]>[], errors: ErrorOf<I[keyof I]>[]];
/** The values and the errors of a record with async items, each in order. Await it. */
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
