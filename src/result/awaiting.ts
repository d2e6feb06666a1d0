// How `await result` can give the Result itself, although a Result has a `then`.
//
// A promise never settles with a thenable: it calls `then(resolve, reject)` on it, and when `resolve` is given a
// value, looks for a `then` on that too. So a Result hides its `then` from that one second look:
//
//   await result
//     reads result.then            the getter gives the method
//     calls then(resolve, reject)  two arguments, so this is a promise and not a step
//       resolve(result)
//         reads result.then        the getter gives undefined, and the promise settles with `result`

/** The Result whose `then` reads as undefined, once. */
let hidden: object | undefined;
/** Whether there is one. Testing this before calling `hidesThen` takes a quarter off a chain of sync steps. */
export let isHiding: boolean = false;

/** Goes around a Result that a promise's callback returns, so that the promise takes it for a plain value. */
export function asPlainValue<R extends object>(result: R): R {
  hidden = result;
  isHiding = true;
  return result;
}

/** Calls a promise's `resolve` with a Result, so that it takes the Result for a plain value. */
export function resolveWith<R extends object, T>(result: R, resolve: (result: R) => T): T {
  try {
    return resolve(asPlainValue(result));
  } finally {
    stopHiding();
  }
}

function stopHiding(): void {
  hidden = undefined;
  isHiding = false;
}

/** Whether this read of a Result's `then` must give undefined. */
export function hidesThen(result: object): boolean {
  if (result !== hidden) return false;
  stopHiding();
  return true;
}

/** A promise's own `resolve` returns nothing. Sharing one promise for that takes a tenth off an async step. */
const RESOLVED = /* @__PURE__ */ Promise.resolve();

/** A Result's `then` when a promise calls it. As a promise's own does, it gives a promise of what the callback returns. */
export function thenAsPromise(result: object, onResult: unknown): Promise<unknown> {
  if (typeof onResult !== "function") return Promise.resolve(result);
  try {
    const returned = resolveWith(result, onResult as (result: object) => unknown);
    return returned === undefined ? RESOLVED : Promise.resolve(returned);
  } catch (thrown) {
    return Promise.reject(thrown);
  }
}
