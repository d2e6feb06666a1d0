// Each method is generic in `this`, and the same on Ok and Err. That is what makes it callable on any union of
// them, such as the one inferred for a function with several `return` statements.

import type { AnyFault, Fault, FaultInit, KindOf, OfKind, Propagated } from "../fault/types.js";
import type { IfAsync, IfSync, MapError, Resolved } from "./timing.js";
import type { AnyResult, AsyncResult, ErrorOf, Result, ResultLike, ValueOf } from "./types.js";

/** What `context` takes: a message, fields, or a function that makes either from the error. */
export type Context<E> = string | FaultInit | ((error: E) => string | FaultInit);

/** The errors `E` without the Faults of kind `K`. */
export type Without<E, K> = E extends AnyFault ? (E["kind"] extends K ? never : E) : E;

/** The two cases that `match` handles. */
export interface Branches<T, E, A, B> {
  readonly ok: (value: T) => A;
  readonly err: (error: E) => B;
}

/** What `unwrap` gives. */
export type Unwrapped<T, E> = [value: T, error: undefined] | [value: undefined, error: E];

/** The chain step of a Result. */
export interface Step {
  <S, R extends AnyResult>(this: S, step: (value: ValueOf<S>) => R): Result<ValueOf<R>, ErrorOf<S> | ErrorOf<R>>;
  <S, R extends ResultLike>(this: S, step: (value: ValueOf<S>) => R): AsyncResult<ValueOf<R>, ErrorOf<S> | ErrorOf<R>>;
}

/** The methods of a Result. A callback that returns a promise or an AsyncResult turns the chain async. */
export interface Methods {
  /**
   * The same as `then`, and the name to use after `await`.
   * @example
   * ok(8).andThen((n) => (n % 2 ? err("odd") : ok(n / 2))); // => Ok(4)
   */
  readonly andThen: Step;

