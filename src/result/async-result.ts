// A pending chain is one native promise of a Result, and each step is one `then` on it.
//
// That is what keeps the awaiting functions in a stack. V8 finds them by following promises, and it stops unless each
// has exactly one reaction, added by a native `then`, and the `resolve` of an `await` is passed on as it is.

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
import type { Branches, Context, Unwrapped } from "./methods.js";
import type { ResultImpl } from "./result.js";
import type { MapError } from "./timing.js";
import type { AsyncResult, Result } from "./types.js";
import { afterWork, isPending } from "./waiting.js";

/** A chain, or a promise of a Result. */
export type Eventual<T, E> = AsyncResult<T, E> | PromiseLike<Result<T, E>>;

/** What a chain says when it is printed in place of its Result, which is a forgotten `await`. */
const NOT_AWAITED = "[AsyncResult: await it first]";

/** A promise takes a Result for a thenable, which is slow, so the promises between steps carry it in this. */
interface Box<T = unknown, E = unknown> {
  readonly result: Result<T, E>;
  /** This spares the promise a search of the prototypes. */
  readonly then: undefined;
}

/** The class behind an AsyncResult. Most methods add a step that calls the Result's method of the same name. */
export class AsyncResultImpl<T, E> {
  readonly #boxed: Promise<Box<T, E>>;
  /** What `toPromise` gave. */
  #promise: Promise<Result<T, E>> | undefined;
  #isContinued = false;

  constructor(boxed: Promise<Box<T, E>>) {
    this.#boxed = boxed;
  }

  /** The promise of a chain that a step has returned. */
  static boxedOf(chain: AsyncResultImpl<unknown, unknown>): Promise<Box> {
    return chain.#continued();
  }

  /** Vue puts no Proxy around an object that has a tag, and a Proxy could not reach the promise. */
  get [Symbol.toStringTag](): string {
    return "AsyncResult";
  }

  // Read as undefined, these three would make a success look like a failure.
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
    return chainOf(this.#continued().then((box) => (box.result.ok ? toBox(step(box.result.value)) : box)));
  }

  andThrough<F>(step: (value: T) => Eventual<unknown, F>): AsyncResult<T, E | F> {
    return this.#add((result) => plain(result).andThrough(step));
  }

  ensure<F>(test: (value: T) => unknown, makeError: (value: T) => F): AsyncResult<T, E | F> {
    return this.#add((result) => plain(result).ensure(test, makeError));
  }

  thenFn<U, F>(fn: (value: T) => U | PromiseLike<U>, mapError?: MapError<F>): AsyncResult<U, E | F | Fault<"Caught">> {
    expectFunction(fn, "thenFn");
    expectMapError(mapError);
    const toError: MapError<F | Fault<"Caught">> = mapError ?? caughtAfterWait;
    return this.#add((result) => plain(result).thenFn(fn, toError));
  }

  map<U>(fn: (value: T) => U | PromiseLike<U>): AsyncResult<U, E> {
    return this.#add((result) => plain(result).map(fn));
  }

  mapErr<F>(fn: (error: E) => F | PromiseLike<F>): AsyncResult<T, F> {
    return this.#add((result) => plain(result).mapErr(fn));
  }

  orElse<U, F>(step: (error: E) => Eventual<U, F>): AsyncResult<T | U, F> {
    return this.#add((result) => plain(result).orElse(step));
  }

  recover<U, F>(kind: unknown, step: (error: E) => Eventual<U, F>): AsyncResult<T | U, E | F> {
    return this.#add((result) => plain(result).recover(kind, step));
  }

  context(context: Context<E> = {}): AsyncResult<T, E | Fault> {
    const addLink = (trace: unknown) =>
      this.mapErr((error) =>
        error == null ? error : withAwaiters(linkOver(error, contextFor(error, context), trace)),
      );
    if (!isTraced(context)) return addLink(undefined);
    // The caller's line will be gone when the Result is known, so its one frame is taken now. This is `captureTrace`
    // written out, for the reason given there.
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
    return this.#add((result) => plain(result).onSuccess(fn));
  }

  onError(fn: (error: E) => unknown): AsyncResult<T, E> {
    return this.#add((result) => plain(result).onError(fn));
  }

