// The steps of a pending chain link forward only and run in one loop, so a sync step costs no promise, and a
// finished chain holds no earlier step.

import { misuse } from "../fault/misuse.js";
import type { Callback } from "./callback.js";
import { caught } from "./catching.js";
import { type Outcome, success } from "./outcome.js";
import { Pending } from "./pending.js";

/** Takes the outcome of the step before, and returns a Result or a promise of one. */
export type Handler = (outcome: never, threw: boolean) => unknown;

// A step's state. Until it has run, that says what its handler takes; a state for each common case spares a closure.
/** The value of an Ok. */
export const TAKES_OK = 0;
/** Whatever the step before gave. Without a handler, that is passed on. */
export const TAKES_OUTCOME = 1;
/** That, and also what it threw. */
export const TAKES_THROWS = 2;
/** A rejection, as `mapError`. Anything else becomes an Ok. */
export const CATCHES = 3;
/** Nothing more: the step holds its outcome. */
export const DONE = 4;

/** Where a chain is waiting. Its two callbacks serve every wait of the chain, which spares two closures a step. */
interface Run {
  step: Pending;
  readonly onValue: Callback;
  readonly onThrow: Callback;
}

// Comparing with this is free once V8 knows a promise's shape, while `instanceof` and `Promise.resolve` are calls.
// eslint-disable-next-line @typescript-eslint/unbound-method -- only compared
const nativeThen = Promise.prototype.then;

function wait(run: Run, step: Pending, source: unknown): void {
  const then = (source as { then?: unknown } | undefined)?.then;
  if (typeof then !== "function") misuse("a Result", "ok(value), or use map or thenFn");
  run.step = step;
  void (then === nativeThen ? (source as Promise<unknown>) : Promise.resolve(source)).then(run.onValue, run.onThrow);
}

function advance(run: Run, outcome: unknown, threw: boolean): void {
  for (let { step } = run; ;) {
    const { state } = step;
    const handler = step.held as ((outcome: unknown, threw?: boolean) => unknown) | undefined;
    try {
      if (threw && state < TAKES_THROWS) throw outcome;
      if (state === TAKES_OK)
        outcome = (outcome as Outcome).ok === true ? handler!((outcome as Outcome).value) : outcome;
      else if (state === CATCHES) outcome = threw ? caught(outcome, handler) : success(outcome);
      else if (handler !== undefined) outcome = handler(outcome, threw);
      threw = false;
      if ((outcome as Outcome | undefined)?.["~result"] !== true) {
        step.state = TAKES_OUTCOME;
        step.held = undefined;
        return wait(run, step, outcome);
      }
    } catch (thrown) {
      // If nothing comes to wait for this, it is an unhandled rejection.
      outcome = Promise.reject(thrown);
      threw = true;
    }
    const { next } = step;
    step.state = DONE;
    step.held = outcome;
    step.next = undefined;
    step.share?.(outcome);
    if (next === undefined) return;
    if (threw) return wait(run, next, outcome);
    step = next;
  }
}

/** An AsyncResult that waits for `source`, then goes on with the Result it gives or that `handler` makes of it. */
export function follow(source: unknown, handler?: Handler, state: number = TAKES_OUTCOME): Pending {
  const step = new Pending(state, handler);
  const run: Run = {
    step,
    onValue: (value) => advance(run, value, false),
    onThrow: (thrown) => advance(run, thrown, true),
  };
  wait(run, step, source);
  return step;
}

/** What a fork or a late step waits on. As a promise, it gives that step the async context of the code that adds it. */
function outcomeOf(step: Pending): unknown {
  return step.state === DONE ? step.held : (step.shared ??= new Promise((resolve) => (step.share = resolve)));
}

/** Adds a step after another. */
export function chain(before: Pending, handler: Handler, state: number): Pending {
  return before.state !== DONE && before.next === undefined
    ? (before.next = new Pending(state, handler))
    : follow(outcomeOf(before), handler, state);
}
