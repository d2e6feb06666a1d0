import { isTraced, linkOver } from "../fault/create.js";
import { captureTrace } from "../fault/frames.js";
import { INSPECT } from "../fault/link.js";
import { expectFunction, misuse } from "../fault/misuse.js";
import type { Callback } from "./callback.js";
import { catching, expectMapError } from "./catching.js";
import { after, contextFor, failure, type Outcome, success } from "./outcome.js";
import { chain, DONE, type Handler, TAKES_OK, TAKES_OUTCOME, TAKES_THROWS } from "./steps.js";
import { RESOLVED } from "./thenable.js";

type Methods = Record<string | symbol, (first: unknown, second?: unknown) => unknown>;

/** The two-argument `then`. The caller waits as one more step, which spares `await` a turn of the microtask queue. */
function answer(step: Pending, onResult: Callback, onThrow: Callback): unknown {
  if (step.state === DONE) return (step.held as Promise<unknown>).then(onResult, onThrow);
  return new Promise((resolve) => {
    const handler = (outcome: Promise<unknown>, threw: boolean) => {
      const answered = (threw ? Promise.reject(outcome) : outcome).then(onResult, onThrow);
      // Resolving with a promise would cost two more turns.
      resolve(answered === RESOLVED ? undefined : answered);
      return success();
    };
    chain(step, handler, TAKES_THROWS);
  });
}

/**
 * The class behind an AsyncResult: one step of a chain, which `steps.ts` runs. Allocation is most of a step's cost,
 * so it has few fields, and they are not `#private`, which is slow on Node 20.
 */
export class Pending {
  declare state: number;
  /** The handler until it has run, and then the step's outcome: a Result, or a rejected promise. */
  declare held: unknown;
  declare next: Pending | undefined;
  /** Only on a step that is forked: a promise of its outcome, and the function that settles it. */
  declare shared?: Promise<unknown>;
  declare share?: Callback;

  constructor(state: number, handler?: Handler) {
    this.state = state;
    this.held = handler;
    this.next = undefined;
  }

  then(first: Callback, second?: Callback): unknown {
    if (typeof second === "function") return answer(this, first, second);
    // The common case again, without `andThen`'s calls: that lets V8 inline every step of a chain.
    const isPlain = typeof first === "function" && this.state !== DONE && this.next === undefined;
    return isPlain ? (this.next = new Pending(TAKES_OK, first)) : this.andThen(first);
  }

  andThen(step: Callback): Pending {
    return chain(this, expectFunction(step, "then"), TAKES_OK);
  }

  thenFn(fn: Callback, mapError?: Callback): Pending {
    expectFunction(fn, "thenFn");
    expectMapError(mapError);
    return this.andThen((value) => catching(() => fn(value), mapError));
  }

  context(init: unknown): Pending {
    // The caller's line will be gone when the outcome is known, so its one frame is taken now.
    // eslint-disable-next-line @typescript-eslint/unbound-method -- marks where the trace starts
    const trace = isTraced(init) && captureTrace(this.context, true);
    const addLink = (result: Outcome) =>
      result.error == null ? result : failure(linkOver(result.error, contextFor(result.error, init), trace));
    return chain(this, addLink, TAKES_OUTCOME);
  }

  always(fn: Callback): Pending {
    expectFunction(fn, "always");
    return chain(
      this,
      (outcome, threw) => after(fn(), () => (threw ? Promise.reject(outcome) : outcome)),
      TAKES_THROWS,
    );
  }

  /** For `gen`, which does the waiting. */
  *[Symbol.iterator](): Generator {
    return (yield [this]) as unknown;
  }
}

const methods = Pending.prototype as unknown as Methods;
for (const name of ["map", "mapErr", "orElse", "recover", "onSuccess", "onError"]) {
  methods[name] = function (this: Pending, first, second) {
    return chain(this, (result: Methods) => result[name]!(first, second), TAKES_OUTCOME);
  };
}
for (const name of ["or", "must", "unwrap", "match"]) {
  methods[name] = function (this: unknown, first) {
    return Promise.resolve(this as Methods).then((result) => result[name]!(first));
  };
}
// Printing a chain in place of its Result is a forgotten `await`, so say that.
methods.toJSON = methods[INSPECT] = () => "[AsyncResult: await it first]";
// A promise of a boolean would pass every `if`.
for (const name of ["isOk", "isErr"]) methods[name] = () => misuse("a Result", `(await result).${name}()`);
