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

/** The Result whose `then` will be undefined the next time it is read. */
let hidden: object | undefined;
/**
 * Whether a Result is hiding its `then`. Testing this before calling `hidesThen` makes a sync chain a quarter faster.
 */
export let isHiding: boolean = false;

/**
 * Hides a Result's `then` from the next read. Call it on a Result that a promise's callback is about to return, so that
 * the promise treats the Result as a plain value.
 */
export function asPlainValue<R extends object>(result: R): R {
  hidden = result;
  isHiding = true;
  return result;
}

/** Calls a promise's `resolve` with a Result, so that the promise treats the Result as a plain value. */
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

/**
 * What `then` returns when its callback returns nothing, which is always so under `await`. Reusing one promise makes an
 * async step a tenth faster.
 */
const RESOLVED = /* @__PURE__ */ Promise.resolve();

/** The Results that React has taken for promises. `status` in `result.ts` says why they are kept. */
export const seenByReact: WeakSet<object> = new WeakSet();

/** After this many unwraps in a row, we assume that `Promise.all` is looping. Few programs are this deep. */
const MOST_TURNS = 100;

/**
 * An equal Result for a promise that is not native. React Native's `Promise.all` looks for a `then` again on the value
 * that it has just unwrapped, and so would go round forever. That look is just like the one in `result.then(step)`, so
 * each copy counts the turns before it, and only a late one hides from it. Any other use of `then` ends the count.
 */
function copyCountingTurns(result: object, turns: number): object {
  const prototype = Object.getPrototypeOf(result) as object;
  const copy = Object.assign(Object.create(prototype) as PromiseLike<unknown>, result);
  if (seenByReact.has(result)) seenByReact.add(copy);
  const countingThen = (first: never, ...rest: unknown[]) =>
    rest.length > 0 ? thenAsPromise(copy, first, turns + 1) : copy.then(first);
  let looks = 0;
  return Object.defineProperty(copy, "then", {
    get(): unknown {
      const then: unknown = Reflect.get(prototype, "then", copy);
      if (!then || ++looks > 1) return then;
      return turns < MOST_TURNS ? countingThen : undefined;
    },
  });
}

/**
 * What a Result's `then` does when a promise calls it. Like a native `then`, it returns a promise of the callback's
 * result.
 */
export function thenAsPromise(result: object, onResult: unknown, turns: number = 1): Promise<unknown> {
  if (typeof onResult !== "function") return Promise.resolve(result);
  try {
    // The `resolve` of a native promise has no prototype.
    const handed = onResult.prototype ? copyCountingTurns(result, turns) : result;
    const returned = resolveWith(handed, onResult as (result: object) => unknown);
    return returned === undefined ? RESOLVED : Promise.resolve(returned);
  } catch (thrown) {
    return Promise.reject(thrown);
  }
}
