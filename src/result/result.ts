import { createFault, linkOver } from "../fault/create.js";
import { isTraced } from "../fault/own-fields.js";
import { describeText } from "../fault/serialize/describe.js";
import {
  type ApiFunction,
  captureTrace,
  depthOver,
  engine,
  keepingFrame,
  prepareTrace,
  swapStackLimit,
} from "../fault/stack/capture.js";
import { rethrow } from "../fault/suppressed.js";
import { testFor, underContext } from "../fault/select.js";
import type { Fault } from "../fault/types.js";
import { INSPECT, type Inspect, type InspectOptions } from "../internal/inspect.js";
import { isError } from "../internal/safe-read.js";
import { setField } from "../internal/set-field.js";
import { expectFunction, throwUsageError, usageError } from "../internal/usage.js";
import {
  AsyncResultImpl,
  caughtAfterWait,
  contextFor,
  type Eventual,
  throwFromAlways,
  throwNotResult,
  waitFor,
} from "./async-result.js";
import { hidesThen, isHiding, resolveWith, seenByReact, thenAsPromise } from "./awaiting.js";
import { expectMapError, hasResultBrand } from "./guards.js";
import { ChainIterator } from "./iterator.js";
import type { Branches, Context, Unwrapped } from "./methods.js";
import type { MapError, OtherSide } from "./timing.js";
import type { AnyResult, AsyncResult, Err, Ok, Result } from "./types.js";
import { afterWork, isPending, onceAwaited } from "./waiting.js";

/* eslint-disable @typescript-eslint/unbound-method -- a method is named to mark where a trace starts, not to call it */

/** The most levels that `inspect` prints of what a Result holds. */
const DEEPEST_INSPECTED = 9;

/** The methods that an Ok and an Err share. `methods.ts` has their public types and their docs. */
export abstract class ResultImpl<T, E> {
  abstract readonly ok: boolean;

  abstract andThen<U, F>(step: (value: T) => Eventual<U, F>): AsyncResult<U, E | F>;

  abstract or<U>(fallback: U): T | U;

  /** Marks a Result. Every copy of the package uses the same key, so each recognises the Results of the others. */
  get "~result"(): true {
    return true;
  }

  // React treats anything with a `then` as a promise, and writes "pending" to its `status`. It would then overwrite
  // `value`, and keep unwrapping the Result forever. To stop that, a Result that React has seen claims to be rejected,
  // with a usage error as its `reason`. We cannot throw instead, because React's server then never ends its response.
  set status(status: unknown) {
    if (status === "pending") seenByReact.add(this);
    else setField(this, "status", status, true);
  }

  get status(): unknown {
    return seenByReact.has(this) ? "rejected" : undefined;
  }

  set reason(reason: unknown) {
    setField(this, "reason", reason, true);
  }

  get reason(): unknown {
    return seenByReact.has(this) ? usageError("plain data for React", "toPublic(result)") : undefined;
  }

  /** Only declared here. `inheritFromResult` defines it on the prototypes of Ok and Err. */
  declare readonly then: typeof then | undefined;

  andThrough<F>(step: (value: T) => Eventual<unknown, F>): AsyncResult<T, E | F> {
    expectFunction(step, "andThrough");
    return this.andThen((value) => toChain(step(value)).andThen(() => ok(value)));
  }

  ensure<F>(test: (value: T) => unknown, makeError: (value: T) => F): AsyncResult<T, E | F> {
    if (typeof test !== "function" || typeof makeError !== "function") {
      throwUsageError("two functions", "ensure((value) => …, (value) => fault(…))");
    }
    return this.andThen((value) =>
      continueWith<unknown, T, F>(test(value), (passed) => (passed ? ok(value) : err(makeError(value)))),
    );
  }

