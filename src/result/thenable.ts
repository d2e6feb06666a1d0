// JavaScript takes anything with a `then` method for a promise. With one argument, ours is the chain step. With
// a function as the second, a promise is calling: the Result hands itself to `resolve`, which looks for `then`
// once more, and for that one look the getter gives undefined. So `await result` is the same object.

/** A callback, as the untyped classes behind Result and AsyncResult see it. */
export type Callback = (input?: unknown) => unknown;

/** The Result that is handing itself to a promise's `resolve`. */
let delivering: unknown;
// Whether there is one. Comparing `this` on every step would stop V8 from removing a chain's allocations, and
// `var` spares each read the check that a `let` has been initialised.
// eslint-disable-next-line no-var
var hiding = false;

/** Calls `resolve` with a Result that it will not take for a promise. Another copy's Result hides itself. */
export function deliver(result: unknown, resolve: unknown): unknown {
  if (typeof resolve !== "function") return result;
  delivering = result;
  hiding = true;
  try {
    return (resolve as Callback)(result);
  } finally {
    delivering = undefined;
    hiding = false;
  }
}

/** A promise's own `resolve` returns nothing, so every `await` can be given the same promise. */
const RESOLVED = /* @__PURE__ */ Promise.resolve();

/** The two-argument `then` of a Result that is already there. */
export function answerPromise(result: unknown, resolve: unknown): Promise<unknown> {
  try {
    const returned = deliver(result, resolve);
    return returned === undefined ? RESOLVED : Promise.resolve(returned);
  } catch (thrown) {
    return Promise.reject(thrown);
  }
}

function then(this: { andThen(step: unknown): unknown }, first: unknown, second?: unknown): unknown {
  return typeof second === "function" ? answerPromise(this, first) : this.andThen(first);
}

function hideOnce(result: unknown): unknown {
  if (result !== delivering) return then;
  return (delivering = undefined);
}

/** The getter of a Result's `then`. */
export function getThen(this: unknown): unknown {
  return hiding === true ? hideOnce(this) : then;
}
