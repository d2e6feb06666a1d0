import type { AnyFault, Fault, KindOf, OfKind, Propagated } from "../fault/types.js";
import type { Branches, Context, Without } from "./methods.js";
import type { IfAsync, IfSync, MapError, Resolved } from "./timing.js";
import type { AsyncResult, ErrorOf, ResultLike, ValueOf } from "./types.js";

/** An Err that skips an async step is still a plain Err, so what ends a chain may or may not be a promise. */
export type Awaitable<T> = T | Promise<T>;

/** The methods of an AsyncResult. */
export interface AsyncMethods {
  /** The same as `then`. */
  readonly andThen: <S, R extends ResultLike>(
    this: S,
    step: (value: ValueOf<S>) => R,
  ) => AsyncResult<ValueOf<R>, ErrorOf<S> | ErrorOf<R>>;

  /** Runs an ordinary function on the value, caught as by `wrap`. */
  thenFn<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfSync<U>): AsyncResult<U, ErrorOf<S> | Fault<"Caught">>;
  thenFn<S, U>(
    this: S,
    fn: (value: ValueOf<S>) => U & IfAsync<U>,
  ): AsyncResult<Resolved<U>, ErrorOf<S> | Fault<"Caught">>;
  thenFn<S, U>(this: S, fn: (value: ValueOf<S>) => U): AsyncResult<U, ErrorOf<S> | Fault<"Caught">>;
  thenFn<S, U, F>(
    this: S,
    fn: (value: ValueOf<S>) => U & IfSync<U>,
    mapError: MapError<F>,
  ): AsyncResult<U, ErrorOf<S> | F>;
  thenFn<S, U, F>(
    this: S,
    fn: (value: ValueOf<S>) => U & IfAsync<U>,
    mapError: MapError<F>,
  ): AsyncResult<Resolved<U>, ErrorOf<S> | F>;
  thenFn<S, U, F>(this: S, fn: (value: ValueOf<S>) => U, mapError: MapError<F>): AsyncResult<U, ErrorOf<S> | F>;

  /** Changes the value. A throw is not caught. */
  map<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfSync<U>): AsyncResult<U, ErrorOf<S>>;
  map<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfAsync<U>): AsyncResult<Resolved<U>, ErrorOf<S>>;
  map<S, U>(this: S, fn: (value: ValueOf<S>) => U): AsyncResult<U, ErrorOf<S>>;

  /** Changes the error. */
  mapErr<S, F>(this: S, fn: (error: ErrorOf<S>) => F & IfSync<F>): AsyncResult<ValueOf<S>, F>;
  mapErr<S, F>(this: S, fn: (error: ErrorOf<S>) => F & IfAsync<F>): AsyncResult<ValueOf<S>, Resolved<F>>;
  mapErr<S, F>(this: S, fn: (error: ErrorOf<S>) => F): AsyncResult<ValueOf<S>, F>;

  /** Runs a step on the error. */
  orElse<S, R extends ResultLike>(
    this: S,
    step: (error: ErrorOf<S>) => R,
  ): AsyncResult<ValueOf<S> | ValueOf<R>, ErrorOf<R>>;

  /** Runs a step on Faults of a kind, or of a list of kinds, and removes them from the error type. */
  recover<S, K extends KindOf<ErrorOf<S>>, R extends ResultLike>(
    this: S,
    kind: K | readonly K[],
    step: (fault: OfKind<ErrorOf<S>, K>) => R,
  ): AsyncResult<ValueOf<S> | ValueOf<R>, Without<ErrorOf<S>, K> | ErrorOf<R>>;

  /** On Err, adds a link to the error. A Fault keeps its kind. This line is recorded now, unless `trace` is false. */
  context<S extends { readonly "~async": readonly [unknown, AnyFault] }>(
    this: S,
    context: Context<ErrorOf<S>>,
  ): AsyncResult<ValueOf<S>, ErrorOf<S>>;
  context<S>(this: S, context: Context<ErrorOf<S>>): AsyncResult<ValueOf<S>, Propagated<ErrorOf<S>>>;

  /** Runs a side effect on the value, and gives the same Result. An async one is awaited. */
  onSuccess<S>(this: S, fn: (value: ValueOf<S>) => unknown): AsyncResult<ValueOf<S>, ErrorOf<S>>;

  /** Runs a side effect on the error, and gives the same Result. An async one is awaited. */
  onError<S>(this: S, fn: (error: ErrorOf<S>) => unknown): AsyncResult<ValueOf<S>, ErrorOf<S>>;

  /** Runs a side effect on an Ok or an Err, and also when an earlier async step threw. An async one is awaited. */
  always<S>(this: S, fn: () => unknown): AsyncResult<ValueOf<S>, ErrorOf<S>>;

  /** The value, or the fallback. Await it. */
  or<S>(this: S, fallback: NoInfer<ValueOf<S>>): Awaitable<ValueOf<S>>;
  or<S, U>(this: S, fallback: U): Awaitable<ValueOf<S> | U>;

  /** The value, or throws: an Error as it is, and anything else (or with a message) as a Fault's cause. Await it. */
  must<S>(this: S, message?: string): Awaitable<ValueOf<S>>;

  /** `[value, undefined]` or `[undefined, error]`, which narrows when destructured. Await it. */
  unwrap<S>(this: S): Awaitable<[value: ValueOf<S>, error: undefined] | [value: undefined, error: ErrorOf<S>]>;

  /** What the branch for the Result returns. Await it. */
  match<S, A, B>(this: S, branches: Branches<ValueOf<S>, ErrorOf<S>, A, B>): Awaitable<A | B>;
}