  thenFn<U, F>(fn: (value: T) => U | PromiseLike<U>, mapError?: MapError<F>): AsyncResult<U, E | F | Fault<"Caught">> {
    expectFunction(fn, "thenFn");
    expectMapError(mapError);
    const self = narrowable(this);
    if (!self.ok) return self;
    try {
      return fromReturned(fn(self.value), mapError);
    } catch (thrown) {
      return keepingFrame(fromThrown(thrown, mapError, this.thenFn));
    }
  }

  map<U>(fn: (value: T) => U | PromiseLike<U>): AsyncResult<U, E> {
    expectFunction(fn, "map");
    const self = narrowable(this);
    return self.ok ? continueWith<U, U, E>(fn(self.value), ok) : self;
  }

  mapErr<F>(fn: (error: E) => F | PromiseLike<F>): AsyncResult<T, F> {
    expectFunction(fn, "mapErr");
    const self = narrowable(this);
    return self.ok ? self : continueWith<F, T, F>(fn(self.error), err);
  }

  orElse<U, F>(step: (error: E) => Eventual<U, F>): AsyncResult<T | U, F> {
    expectFunction(step, "orElse");
    const self = narrowable(this);
    return self.ok ? self : toChain(step(self.error));
  }

  recover<U, F>(kind: unknown, step: (error: E) => Eventual<U, F>): AsyncResult<T | U, E | F> {
    const isWanted = testFor(kind, 'recover("Kind", () => …)');
    expectFunction(step, "recover");
    const self = narrowable(this);
    if (self.ok) return self;
    if (isWanted(self.error)) return toChain(step(self.error));
    const failure = underContext(self.error);
    return failure !== self.error && isWanted(failure, self.error) ? toChain(step(failure as E)) : self;
  }

  context(context: Context<E> = {}): Result<T, E | Fault> {
    const self = narrowable(this);
    if (self.ok || self.error == null) return self;
    const init = contextFor<E>(self.error, context);
    if (!isTraced(init)) return err(linkOver(self.error, init, undefined));
    // This is an inlined copy of `captureTrace`. Saving its stack frame makes a failure a tenth faster.
    const { trace, limit } = prepareTrace(depthOver(self.error));
    try {
      engine.captureStackTrace?.(trace, this.context);
    } catch {
      // The link then has no location.
    }
    swapStackLimit(limit);
    return err(linkOver(self.error, init, trace));
  }

  onSuccess(fn: (value: T) => unknown): AsyncResult<T, E> {
    expectFunction(fn, "onSuccess");
    const self = narrowable(this);
    return self.ok ? continueWith(fn(self.value), (): Result<T, E> => self) : self;
  }

  onError(fn: (error: E) => unknown): AsyncResult<T, E> {
    expectFunction(fn, "onError");
    const self = narrowable(this);
    return self.ok ? self : continueWith(fn(self.error), (): Result<T, E> => self);
  }

  always(fn: () => unknown): AsyncResult<T, E> {
    expectFunction(fn, "always");
    const self = narrowable(this);
    return toChain(
      afterWork(
        fn,
        () => self,
        (thrown) => (self.ok ? rethrow(thrown) : throwFromAlways(self.error, thrown)),
      ),
    );
  }

  orWith<U>(makeFallback: (error: E) => U): T | U {
    expectFunction(makeFallback, "orWith");
    const self = narrowable(this);
    return self.ok ? self.value : makeFallback(self.error);
  }

  must(message?: string | ((error: E) => unknown)): T {
    const self = narrowable(this);
    if (self.ok) return self.value;
    const { error } = self;
    if (typeof message === "function") throw message(error);
    if (message === undefined && isError(error)) throw error;
    // This takes a whole stack, because after an async step the caller's frame lies below several of our own.
    throw linkOver(error, { message }, captureTrace(this.must));
  }

  mustErr(message: string = "expected an Err"): E {
    const self = narrowable(this);
    if (!self.ok) return self.error;
    throw createFault(
      "Fault",
      { message: `${message}: got Ok(${describeText(self.value)})` },
      captureTrace(this.mustErr),
    );
  }

