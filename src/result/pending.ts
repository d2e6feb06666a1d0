import { captureTrace } from "../fault/frames.js";
import { INSPECT } from "../fault/link.js";
import { expectFunction, misuse } from "../fault/misuse.js";
import { read } from "../fault/read.js";
import { isLater } from "./brand.js";
import { catching, caught, expectMapError } from "./catching.js";
import { addContext, type Outcome, success } from "./outcome.js";
import { answerPromise, type Callback, deliver } from "./thenable.js";

/** Takes the outcome of the step before, and returns a Result or a promise of one. */
type Handler = (outcome: never, threw: boolean) => unknown;
type Methods = Record<string | symbol, (first: unknown, second?: unknown) => unknown>;

// A step's state. Until it has run, that says what its handler takes; a state for each common case spares a closure.
/** The value of an Ok. */
const TAKES_OK = 0;
/** A rejection, as `mapError`. Anything else becomes an Ok. */
const CATCHES = 1;
/** Whatever the step before gave. Without a handler, that is passed on. */
const TAKES_OUTCOME = 2;
/** That, and also what it threw. */
const TAKES_THROWS = 3;
const DONE = 4;
const THREW = 5;

// Comparing with this is free once V8 knows a promise's shape, while `instanceof` and `Promise.resolve` are calls.
// eslint-disable-next-line @typescript-eslint/unbound-method -- only compared
const nativeThen = Promise.prototype.then;

/** What a step returned in place of a Result, as a real promise. */
function toNative(later: unknown): Promise<unknown> {
  return isLater(later)
    ? Promise.resolve(later)
    : misuse("a Result", "ok(value), or use map or thenFn for a plain value");
}

/**
 * The class behind an AsyncResult: one step of a chain that is waiting for the step before it. Steps link forward
 * only and run in one loop, so a sync step costs no promise, and a finished chain holds no earlier step.
 * Allocation is most of a step's cost, so it has few fields, and they are not `#private`, which is slow on Node 20.
 */
export class Pending {
  declare private state: number;
  /** The handler until it has run, and at the end the step's own outcome: a Result, or what was thrown. */
  declare private held: unknown;
  declare private next: Pending | undefined;
  /** Made only for a chain that is forked, or given a step late. */
  declare private waiting: { promise: Promise<Outcome>; settle: () => void } | undefined;

  constructor(state: number, handler?: Handler) {
    this.state = state;
    this.held = handler;
    this.next = this.waiting = undefined;
  }

  /** Runs this step on what `source` settles to, and then the steps after it. */
  follow(source: unknown): this {
    const promise =
      (source as Promise<unknown> | undefined)?.then === nativeThen ? (source as Promise<unknown>) : toNative(source);
    // Bound functions are smaller than closures, and faster on their one call.
    void promise.then(this.run.bind(this), this.fail.bind(this));
    return this;
  }

  private fail(thrown: unknown): void {
    this.run(thrown, true);
  }

  private run(outcome: unknown, afterThrow?: true): void {
    let threw = afterThrow === true;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- the start of a walk along the list
    for (let step: Pending | undefined = this; step !== undefined;) {
      const { state } = step;
      const handler = step.held as ((outcome: unknown, threw?: boolean) => unknown) | undefined;
      if (threw === false || state === CATCHES || state === TAKES_THROWS) {
        try {
          if (state === TAKES_OK)
            outcome = (outcome as Outcome).ok === true ? handler!((outcome as Outcome).value) : outcome;
          else if (state === CATCHES) outcome = threw ? caught(outcome, handler) : success(outcome);
          else if (handler !== undefined) outcome = handler(outcome, threw);
          threw = false;
          if ((outcome as Outcome | undefined)?.["~result"] !== true) {
            step.state = TAKES_OUTCOME;
            step.held = undefined;
            return void step.follow(outcome);
          }
        } catch (thrown) {
          outcome = thrown;
          threw = true;
        }
      }
      const next: Pending | undefined = step.next;
      step.state = threw ? THREW : DONE;
      step.held = outcome;
      step.next = undefined;
      if (step.waiting !== undefined) step.waiting.settle();
      // A throw that nobody is waiting for becomes an unhandled rejection.
      else if (threw && !next) void step.toPromise();
      step = next;
    }
  }

