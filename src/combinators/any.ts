import { waitFor } from "../result/async-result.js";
import { hasResultBrand, isPending, type UnknownResult } from "../result/guards.js";
import { err } from "../result/result.js";
import type { AnyResult, AsyncResult, ErrorOf, Result, ResultLike, ValueOf } from "../result/types.js";
import { type Fields, type List, listItems } from "./all.js";
import { awaitResult, expectResult } from "./items.js";

/** The first Ok to arrive, or every error in the items' order. A throw that comes before an Ok rejects. */
function waitForFirstOk(list: readonly unknown[]): Promise<UnknownResult> {
  return new Promise((resolve, reject) => {
    const errors: unknown[] = [];
    let waiting = list.length;
    // Every item gets a handler, so that none that throws later goes unhandled.
    for (const [index, item] of list.entries()) {
      const receive = (result: UnknownResult) => {
        if (result.ok) return resolve(result);
        errors[index] = result.error;
        if (--waiting === 0) resolve(err(errors));
      };
      if (hasResultBrand(item)) receive(item);
      else awaitResult(item).then(receive, reject);
    }
  });
}

/**
 * The first Ok in time of a list or record of Results, or a list of every error in their order.
 * @example
 * await any([errAsync("mirror down"), okAsync("from the origin")]); // => Ok('from the origin')
 */
export function any<I extends List<AnyResult>>(items: I): Result<ValueOf<I[number]>, ErrorOf<I[number]>[]>;
export function any<I extends List<ResultLike>>(items: I): AsyncResult<ValueOf<I[number]>, ErrorOf<I[number]>[]>;
export function any<I extends object & Fields<I, AnyResult>>(
  items: I,
): Result<ValueOf<I[keyof I]>, ErrorOf<I[keyof I]>[]>;
export function any<I extends object & Fields<I, ResultLike>>(
  items: I,
): AsyncResult<ValueOf<I[keyof I]>, ErrorOf<I[keyof I]>[]>;
export function any(items: unknown): AsyncResult<unknown, unknown> {
  const { list } = listItems(items, "any");
  if (list.some(isPending)) return waitFor(waitForFirstOk(list));
  const results = list.map(expectResult);
  return results.find((result) => result.ok) ?? err(results.map((result) => result.error));
}