  unwrap(): Unwrapped<T, E> {
    const self = narrowable(this);
    return self.ok ? [self.value, undefined] : [undefined, self.error];
  }

  match<A, B>(branches: Branches<T, E, A, B>): A | B {
    if (typeof branches?.ok !== "function" || typeof branches.err !== "function") {
      throwUsageError("two functions", "match({ ok: () => …, err: () => … })");
    }
    const self = narrowable(this);
    return self.ok ? branches.ok(self.value) : branches.err(self.error);
  }

  toPromise(): Promise<Result<T, E>> {
    return new Promise((resolve) => resolveWith(narrowable(this), resolve));
  }

  isOk(): boolean {
    return this.ok;
  }

  isErr(): boolean {
    return !this.ok;
  }

  toJSON(): { ok: true; value: T } | { ok: false; error: E } {
    const self = narrowable(this);
    return self.ok ? { ok: true, value: self.value } : { ok: false, error: self.error };
  }

  /** Hands the Result to `gen`, which leaves the generator if it is an Err. */
  [Symbol.iterator](): ChainIterator {
    const self = narrowable(this);
    // Jest compares iterables by what they yield, so the value and the error are yielded too.
    return new ChainIterator([self, self.value, self.error]);
  }

  [INSPECT](depth: number | null, options: InspectOptions, inspect: Inspect | undefined = options?.inspect): string {
    const self = narrowable(this);
    // The depth must be limited, because the nested call of `inspect` cannot detect a cycle that runs through this
    // Result.
    const levels = Math.min(depth ?? DEEPEST_INSPECTED, DEEPEST_INSPECTED);
    const content = self.ok ? self.value : self.error;
    const inside = levels < 0 ? "…" : (inspect?.(content, { ...options, depth: levels - 1 }) ?? describeText(content));
    return `${self.ok ? "Ok" : "Err"}(${inside})`;
  }
}

// Ok and Err are written so that V8 inlines a whole chain of sync steps, which makes it three times as fast. They
// inherit without `extends`, because V8 does not inline the call to `super`. For the same reason, `andThen` calls
// nothing but its step.

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- each class does inherit what its interface says */

/** The class behind an Ok. Its fields are own properties, so that `toEqual` tells Results apart. */
class OkImpl<T> {
  declare readonly ok: true;
  declare readonly value: T;

  constructor(value: T) {
    this.ok = true;
    this.value = value;
  }

  andThen<U, F>(step: (value: T) => Eventual<U, F>): AsyncResult<U, F> {
    if (typeof step !== "function") throwBadStep();
    const returned = step(this.value);
    const isResult = (returned as Partial<AnyResult> | undefined)?.["~result"] === true;
    return isResult ? (returned as Result<U, F>) : toChain(returned);
  }

  or(): T {
    return this.value;
  }
}
interface OkImpl<T> extends ResultImpl<T, never> {}

/** The class behind an Err. */
class ErrImpl<E> {
  declare readonly ok: false;
  declare readonly error: E;

  constructor(error: E) {
    this.ok = false;
    this.error = error;
  }

  andThen(step: unknown): Result<never, E> {
    if (typeof step !== "function") throwBadStep();
    return narrowable(this);
  }

  or<U>(fallback: U): U {
    return fallback;
  }
}
interface ErrImpl<E> extends ResultImpl<never, E> {}

// These are not in static blocks, which React Native cannot compile.
inheritFromResult(OkImpl.prototype);
inheritFromResult(ErrImpl.prototype);

function inheritFromResult(prototype: object): void {
  Object.setPrototypeOf(prototype, ResultImpl.prototype);
  // `then` is a getter so that it can hide from a promise: see `awaiting.ts`. Each `await` looks it up twice, so
  // putting it on the nearest prototype makes an async step a tenth faster.
  Object.defineProperty(prototype, "then", { get: getThen });
}

function getThen(this: object): typeof then | undefined {
  return isHiding && hidesThen(this) ? undefined : then;
}