  private toPromise(): Promise<Outcome> {
    if (!this.waiting) {
      let settle!: () => void;
      const promise = new Promise<Outcome>((resolve, reject) => {
        settle = () => void deliver(this.held, this.state === THREW ? reject : resolve);
      });
      this.waiting = { promise, settle };
      if (this.state >= DONE) settle();
    }
    return this.waiting.promise;
  }

  /** Whether a new step can follow on directly. */
  private isLast(): boolean {
    return this.state < DONE && this.next === undefined && this.waiting === undefined;
  }

  private chain(state: number, handler: Handler): Pending {
    const step = new Pending(state, handler);
    // A fork or a late step waits on a promise, which gives it the async context of the code that added it.
    return this.isLast() ? (this.next = step) : step.follow(this.toPromise());
  }

  /** The caller waits as one more step, which spares `await` a second promise and a turn of the microtask queue. */
  private answer(onResult: Callback, onThrow: Callback): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.chain(TAKES_THROWS, (outcome, threw) => {
        try {
          resolve(deliver(outcome, threw ? onThrow : onResult));
        } catch (thrown) {
          reject(thrown);
        }
        return success();
      });
    });
  }

  /** Only the common case, which keeps it small enough for V8 to inline at every step of a chain. */
  then(first: Callback, second?: Callback): unknown {
    const isPlainStep = second === undefined && typeof first === "function" && this.isLast();
    return isPlainStep ? (this.next = new Pending(TAKES_OK, first)) : this.thenOtherwise(first, second);
  }

  private thenOtherwise(first: Callback, second?: Callback): unknown {
    if (typeof second !== "function") return this.andThen(first);
    return this.state === DONE ? answerPromise(this.held, first) : this.answer(first, second);
  }

  andThen(step: Callback): Pending {
    expectFunction(step, "then");
    return this.chain(TAKES_OK, step);
  }

  thenFn(fn: Callback, mapError?: Callback): Pending {
    expectFunction(fn, "thenFn");
    expectMapError(mapError);
    return this.andThen((value) => catching(() => fn(value), mapError));
  }

  context(init: unknown): Pending {
    // The caller's line will be gone when the outcome is known, so its one frame is taken now.
    // eslint-disable-next-line @typescript-eslint/unbound-method -- marks where the trace starts
    const trace = read(init, "trace") !== false && captureTrace(this.context, true);
    return this.chain(TAKES_OUTCOME, (result: Outcome) => addContext(result, init, undefined, trace));
  }

  always(fn: Callback): Pending {
    expectFunction(fn, "always");
    return this.chain(TAKES_THROWS, (outcome: unknown, threw) => {
      if (!threw) return (outcome as Outcome).always(fn);
      return (success().always(fn) as Outcome).andThen(() => {
        throw outcome;
      });
    });
  }

  /** For `gen`, which does the waiting. */
  *[Symbol.iterator](): Generator {
    return (yield [this]) as unknown;
  }

  static {
    const methods = this.prototype as unknown as Methods;
    const call = (name: string, first: unknown, second?: unknown) => (result: Outcome) =>
      (result as unknown as Methods)[name]!(first, second);
    for (const name of ["map", "mapErr", "orElse", "recover", "onSuccess", "onError"]) {
      methods[name] = function (this: Pending, first, second) {
        return this.chain(TAKES_OUTCOME, call(name, first, second));
      };
    }
    for (const name of ["or", "must", "unwrap", "match"]) {
      methods[name] = function (this: Pending, first) {
        return this.toPromise().then(call(name, first));
      };
    }
    // Printing a chain in place of its Result is a forgotten `await`, so say that.
    methods.toJSON = methods[INSPECT] = () => "[AsyncResult: await it first]";
    // A promise of a boolean would pass every `if`.
    for (const name of ["isOk", "isErr"]) methods[name] = () => misuse("a Result", `(await result).${name}()`);
  }
}

/** An AsyncResult that waits for `source`, then goes on with the Result it gives or that `onValue` makes of it. */
export function follow(source: unknown, onValue?: Callback): Pending {
  return new Pending(TAKES_OUTCOME, onValue).follow(source);
}

/** An AsyncResult of a promise's value, or of the Err that `mapError` or `caught` makes of its rejection. */
export function followCatching(source: PromiseLike<unknown>, mapError?: Callback): Pending {
  return new Pending(CATCHES, mapError).follow(source);
}
