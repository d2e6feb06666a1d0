import { isObject } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { hasResultBrand, type UnknownResult } from "../result/guards.js";
import { isPending, whenSettled } from "../result/waiting.js";

/** A list of `R`, inferred as a tuple where it is written as one. */
export type List<R> = readonly R[] | [];
/** A record like `I` whose every field is an `R`. */
export type Fields<I, R> = { readonly [K in keyof I]: R };

/** A thenable that never settles. A promise that is resolved with it stays pending. */
export const NEVER: PromiseLike<never> = { then: () => NEVER };

/** Returns the value if it is a Result, and throws a usage error if not. */
export function expectResult(value: unknown): UnknownResult {
  return hasResultBrand(value) ? value : throwUsageError("a Result", "ok(value), or wrap(…) around code that throws");
}

/** The Result that an item gives, or a native promise of it. */
export function resultOf(item: unknown): UnknownResult | Promise<UnknownResult> {
  return whenSettled(item, expectResult);
}

/** Whether a value is a list, a record or an iterable of items. A Result is iterable, for `gen`, but does not count. */
export function isCollection(value: unknown): value is object {
  return isObject(value) && !hasResultBrand(value) && !isPending(value);
}

/** The items of a list or a record, and a function that puts their values back in that shape. */
export interface Items {
  readonly list: readonly unknown[];
  readonly reshape: (values: unknown[]) => unknown;
}

/** Reads a list, an iterable or a record as Items. `name` is the calling function, for the usage error. */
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

/**
 * Passes each item's Result to `receive` as it arrives, until `receive` returns an answer. A throw rejects at once, and
 * later throws are not reported as unhandled. It uses `Promise.race` because V8 can follow a race to the functions that
 * await it.
 */
export function waitForAnswer<Answer extends unknown[]>(
  list: readonly unknown[],
  receive: (result: UnknownResult, index: number) => Answer | undefined,
): Promise<Answer> {
  const answers: (Answer | Promise<Answer>)[] = [];
  for (const [index, item] of list.entries()) {
    // Only the items that are pending get a promise, as a list may hold millions that are not.
    const answer = hasResultBrand(item)
      ? receive(item, index)
      : Promise.resolve(item).then((settled) => receive(expectResult(settled), index) ?? NEVER);
    if (answer) answers.push(answer);
  }
  // eslint-disable-next-line @typescript-eslint/await-thenable -- an answer that is there already wins the race
  return Promise.race(answers);
}
