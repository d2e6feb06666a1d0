// A pending chain is one native promise of a Result, and each step is one `then` on it.
//
// This is what keeps the awaiting functions in a stack trace. V8 finds them by following promises. It gives up unless
// each promise has exactly one reaction, added by a native `then`, and the `resolve` of an `await` is passed on
// unwrapped.

import { createFault, linkOver } from "../fault/create.js";
import { isTraced } from "../fault/own-fields.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import { engine, prepareTrace, swapStackLimit } from "../fault/stack/capture.js";
import { rethrow, throwBoth } from "../fault/suppressed.js";
import type { Fault, FaultInit } from "../fault/types.js";
import { INSPECT } from "../internal/inspect.js";
import { isError } from "../internal/safe-read.js";
import { setField } from "../internal/set-field.js";
import { expectFunction, throwUsageError } from "../internal/usage.js";
import { asPlainValue } from "./awaiting.js";
import { expectMapError, hasResultBrand } from "./guards.js";
import { ChainIterator } from "./iterator.js";
import type { Branches, Context, Unwrapped } from "./methods.js";
import type { ResultImpl } from "./result.js";
import type { MapError } from "./timing.js";
import type { AsyncResult, Result } from "./types.js";
import { afterWork, isPending } from "./waiting.js";

/** A chain, or a promise of a Result. */
export type Eventual<T, E> = AsyncResult<T, E> | PromiseLike<Result<T, E>>;

/** What a pending chain prints as. Printing one usually means that an `await` was forgotten. */
const NOT_AWAITED = "[AsyncResult: await it first]";

/**
 * Carries a Result from one step's promise to the next. A promise would treat a bare Result as a thenable, which is
 * slow.
 */
interface Box<T = unknown, E = unknown> {
  readonly result: Result<T, E>;
  /** With this field, a promise need not search the box's prototypes for a `then`. */
  readonly then: undefined;
}

/** The class behind an AsyncResult. Most methods add a step that calls the Result's method of the same name. */
export class AsyncResultImpl<T, E> {
  readonly #boxed: Promise<Box<T, E>>;
  /** The promise that `toPromise` returned, if it has been called. */
  #promise: Promise<Result<T, E>> | undefined;
  #hasNextStep = false;

  constructor(boxed: Promise<Box<T, E>>) {
    this.#boxed = boxed;
  }

  /** The inner promise of a chain, for when a step returns that chain. */
  static boxedOf(chain: AsyncResultImpl<unknown, unknown>): Promise<Box> {
    return chain.#forNextStep();
  }

  /** The tag stops Vue from wrapping the chain in a Proxy, through which its private fields could not be reached. */
  get [Symbol.toStringTag](): string {
    return "AsyncResult";
  }

  // Reading `ok`, `value` or `error` before `await` throws. If they were undefined, a success would look like a
  // failure.
  get ok(): never {
    return throwNotAwaited("ok");
  }

  get value(): never {
    return throwNotAwaited("value");
  }

  /** React's `use` keeps the Result here. */
  set value(value: unknown) {
    setField(this, "value", value, false);
  }

  get error(): never {
    return throwNotAwaited("error");
  }

  then<U, F>(
    first: (value: T) => Eventual<U, F>,
    onThrow?: (thrown: unknown) => unknown,
  ): AsyncResult<U, E | F> | Promise<unknown> {
    if (arguments.length < 2) return this.andThen(first);
    // A promise is calling, so `first` takes the whole Result.
    return this.toPromise().then(first as (result: unknown) => unknown, onThrow);
  }

