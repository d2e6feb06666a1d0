// The one place that tells a value from a promise of it, and goes on after either.

import { hasResultBrand } from "./guards.js";

/** Whether a value is a promise or an AsyncResult. A Result has a `then` too, but there is nothing to wait for. */
export function isPending(value: unknown): value is PromiseLike<unknown> {
  return !hasResultBrand(value) && typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

/** Goes on with a value at once or, if it is pending, when it settles. Only then does it give a promise. */
export function whenSettled<V, R>(
  value: V | PromiseLike<V>,
  onValue: (value: V) => R,
  onThrow?: (thrown: unknown) => R,
): R | Promise<R> {
  return isPending(value) ? Promise.resolve(value).then(onValue, onThrow) : onValue(value);
}

/** As `whenSettled`, for what `work` gives. `onThrow` gets its throw as well as its rejection. */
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

/** Calls `fn` two ticks later. An `await` of a chain takes a tick to begin, and until then V8 cannot see who waits. */
export function onceAwaited<R>(fn: () => R): Promise<R> {
  return Promise.resolve().then().then(fn);
}
