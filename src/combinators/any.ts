import { waitFor } from "../result/async-result.js";
import type { UnknownResult } from "../result/guards.js";
import { err } from "../result/result.js";
import type { AnyResult, AsyncResult, ErrorOf, Result, ResultLike, ValueOf } from "../result/types.js";
import { isPending } from "../result/waiting.js";
import { expectResult, type Fields, type List, listItems, waitForAnswer } from "./items.js";

/** The first Ok to arrive, or every Err in the items' order. A throw that comes before an Ok rejects. */
function waitForFirstOk(list: readonly unknown[]): Promise<UnknownResult[]> {
  const errs: UnknownResult[] = [];
  let waiting = list.length;
  return waitForAnswer(list, (result, index) => {
    if (result.ok) return [result];
    errs[index] = result;
    return --waiting === 0 ? errs : undefined;
  });
}

function firstOk(results: readonly UnknownResult[]): UnknownResult {
  return results.find((result) => result.ok) ?? err(results.map((result) => result.error));
}

/**
 * The first Ok in a list of Results, or a list of every error. It also takes a record.
 * @see faultline/docs/composition.md
 * @example
 * any([err("not cached"), ok("fresh")]); // => Ok('fresh')
 */
export function any<I extends List<AnyResult>>(items: I): Result<ValueOf<I[number]>, ErrorOf<I[number]>[]>;
/**
 * The first Ok to arrive from a list of Results, or a list of every error in their order.
 * @see faultline/docs/composition.md
 * @example
 * await any([errAsync("mirror down"), okAsync("from the origin")]); // => Ok('from the origin')
 */
export function any<I extends List<ResultLike>>(items: I): AsyncResult<ValueOf<I[number]>, ErrorOf<I[number]>[]>;
/** The first Ok in a record of Results, or a list of every error. */
export function any<I extends object & Fields<I, AnyResult>>(
  items: I,
): Result<ValueOf<I[keyof I]>, ErrorOf<I[keyof I]>[]>;
/** The first Ok to arrive from a record of Results, or a list of every error. */
export function any<I extends object & Fields<I, ResultLike>>(
  items: I,
): AsyncResult<ValueOf<I[keyof I]>, ErrorOf<I[keyof I]>[]>;
export function any(items: unknown): AsyncResult<unknown, unknown> {
  const { list } = listItems(items, "any");
  return list.some(isPending) ? waitFor(waitForFirstOk(list), firstOk) : firstOk(list.map(expectResult));
}