  andThen<U, F>(step: (value: T) => Eventual<U, F>): AsyncResult<U, E | F> {
    expectFunction(step, "then");
    return chainOf(this.#forNextStep().then((box) => (box.result.ok ? toBox(step(box.result.value)) : box)));
  }

  andThrough<F>(step: (value: T) => Eventual<unknown, F>): AsyncResult<T, E | F> {
    return this.#addStep((result) => asImpl(result).andThrough(step));
  }

  ensure<F>(test: (value: T) => unknown, makeError: (value: T) => F): AsyncResult<T, E | F> {
    return this.#addStep((result) => asImpl(result).ensure(test, makeError));
  }

  thenFn<U, F>(fn: (value: T) => U | PromiseLike<U>, mapError?: MapError<F>): AsyncResult<U, E | F | Fault<"Caught">> {
    expectFunction(fn, "thenFn");
    expectMapError(mapError);
    const toError: MapError<F | Fault<"Caught">> = mapError ?? caughtAfterWait;
    return this.#addStep((result) => asImpl(result).thenFn(fn, toError));
  }

  map<U>(fn: (value: T) => U | PromiseLike<U>): AsyncResult<U, E> {
    return this.#addStep((result) => asImpl(result).map(fn));
  }

  mapErr<F>(fn: (error: E) => F | PromiseLike<F>): AsyncResult<T, F> {
    return this.#addStep((result) => asImpl(result).mapErr(fn));
  }

  orElse<U, F>(step: (error: E) => Eventual<U, F>): AsyncResult<T | U, F> {
    return this.#addStep((result) => asImpl(result).orElse(step));
  }

  recover<U, F>(kind: unknown, step: (error: E) => Eventual<U, F>): AsyncResult<T | U, E | F> {
    return this.#addStep((result) => asImpl(result).recover(kind, step));
  }

  context(context: Context<E> = {}): AsyncResult<T, E | Fault> {
    const addLink = (trace: unknown) =>
      this.mapErr((error) =>
        error == null ? error : withAwaiters(linkOver(error, contextFor(error, context), trace)),
      );
    if (!isTraced(context)) return addLink(undefined);
    // The caller will be off the stack by the time the Result is known, so its frame is captured now. This is an
    // inlined copy of `captureTrace`, because skipping that function's own frame is slow.
    const { trace, limit } = prepareTrace("one frame");
    try {
      // eslint-disable-next-line @typescript-eslint/unbound-method -- marks where the trace starts
      engine.captureStackTrace?.(trace, this.context);
    } catch {
      // The link then has no location.
    }
    swapStackLimit(limit);
    return addLink(trace);
  }

  onSuccess(fn: (value: T) => unknown): AsyncResult<T, E> {
    return this.#addStep((result) => asImpl(result).onSuccess(fn));
  }

  onError(fn: (error: E) => unknown): AsyncResult<T, E> {
    return this.#addStep((result) => asImpl(result).onError(fn));
  }

  always(fn: () => unknown): AsyncResult<T, E> {
    expectFunction(fn, "always");
    return this.#addStep(
      (result) => asImpl(result).always(fn),
      (thrown) =>
        afterWork(
          fn,
          () => rethrow(thrown),
          (later) => throwFromAlways(thrown, later),
        ),
    );
  }

  or<U>(fallback: U): Promise<T | U> {
    return this.#forNextStep().then(({ result }) => result.or(fallback));
  }

  orWith<U>(makeFallback: (error: E) => U): Promise<T | U> {
    return this.#endWith((result) => asImpl(result).orWith(makeFallback));
  }

  must(message?: string | ((error: E) => unknown)): Promise<T> {
    return this.#endWith((result) => asImpl(result).must(message));
  }

  mustErr(message?: string): Promise<E> {
    return this.#endWith((result) => asImpl(result).mustErr(message));
  }

  unwrap(): Promise<Unwrapped<T, E>> {
    return this.#endWith((result) => asImpl(result).unwrap());
  }

  match<A, B>(branches: Branches<T, E, A, B>): Promise<A | B> {
    return this.#endWith((result) => asImpl(result).match(branches));
  }

  toPromise(): Promise<Result<T, E>> {
    this.#promise ??= this.#boxed.then(({ result }) => asPlainValue(result));
    if (this.#hasNextStep) void this.#promise.catch(ignore);
    return this.#promise;
  }

  /**
   * `isOk` and `isErr` throw before `await`. They cannot return a promise of a boolean, as that would pass every `if`.
   */
  isOk(): never {
    return throwNotAwaited("isOk()");
  }

  isErr(): never {
    return throwNotAwaited("isErr()");
  }

  toJSON(): string {
    return NOT_AWAITED;
  }

  [INSPECT](): string {
    return NOT_AWAITED;
  }

  /** Hands the chain to `gen`, which waits for it. */
  [Symbol.iterator](): ChainIterator {
    return new ChainIterator([this]);
  }

  /**
   * The promise to add the next step to. That step now passes on any rejection, so the same rejection of the promise
   * from `toPromise` must not be reported as unhandled.
   */
  #forNextStep(): Promise<Box<T, E>> {
    this.#hasNextStep = true;
    void this.#promise?.catch(ignore);
    return this.#boxed;
  }