  /**
   * Runs an ordinary function on the value, caught as by `wrap`.
   * @example
   * ok("[1]").thenFn(JSON.parse); // => Ok([ 1 ])
   */
  thenFn<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfSync<U>): Result<U, ErrorOf<S> | Fault<"Caught">>;
  thenFn<S, U>(
    this: S,
    fn: (value: ValueOf<S>) => U & IfAsync<U>,
  ): AsyncResult<Resolved<U>, ErrorOf<S> | Fault<"Caught">>;
  thenFn<S, U>(this: S, fn: (value: ValueOf<S>) => U): Result<U, ErrorOf<S> | Fault<"Caught">>;
  thenFn<S, U, F>(this: S, fn: (value: ValueOf<S>) => U & IfSync<U>, mapError: MapError<F>): Result<U, ErrorOf<S> | F>;
  thenFn<S, U, F>(
    this: S,
    fn: (value: ValueOf<S>) => U & IfAsync<U>,
    mapError: MapError<F>,
  ): AsyncResult<Resolved<U>, ErrorOf<S> | F>;
  thenFn<S, U, F>(this: S, fn: (value: ValueOf<S>) => U, mapError: MapError<F>): Result<U, ErrorOf<S> | F>;

  /**
   * Changes the value. A throw is not caught.
   * @example
   * ok(2).map((n) => n * 2); // => Ok(4)
   */
  map<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfSync<U>): Result<U, ErrorOf<S>>;
  map<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfAsync<U>): AsyncResult<Resolved<U>, ErrorOf<S>>;
  map<S, U>(this: S, fn: (value: ValueOf<S>) => U): Result<U, ErrorOf<S>>;

  /**
   * Changes the error.
   * @example
   * err(404).mapErr((status) => `status ${status}`); // => Err('status 404')
   */
  mapErr<S, F>(this: S, fn: (error: ErrorOf<S>) => F & IfSync<F>): Result<ValueOf<S>, F>;
  mapErr<S, F>(this: S, fn: (error: ErrorOf<S>) => F & IfAsync<F>): AsyncResult<ValueOf<S>, Resolved<F>>;
  mapErr<S, F>(this: S, fn: (error: ErrorOf<S>) => F): Result<ValueOf<S>, F>;

  /**
   * Runs a step on the error.
   * @example
   * err("not cached").orElse(() => ok("fresh")); // => Ok('fresh')
   */
  orElse<S, R extends AnyResult>(this: S, step: (error: ErrorOf<S>) => R): Result<ValueOf<S> | ValueOf<R>, ErrorOf<R>>;
  orElse<S, R extends ResultLike>(
    this: S,
    step: (error: ErrorOf<S>) => R,
  ): AsyncResult<ValueOf<S> | ValueOf<R>, ErrorOf<R>>;

  /**
   * Runs a step on Faults of a kind, or of a list of kinds, and removes them from the error type.
   * @example
   * const NotFound = defineFault("NotFound");
   * err(NotFound()).recover("NotFound", () => ok("guest")); // => Ok('guest')
   */
  recover<S, K extends KindOf<ErrorOf<S>>, R extends AnyResult>(
    this: S,
    kind: K | readonly K[],
    step: (fault: OfKind<ErrorOf<S>, K>) => R,
  ): Result<ValueOf<S> | ValueOf<R>, Without<ErrorOf<S>, K> | ErrorOf<R>>;
  recover<S, K extends KindOf<ErrorOf<S>>, R extends ResultLike>(
    this: S,
    kind: K | readonly K[],
    step: (fault: OfKind<ErrorOf<S>, K>) => R,
  ): AsyncResult<ValueOf<S> | ValueOf<R>, Without<ErrorOf<S>, K> | ErrorOf<R>>;

  /**
   * On Err, adds a link to the error and records this line. A Fault keeps its kind.
   * @example
   * formatBrief(err("disk full").context("cannot save").error); // => 'ERROR: cannot save: disk full'
   */
  context<S extends { readonly error: AnyFault | undefined }>(
    this: S,
    context: Context<ErrorOf<S>>,
  ): Result<ValueOf<S>, ErrorOf<S>>;
  context<S>(this: S, context: Context<ErrorOf<S>>): Result<ValueOf<S>, Propagated<ErrorOf<S>>>;

  /**
   * Runs a side effect on the value, and gives the same Result. An async one is awaited.
   * @example
   * const seen: number[] = [];
   * ok(1).onSuccess((n) => seen.push(n)); // => Ok(1)
   */
  onSuccess<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfSync<U>): Result<ValueOf<S>, ErrorOf<S>>;
  onSuccess<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfAsync<U>): AsyncResult<ValueOf<S>, ErrorOf<S>>;
  onSuccess<S>(this: S, fn: (value: ValueOf<S>) => unknown): Result<ValueOf<S>, ErrorOf<S>>;

  /**
   * Runs a side effect on the error, and gives the same Result. An async one is awaited.
   * @example
   * const seen: string[] = [];
   * err("late").onError((e) => seen.push(e)); // => Err('late')
   */
  onError<S, U>(this: S, fn: (error: ErrorOf<S>) => U & IfSync<U>): Result<ValueOf<S>, ErrorOf<S>>;
  onError<S, U>(this: S, fn: (error: ErrorOf<S>) => U & IfAsync<U>): AsyncResult<ValueOf<S>, ErrorOf<S>>;
  onError<S>(this: S, fn: (error: ErrorOf<S>) => unknown): Result<ValueOf<S>, ErrorOf<S>>;

  /**
   * Runs a side effect on an Ok or an Err, and gives the same Result. An async one is awaited.
   * @example
   * const controller = new AbortController();
   * ok(1).always(() => controller.abort()); // => Ok(1)
   */
  always<S, U>(this: S, fn: () => U & IfSync<U>): Result<ValueOf<S>, ErrorOf<S>>;
  always<S, U>(this: S, fn: () => U & IfAsync<U>): AsyncResult<ValueOf<S>, ErrorOf<S>>;
  always<S>(this: S, fn: () => unknown): Result<ValueOf<S>, ErrorOf<S>>;

  /**
   * The value, or the fallback.
   * @example
   * err("no port").or(80); // => 80
   */
  or<S>(this: S, fallback: NoInfer<ValueOf<S>>): ValueOf<S>;
  or<S, U>(this: S, fallback: U): ValueOf<S> | U;

  /**
   * The value, or throws: an Error as it is, and anything else (or with a message) as the cause of a Fault.
   * @example
   * ok(80).must("the port is needed"); // => 80
   */
  must<S>(this: S, message?: string): ValueOf<S>;

  /**
   * `[value, undefined]` or `[undefined, error]`, which narrows when destructured.
   * @example
   * ok(80).unwrap(); // => [ 80, undefined ]
   */
  unwrap<S>(this: S): [value: ValueOf<S>, error: undefined] | [value: undefined, error: ErrorOf<S>];

  /**
   * What the branch for this Result returns.
   * @example
   * ok(2).match({ ok: (n) => `${n} items`, err: () => "none" }); // => '2 items'
   */
  match<S, A, B>(this: S, branches: Branches<ValueOf<S>, ErrorOf<S>, A, B>): A | B;

  /**
   * Whether this is an Ok. Narrows the type.
   * @example
   * ok(1).isOk(); // => true
   */
  isOk(): this is { readonly ok: true };

  /**
   * Whether this is an Err. Narrows the type.
   * @example
   * ok(1).isErr(); // => false
   */
  isErr(): this is { readonly ok: false };
}