function throwBadStep(): never {
  return throwUsageError("a function", "then(() => …)");
}

/** Casts a Result to its public type, so that testing `ok` narrows it to an Ok or an Err. */
function narrowable<T, E>(result: ResultImpl<T, E>): Result<T, E> {
  // The cast is needed because no single signature fits the public overloads. `agreement.ts` checks that it is safe.
  return result as unknown as Result<T, E>;
}

/** With one argument, `then` is a chain step. With two, it is being called by `await` or by a promise. */
function then<T, E, U, F>(
  this: ResultImpl<T, E>,
  first: (value: T) => Eventual<U, F>,
  ...rest: unknown[]
): AsyncResult<U, E | F> | Promise<unknown> {
  return rest.length > 0 ? thenAsPromise(this, first) : this.andThen(first);
}

/**
 * A successful Result with no value.
 * @example
 * ok(); // => Ok(undefined)
 */
export function ok(): Ok<void>;
/**
 * A successful Result that holds a value.
 * @example
 * ok(2); // => Ok(2)
 */
export function ok<T, _E = never, _Rest = never>(value: T): Ok<T> | OtherSide<_Rest>;
export function ok<T>(value?: T): Result<T | undefined, never> {
  // This casts directly, without calling `narrowable`, so that V8 can inline it into a chain.
  return new OkImpl(value) as unknown as Ok<T | undefined>;
}

/**
 * A failed Result. The error may be anything, and is usually a Fault. Write `err<E>` or, as in neverthrow, `err<T, E>`.
 * @example
 * err("no user"); // => Err('no user')
 */
export function err<_T = never, E = _T, _Rest = never>(error: E): Err<E> | OtherSide<_Rest> {
  // This casts directly, without calling `narrowable`, so that V8 can inline it into a chain.
  return new ErrImpl(error) as unknown as Err<E>;
}

/** Turns what a step returned into a chain. Throws if it is not a Result, an AsyncResult or a promise. */
export function toChain<T, E>(returned: Eventual<T, E>): AsyncResult<T, E> {
  if (hasResultBrand(returned) || returned instanceof AsyncResultImpl) return returned as AsyncResult<T, E>;
  return isPending(returned) ? waitFor(returned) : throwNotResult();
}

/**
 * Passes what a callback returned to `next`: at once if it is a plain value, or when it resolves if it is a promise.
 */
export function continueWith<V, T, E>(
  returned: V | PromiseLike<V>,
  next: (value: V) => AsyncResult<T, E>,
): AsyncResult<T, E> {
  return isPending(returned) ? waitFor(returned, next) : next(returned);
}

/** Waits for a promise, and turns its value into an Ok or its rejection into an Err. */
export function waitCatching<T, E>(
  promise: PromiseLike<T>,
  mapError?: MapError<E>,
): AsyncResult<T, E | Fault<"Caught">> {
  const toError: MapError<E | Fault<"Caught">> = mapError ?? caughtAfterWait;
  return waitFor<T, T, E | Fault<"Caught">>(promise, ok, (thrown) => onceAwaited(() => err(toError(thrown))));
}

// `wrap`, `wrapFn` and `thenFn` each have their own `try` around these two. A shared one would put more of our frames
// in the stack of what is thrown, where the engine keeps only ten.

/** An Ok of what a function returned. If that is a promise, its rejection is an Err. */
export function fromReturned<T, E>(
  returned: T | PromiseLike<T>,
  mapError?: MapError<E>,
): AsyncResult<T, E | Fault<"Caught">> {
  return isPending(returned) ? waitCatching(returned, mapError) : ok(returned);
}

/** An Err for what a function threw. */
export function fromThrown<E>(
  cause: unknown,
  mapError: MapError<E> | undefined,
  apiFunction: ApiFunction,
): Err<E | Fault<"Caught">> {
  if (mapError) return err(mapError(cause));
  return err(createFault("Caught", { cause }, captureTrace(apiFunction, depthOver(cause))));
}
