import { isObject } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { hasResultBrand, isPending, type UnknownResult } from "../result/guards.js";

/** What an item gave, which must be a Result. */
export function expectResult(value: unknown): UnknownResult {
  return hasResultBrand(value) ? value : throwUsageError("a Result", "ok(value), or wrap(…) around code that throws");
}

/** A promise of the Result that an item gives. */
export function awaitResult(item: unknown): Promise<UnknownResult> {
  return Promise.resolve(item).then(expectResult);
}

/** Whether a value holds items. A Result is iterable for `gen`, but is no list. */
export function isCollection(value: unknown): value is object {
  return isObject(value) && !hasResultBrand(value) && !isPending(value);
}
