import { isTraced, linkOver } from "../fault/create.js";
import { captureTrace, keepingFrame } from "../fault/frames.js";
import { INSPECT, withOwnStack } from "../fault/link.js";
import { expectFunction, misuse } from "../fault/misuse.js";
import { isError, isString } from "../fault/read.js";
import { stateOf } from "../fault/state.js";
import type { FaultInit } from "../fault/types.js";
import { isLater, isOutcome } from "./brand.js";
import type { Callback } from "./callback.js";
import { catching, expectMapError } from "./catching.js";
import { Pending } from "./pending.js";
import { follow } from "./steps.js";
import { getThen } from "./thenable.js";
import { iterate } from "./yielding.js";

/* eslint-disable @typescript-eslint/unbound-method -- a method is named to mark where a trace starts, not to call it */

/** An Ok, as the package's own code sees it. */
export const success = (value?: unknown): Outcome => new Ok(value) as unknown as Outcome;

/** An Err, as the package's own code sees it. */
export const failure = (error?: unknown): Outcome => new Err(error) as unknown as Outcome;

/** What a step returned, as the rest of the chain. */
function adopt(next: unknown): Outcome | Pending {
  return isOutcome(next) || next instanceof Pending ? next : follow(next);
}

/** Continues with what a callback returned, once it is there. */
export function after(returned: unknown, next: Callback): unknown {
  return isLater(returned) ? follow(returned, next) : next(returned);
}

/** What the argument of `context` says of an error. */
export function contextFor(error: unknown, init: unknown): FaultInit {
  return (typeof init === "function" ? (init as Callback)(error) : init) as FaultInit;
}

/** The methods that Ok and Err share. `types.ts` has their public types. */
export abstract class Outcome {
  declare readonly ok: boolean;
  declare readonly value: unknown;
  declare readonly error: unknown;

  abstract andThen(step: Callback): unknown;
  abstract or(fallback: unknown): unknown;

  /** The brand, in every copy of the package. V8 folds a named property away, but not a symbol or `instanceof`. */
  get "~result"(): true {
    return true;
  }

  thenFn(fn: Callback, mapError?: Callback): unknown {
    expectFunction(fn, "thenFn");
    expectMapError(mapError);
    return this.ok ? keepingFrame(catching(() => fn(this.value), mapError, this.thenFn)) : this;
  }

  map(fn: Callback): unknown {
    expectFunction(fn, "map");
    return this.ok ? after(fn(this.value), success) : this;
  }

  mapErr(fn: Callback): unknown {
    expectFunction(fn, "mapErr");
    return this.ok ? this : after(fn(this.error), failure);
  }

  orElse(step: Callback): unknown {
    expectFunction(step, "orElse");
    return this.ok ? this : adopt(step(this.error));
  }

  recover(kind: unknown, step: Callback): unknown {
    const kinds = [kind].flat();
    if (!kinds.every(isString) || typeof step !== "function") misuse("a kind and a step", 'recover("Kind", () => …)');
    return kinds.includes(stateOf(this.error)?.kind as string) ? this.orElse(step) : this;
  }

  context(init: unknown): unknown {
    const { error } = this;
    if (error == null) return this;
    const given = contextFor(error, init);
    return failure(linkOver(error, given, isTraced(given) && captureTrace(this.context, stateOf(error))));
  }

  onSuccess(fn: Callback): unknown {
    expectFunction(fn, "onSuccess");
    return this.ok ? after(fn(this.value), () => this) : this;
  }

  onError(fn: Callback): unknown {
    expectFunction(fn, "onError");
    return this.ok ? this : after(fn(this.error), () => this);
  }

  always(fn: Callback): unknown {
    expectFunction(fn, "always");
    return after(fn(), () => this);
  }

  must(message?: string): unknown {
    if (this.ok) return this.value;
    const { error } = this;
    const state = stateOf(error);
    if (message === undefined && (state || isError(error))) throw state ? withOwnStack(error) : error;
    // A whole stack: after an async step, the caller is only found below this package's frames.
    throw linkOver(error, { message }, captureTrace(this.must));
  }

  unwrap(): unknown {
    return [this.value, this.error];
  }

  match(branches?: { ok: Callback; err: Callback }): unknown {
    if (typeof branches?.ok !== "function" || typeof branches.err !== "function") {
      misuse("two functions", "match({ ok: () => …, err: () => … })");
    }
    return this.ok ? branches.ok(this.value) : branches.err(this.error);
  }

  isOk(): boolean {
    return this.ok;
  }

  isErr(): boolean {
    return !this.ok;
  }

  toJSON(): unknown {
    const { ok, value, error } = this;
    return ok ? { ok, value } : { ok, error };
  }

  [Symbol.iterator](): Iterator<unknown> {
    return iterate(this);
  }

  [INSPECT](depth: number | null, options: object, inspect: (value: unknown, options: object) => string): string {
    // A finite depth, as a nested call of `inspect` does not see cycles through this Result.
    const left = Math.min(depth ?? 9, 9) - 1;
    const payload = left < -1 ? "…" : inspect(this.ok ? this.value : this.error, { ...options, depth: left });
    return `${this.ok ? "Ok" : "Err"}(${payload})`;
  }
}

// Ok and Err are tuned so that V8 inlines a whole chain: a class each, so that the shape alone says which one it
// is, and steps that are a few instructions long. Their fields are own properties, so `toEqual` tells them apart.

const expectStep = () => expectFunction(undefined, "then");

/** The class behind an Ok. */
export class Ok {
  declare readonly ok: boolean;
  declare readonly value: unknown;

  constructor(value: unknown) {
    this.ok = true;
    this.value = value;
  }

  andThen(step: Callback): unknown {
    if (typeof step !== "function") expectStep();
    const next = step(this.value);
    return (next as Outcome | undefined)?.["~result"] === true ? next : adopt(next);
  }

  or(): unknown {
    return this.value;
  }
}

/** The class behind an Err. */
export class Err {
  declare readonly ok: boolean;
  declare readonly error: unknown;

  constructor(error: unknown) {
    this.ok = false;
    this.error = error;
  }

  andThen(step: Callback): unknown {
    if (typeof step !== "function") expectStep();
    return this;
  }

  or(fallback: unknown): unknown {
    return fallback;
  }
}

// In place of `extends`, whose call to `super` would slow every step. `then` goes on the nearest prototype, where
// the two slow, generic lookups that each `await` makes find it soonest.
for (const { prototype } of [Ok, Err]) {
  Object.setPrototypeOf(Object.defineProperty(prototype, "then", { get: getThen }), Outcome.prototype);
}