  always(fn: () => unknown): AsyncResult<T, E> {
    expectFunction(fn, "always");
    return this.#add(
      (result) => plain(result).always(fn),
      (thrown) =>
        afterWork(
          fn,
          () => rethrow(thrown),
          (later) => throwFromAlways(thrown, later),
        ),
    );
  }

  or<U>(fallback: U): Promise<T | U> {
    return this.#continued().then(({ result }) => result.or(fallback));
  }

  orWith<U>(makeFallback: (error: E) => U): Promise<T | U> {
    return this.#end((result) => plain(result).orWith(makeFallback));
  }

  must(message?: string | ((error: E) => unknown)): Promise<T> {
    return this.#end((result) => plain(result).must(message));
  }

  mustErr(message?: string): Promise<E> {
    return this.#end((result) => plain(result).mustErr(message));
  }

  unwrap(): Promise<Unwrapped<T, E>> {
    return this.#end((result) => plain(result).unwrap());
  }

  match<A, B>(branches: Branches<T, E, A, B>): Promise<A | B> {
    return this.#end((result) => plain(result).match(branches));
  }

  toPromise(): Promise<Result<T, E>> {
    this.#promise ??= this.#boxed.then(({ result }) => asPlainValue(result));
    if (this.#isContinued) void this.#promise.catch(ignore);
    return this.#promise;
  }

  /** Refused, as is `isErr`, because a promise of a boolean would pass every `if`. */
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

  /** For `gen`, which does the waiting. */
  *[Symbol.iterator](): Generator<[AsyncResultImpl<T, E>], T, T> {
    return yield [this];
  }

  /** The promise for a next step. That step takes over a rejection, so `toPromise`'s copy of it is not reported. */
  #continued(): Promise<Box<T, E>> {
    this.#isContinued = true;
    void this.#promise?.catch(ignore);
    return this.#boxed;
  }

  #add<U, F>(
    onResult: (result: Result<T, E>) => Eventual<U, F>,
    onThrow?: (thrown: unknown) => Eventual<U, F>,
  ): AsyncResult<U, F> {
    return chainOf(
      this.#continued().then(({ result }) => toBox(onResult(result)), onThrow && ((thrown) => toBox(onThrow(thrown)))),
    );
  }

  #end<R>(finish: (result: Result<T, E>) => R): Promise<R> {
    return this.#continued().then(({ result }) => finish(result));
  }
}

function ignore(): void {}

function throwNotAwaited(member: string): never {
  return throwUsageError("a Result, but the chain is still pending", `(await result).${member}`);
}

/** A Result with the plain signatures of its class, which generic code can call without choosing an overload. */
export function plain<T, E>(result: Result<T, E>): ResultImpl<T, E> {
  // It is an instance of that class, from this copy of the package or another.
  return result as unknown as ResultImpl<T, E>;
}

/** An AsyncResult that waits for `source`, and goes on with what a handler makes of its value or its rejection. */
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
  // The public type has overloads that no one signature fits. `agreement.ts` checks the two against each other.
  return new AsyncResultImpl(promise) as unknown as AsyncResult<T, E>;
}

/** What a step returned, as what the step's promise is resolved with. */
function toBox(returned: unknown): Box | Promise<Box> {
  if (hasResultBrand(returned)) return { result: returned, then: undefined };
  if (returned instanceof AsyncResultImpl) return AsyncResultImpl.boxedOf(returned);
  return isPending(returned) ? Promise.resolve(returned).then(toBox) : throwNotResult();
}

/** An Error from `always` keeps the failure before it. Frameworks throw other values to steer, so those stay bare. */
export function throwFromAlways(earlier: unknown, thrown: unknown): never {
  return isError(thrown) ? throwBoth(earlier, thrown) : rethrow(thrown);
}

/** Refuses what a step gave in place of a Result. */
export function throwNotResult(): never {
  return throwUsageError("a Result", "ok(value), or use map or thenFn");
}

/** The Fault for a rejection. The line that began the wait is gone, so it starts from the frames of its cause. */
export function caughtAfterWait(cause: unknown): Fault<"Caught"> {
  return withAwaiters(createFault("Caught", { cause }, cause));
}

/** What the argument of `context` says of an error. */
export function contextFor<E>(error: E, context: Context<E>): string | FaultInit {
  return typeof context === "function" ? context(error) : context;
}
