import { createFault, linkOver } from "../fault/create.js";
import { isTraced } from "../fault/fields.js";
import { engine, prepareTrace, swapStackLimit } from "../fault/stack/capture.js";
import type { Fault, FaultInit } from "../fault/types.js";
import { INSPECT } from "../internal/inspect.js";
import { expectFunction, throwUsageError } from "../internal/usage.js";
import { resolveWith } from "./awaiting.js";
import { expectMapError } from "./guards.js";
import type { Branches, Context, Unwrapped } from "./methods.js";
import type { Recoverable, ResultImpl } from "./result.js";
import { addStep, type Handler, type PendingStep, promiseOf, runAfter } from "./steps.js";
import type { MapError } from "./timing.js";
import type { AsyncResult, Result } from "./types.js";

/** A chain, or a promise of a Result. */
export type Eventual<T, E> = AsyncResult<T, E> | PromiseLike<Result<T, E>>;

/** What a chain says when it is printed in place of its Result, which is a forgotten `await`. */
const NOT_AWAITED = "[AsyncResult: await it first]";

/**
 * The class behind an AsyncResult. Each one is a step of its chain, which `steps.ts` runs. Most methods add a step
 * that calls the Result's method of the same name.
 */
export class AsyncResultImpl<T, E> implements PendingStep {
  declare onValue: PendingStep["onValue"];
  declare onThrow: PendingStep["onThrow"];
  declare asyncContext: PendingStep["asyncContext"];
  declare next: PendingStep["next"];
  declare result: PendingStep["result"];
  declare promise: PendingStep["promise"];
  declare resolve: PendingStep["resolve"];

  constructor(onValue: PendingStep["onValue"], onThrow: PendingStep["onThrow"]) {
    this.onValue = onValue;
    this.onThrow = onThrow;
    this.asyncContext = undefined;
    this.next = undefined;
    this.result = undefined;
    this.promise = undefined;
    this.resolve = undefined;
  }

  // Read as undefined, these three would make a success look like a failure.
  get ok(): never {
    return throwNotAwaited("ok");
  }

  get value(): never {
    return throwNotAwaited("value");
  }

  get error(): never {
    return throwNotAwaited("error");
  }

  then<U, F>(
    first: (value: T) => Eventual<U, F>,
    onThrow?: Handler<unknown>,
  ): AsyncResult<U, E | F> | Promise<unknown> {
    if (arguments.length < 2) return this.andThen(first);
    // A promise is calling, so `first` takes the whole Result.
    const onResult = typeof first === "function" ? (first as Handler<unknown>) : undefined;
    return promiseOf(this).then(onResult && ((result) => resolveWith(result, onResult)), onThrow);
  }

  andThen<U, F>(step: (value: T) => Eventual<U, F>): AsyncResult<U, E | F> {
    expectFunction(step, "then");
    return this.#add<U, E | F>((result) => (result.ok ? step(result.value) : result));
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

  recover<U, F>(kind: Recoverable, step: (error: E) => Eventual<U, F>): AsyncResult<T | U, E | F> {
    return this.#add((result) => plain(result).recover(kind, step));
  }

  context(context: Context<E>): AsyncResult<T, E | Fault> {
    const addLink = (trace: unknown) =>
      this.mapErr((error) => (error == null ? error : linkOver(error, contextFor(error, context), trace)));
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
      async (thrown) => {
        await fn();
        throw thrown;
      },
    );
  }

  or<U>(fallback: U): Promise<T | U> {
    return this.#end((result) => result.or(fallback));
  }

  orWith<U>(makeFallback: (error: E) => U): Promise<T | U> {
    return this.#end((result) => plain(result).orWith(makeFallback));
  }

  must(message?: string): Promise<T> {
    return this.#end((result) => plain(result).must(message));
  }

  unwrap(): Promise<Unwrapped<T, E>> {
    return this.#end((result) => plain(result).unwrap());
  }

  match<A, B>(branches: Branches<T, E, A, B>): Promise<A | B> {
    return this.#end((result) => plain(result).match(branches));
  }

  toPromise(): Promise<Result<T, E>> {
    return promiseOf(this) as Promise<Result<T, E>>;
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

  #add<U, F>(onResult: (result: Result<T, E>) => Eventual<U, F>, onThrow?: Handler<unknown>): AsyncResult<U, F> {
    const step = new AsyncResultImpl<U, F>(onResult, onThrow);
    addStep(this, step);
    return toPublicType(step);
  }

  #end<R>(finish: (result: Result<T, E>) => R): Promise<R> {
    return this.toPromise().then(finish);
  }
}

function throwNotAwaited(member: string): never {
  return throwUsageError("a Result, but the chain is still pending", `(await result).${member}`);
}

function toPublicType<T, E>(step: AsyncResultImpl<T, E>): AsyncResult<T, E> {
  // The public type has overloads that no one signature fits. `agreement.ts` checks the two against each other.
  return step as unknown as AsyncResult<T, E>;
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
export function waitFor<T, E>(
  source: unknown,
  onValue?: Handler<never>,
  onThrow?: Handler<unknown>,
): AsyncResult<T, E> {
  const step = new AsyncResultImpl<T, E>(onValue, onThrow);
  runAfter(source, step);
  return toPublicType(step);
}

/** After a wait no line of the user's is on the stack, so the link is located where its cause was thrown. */
export function caughtAfterWait(cause: unknown): Fault<"Caught"> {
  return createFault("Caught", { cause }, cause);
}

/** What the argument of `context` says of an error. */
export function contextFor<E>(error: E, context: Context<E>): string | FaultInit {
  return typeof context === "function" ? context(error) : context;
}
