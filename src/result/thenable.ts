// JavaScript takes anything with a `then` method for a promise. With one argument, ours is the chain step. With
// a function as the second, a promise is calling: the Result hands itself to `resolve`, which looks for `then`
// once more, and for that one look the getter gives undefined. So `await result` is the same object.

import type { Callback } from "./callback.js";

/** The Result that is handing itself to a promise's `resolve`. */
let delivering: unknown;
// Whether there is one. Comparing `this` on every step would stop V8 from removing a chain's allocations, and
// `var` spares each read the check that a `let` has been initialised.
// eslint-disable-next-line no-var
var hiding = false;

/** A promise's own `resolve` returns nothing, so every `await` can be given the same promise. */
export const RESOLVED: Promise<void> = /* @__PURE__ */ Promise.resolve();

/** The two-argument `then`: calls `resolve` with a Result that it will not take for a promise. */
function deliver(result: unknown, resolve: unknown): Promise<unknown> {
  try {
    if (typeof resolve === "function") {
      delivering = result;
      hiding = true;
      result = (resolve as Callback)(result);
    }
  } catch (thrown) {
    result = Promise.reject(thrown);
  }
  delivering = hiding = false;
  return result === undefined ? RESOLVED : Promise.resolve(result);
}

function then(this: { andThen: Callback }, first: unknown, second?: unknown): unknown {
  return typeof second === "function" ? deliver(this, first) : this.andThen(first);
}

/** The getter of a Result's `then`. */
export function getThen(this: unknown): unknown {
  return hiding === true && this === delivering ? (delivering = undefined) : then;
}