  #addStep<U, F>(
    onResult: (result: Result<T, E>) => Eventual<U, F>,
    onThrow?: (thrown: unknown) => Eventual<U, F>,
  ): AsyncResult<U, F> {
    return chainOf(
      this.#forNextStep().then(
        ({ result }) => toBox(onResult(result)),
        onThrow && ((thrown) => toBox(onThrow(thrown))),
      ),
    );
  }

  #endWith<R>(finish: (result: Result<T, E>) => R): Promise<R> {
    return this.#forNextStep().then(({ result }) => finish(result));
  }
}

function ignore(): void {}

function throwNotAwaited(member: string): never {
  return throwUsageError("a Result, but the chain is still pending", `(await result).${member}`);
}

/** Casts a Result to its class, whose methods have no overloads and so can be called from generic code. */
function asImpl<T, E>(result: Result<T, E>): ResultImpl<T, E> {
  // Every Result is an instance of that class, in this copy of the package or in another.
  return result as unknown as ResultImpl<T, E>;
}

/** An AsyncResult that waits for `source`, and then continues with the Result of `onValue` or `onThrow`. */
export function waitFor<T, E>(source: Eventual<T, E>): AsyncResult<T, E>;
export function waitFor<V, T, E>(
  source: PromiseLike<V>,
  onValue: (value: V) => Eventual<T, E>,
  onThrow?: (thrown: unknown) => Eventual<T, E>,
): AsyncResult<T, E>;
export function waitFor(
  source: unknown,
  onValue?: (value: never) => unknown,
  onThrow?: (thrown: unknown) => unknown,
): unknown {
  return chainOf(
    Promise.resolve(source).then(
      onValue ? (value) => toBox(onValue(value as never)) : toBox,
      onThrow && ((thrown) => toBox(onThrow(thrown))),
    ),
  );
}

function chainOf<T, E>(promise: Promise<Box>): AsyncResult<T, E> {
  // The cast is needed because no single signature fits the public overloads. `agreement.ts` checks that it is safe.
  return new AsyncResultImpl(promise) as unknown as AsyncResult<T, E>;
}

/** Puts the Result that a step returned in a Box, waiting for it first if it is pending. */
function toBox(returned: unknown): Box | Promise<Box> {
  if (hasResultBrand(returned)) return { result: returned, then: undefined };
  if (returned instanceof AsyncResultImpl) return AsyncResultImpl.boxedOf(returned);
  return isPending(returned) ? Promise.resolve(returned).then(toBox) : throwNotResult();
}

/**
 * Passes on a throw from the callback of `always`. An Error is thrown together with the earlier failure. Any other
 * value is thrown unchanged, because frameworks throw such values for control flow.
 */
export function throwFromAlways(earlier: unknown, thrown: unknown): never {
  return isError(thrown) ? throwBoth(earlier, thrown) : rethrow(thrown);
}

/** Throws the usage error for a step that did not return a Result. */
export function throwNotResult(): never {
  return throwUsageError("a Result", "ok(value), or use map or thenFn");
}

/**
 * The Fault for a rejection. The line that started the wait is no longer on the stack, so the Fault takes the frames of
 * its cause.
 */
export function caughtAfterWait(cause: unknown): Fault<"Caught"> {
  return withAwaiters(createFault("Caught", { cause }, cause));
}

/** The message or fields that the argument of `context` gives for an error. A throw must not replace that error. */
export function contextFor<E>(error: E, context: Context<E>): string | FaultInit {
  try {
    return typeof context === "function" ? context(error) : context;
  } catch (thrown) {
    return thrown === error ? {} : { related: [thrown] };
  }
}
