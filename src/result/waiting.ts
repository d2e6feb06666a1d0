// Helpers for code that must stay sync when it is given a plain value, and wait when it is given a promise.

import { hasResultBrand } from "./guards.js";

/** Whether a value is a promise or an AsyncResult. A Result has a `then` too, but there is nothing to wait for. */
export function isPending(value: unknown): value is PromiseLike<unknown> {
  return !hasResultBrand(value) && typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

/** Calls `onValue` at once with a plain value. Given a pending one, it waits for it first, and returns a promise. */
export function whenSettled<V, R>(
  value: V | PromiseLike<V>,
  onValue: (value: V) => R,
  onThrow?: (thrown: unknown) => R,
): R | Promise<R> {
  return isPending(value) ? Promise.resolve(value).then(onValue, onThrow) : onValue(value);
}

/** Calls `work`, and passes what it returns to `whenSettled`. `onThrow` handles both a throw and a rejection. */
export function afterWork<V, R>(
  work: () => V | PromiseLike<V>,
  onValue: (value: V) => R,
  onThrow: (thrown: unknown) => R,
): R | Promise<R> {
  let returned: V | PromiseLike<V>;
  try {
    returned = work();
  } catch (thrown) {
    return onThrow(thrown);
  }
  return whenSettled(returned, onValue, onThrow);
}

/**
 * Calls `fn` two ticks later, so that a stack taken in it includes the awaiting functions. An `await` on a chain takes
 * a tick to start, and until then V8 cannot see who is waiting.
 */
export function onceAwaited<R>(fn: () => R): Promise<R> {
  return Promise.resolve().then().then(fn);
}
