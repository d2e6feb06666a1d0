// Each method is generic in `this`, and the same on an Ok, an Err and an AsyncResult. That makes it callable on any
// union of them, such as the one inferred for a function with several `return` statements.

import type { AnyFault, Fault, FaultInit, Propagated } from "../fault/types.js";
import type { RecoverMethod } from "./recover.js";
import type { Chained, Ended, GuidedBy, IfAsync, IfSync, MapError, Resolved } from "./timing.js";
import type { AnyResult, AsyncResult, ErrorOf, ResultLike, Settled, ValueOf } from "./types.js";

/** What `context` takes: a message, fields, or a function that makes either from the error. */
export type Context<E> = string | FaultInit | ((error: E) => string | FaultInit);

/** The two cases that `match` handles. */
export interface Branches<T, E, A, B> {
  readonly ok: (value: T) => A;
  readonly err: (error: E) => B;
}

/** What `unwrap` gives. */
export type Unwrapped<T, E> = [value: T, error: undefined] | [value: undefined, error: E];

/**
 * A type that no value fits. It is there for its text, which the compiler prints in an error to say what to write. Do
 * not give it an alias, or the compiler prints the alias instead.
 */
export interface Hint<Text extends string> {
  readonly "~hint": Text;
}

/**
 * The hint for a task that gives a plain promise. It goes in a Promise, because the compiler explains only the closest
 * member of a union, which keeps the message short. It counts as a Result, so that the task's type gets no wider.
 */
export interface TaskHint<Text extends string> extends Hint<Text>, AnyResult {}

/** The chain step. */
export interface Step {
  <S, R extends AnyResult>(
    this: S,
    step: (value: ValueOf<S>) => R,
  ): Chained<S, ValueOf<R>, ErrorOf<S> | ErrorOf<R>> | GuidedBy<R>;
  <S, R extends ResultLike | Hint<"for a plain value, write map or thenFn">>(
    this: S,
    step: (value: ValueOf<S>) => R,
  ): AsyncResult<ValueOf<R>, ErrorOf<S> | ErrorOf<R>>;
}

/** The methods of a Result and of an AsyncResult. A callback that returns a promise or an AsyncResult turns the chain async. */
export interface Methods extends RecoverMethod, OtherNames {
  /**
   * The same as `then`, and the name to use after `await`.
   * @example
   * ok(8).andThen((n) => (n % 2 ? err("odd") : ok(n / 2))); // => Ok(4)
   */
  readonly andThen: Step;

  /**
   * Runs a step that returns a Result, and keeps the value that the chain had. The step's Err ends the chain.
   * @example
   * ok("Ada").andThrough((name) => (name ? ok() : err("no name"))); // => Ok('Ada')
   */
  andThrough<S, R extends AnyResult>(
    this: S,
    step: (value: ValueOf<S>) => R,
  ): Chained<S, ValueOf<S>, ErrorOf<S> | ErrorOf<R>> | GuidedBy<R>;
  /** Waits for a step that returns a Result, and keeps the value that the chain had. The step's Err ends the chain. */
  andThrough<S, R extends ResultLike | Hint<"for a plain value, write map or thenFn">>(
    this: S,
    step: (value: ValueOf<S>) => R,
  ): AsyncResult<ValueOf<S>, ErrorOf<S> | ErrorOf<R>>;

  /**
   * Fails with what `makeError` returns, unless the value passes the test. A type guard narrows the value.
   * @example
   * ok(17).ensure((age) => age >= 18, (age) => `${age} is too young`); // => Err('17 is too young')
   */
  ensure<S, U extends ValueOf<S>, F>(
    this: S,
    test: (value: ValueOf<S>) => value is U,
    makeError: (value: ValueOf<S>) => F,
  ): Chained<S, U, ErrorOf<S> | F>;
  /**
   * Fails with what `makeError` returns, unless the value passes the test.
   * @example
   * ok(17).ensure((age) => age >= 18, () => "too young"); // => Err('too young')
   */
  ensure<S, B, F>(
    this: S,
    test: (value: ValueOf<S>) => B & IfSync<B>,
    makeError: (value: ValueOf<S>) => F,
  ): Chained<S, ValueOf<S>, ErrorOf<S> | F>;
  /** Waits for an async test, and fails with what `makeError` returns unless the value passes. */
  ensure<S, F>(
    this: S,
    test: (value: ValueOf<S>) => unknown,
    makeError: (value: ValueOf<S>) => F,
  ): AsyncResult<ValueOf<S>, ErrorOf<S> | F>;

  /**
   * Runs an ordinary function on the value, caught as by `wrap`.
   * @example
   * ok("[1]").thenFn(JSON.parse); // => Ok([ 1 ])
   */
  thenFn<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfSync<U>): Chained<S, U, ErrorOf<S> | Fault<"Caught">>;
  /**
   * Waits for an async function of the value. A rejection is an Err with a `"Caught"` Fault.
   * @example
   * await ok(new Response("[1]")).thenFn((response) => response.text()); // => Ok('[1]')
   */
  thenFn<S, U>(
    this: S,
    fn: (value: ValueOf<S>) => U & IfAsync<U>,
  ): AsyncResult<Resolved<U>, ErrorOf<S> | Fault<"Caught">>;
  /** Runs a generic function on the value. A throw is an Err with a `"Caught"` Fault. */
  thenFn<S, U>(this: S, fn: (value: ValueOf<S>) => U): Chained<S, U, ErrorOf<S> | Fault<"Caught">>;
  /** Runs an ordinary function on the value. A throw is an Err with what `mapError` makes of it. */
  thenFn<S, U, F>(
    this: S,
    fn: (value: ValueOf<S>) => U & IfSync<U>,
    mapError: MapError<F>,
  ): Chained<S, U, ErrorOf<S> | F>;
  /** Waits for an async function of the value. A rejection is an Err with what `mapError` makes of it. */
  thenFn<S, U, F>(
    this: S,
    fn: (value: ValueOf<S>) => U & IfAsync<U>,
    mapError: MapError<F>,
  ): AsyncResult<Resolved<U>, ErrorOf<S> | F>;
  /** Runs a generic function on the value. A throw is an Err with what `mapError` makes of it. */
  thenFn<S, U, F>(this: S, fn: (value: ValueOf<S>) => U, mapError: MapError<F>): Chained<S, U, ErrorOf<S> | F>;

  /**
   * Changes the value. A throw is not caught.
   * @example
   * ok(2).map((n) => n * 2); // => Ok(4)
   */
  map<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfSync<U>): Chained<S, U, ErrorOf<S>>;
  /**
   * Changes the value with an async function. It waits for any thenable, and does not catch a rejection.
   * @example
   * await ok(2).map(async (n) => n * 2); // => Ok(4)
   */
  map<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfAsync<U>): AsyncResult<Resolved<U>, ErrorOf<S>>;
  /** Changes the value with a generic function. A throw is not caught. */
  map<S, U>(this: S, fn: (value: ValueOf<S>) => U): Chained<S, U, ErrorOf<S>>;

  /**
   * Changes the error.
   * @example
   * err(404).mapErr((status) => `status ${status}`); // => Err('status 404')
   */
  mapErr<S, F>(this: S, fn: (error: ErrorOf<S>) => F & IfSync<F>): Chained<S, ValueOf<S>, F>;
  /** Changes the error with an async function, and waits for it. */
  mapErr<S, F>(this: S, fn: (error: ErrorOf<S>) => F & IfAsync<F>): AsyncResult<ValueOf<S>, Resolved<F>>;
  /** Changes the error with a generic function. */
  mapErr<S, F>(this: S, fn: (error: ErrorOf<S>) => F): Chained<S, ValueOf<S>, F>;

  /**
   * Runs a step on the error.
   * @example
   * err("not cached").orElse(() => ok("fresh")); // => Ok('fresh')
   */
  orElse<S, R extends AnyResult>(
    this: S,
    step: (error: ErrorOf<S>) => R,
  ): Chained<S, ValueOf<S> | ValueOf<R>, ErrorOf<R>> | GuidedBy<R>;
  /** Runs an async step on the error, and waits for its Result. */
  orElse<S, R extends ResultLike | Hint<"for a plain value, write map or thenFn">>(
    this: S,
    step: (error: ErrorOf<S>) => R,
  ): AsyncResult<ValueOf<S> | ValueOf<R>, ErrorOf<R>>;

  /**
   * On Err, adds a link to the error and records this line. A Fault keeps its kind.
   * @example
   * formatBrief(err("disk full").context("cannot save").error); // => 'ERROR: cannot save: disk full'
   */
  context<S extends { readonly "~async": readonly [unknown, AnyFault] }>(
    this: S,
    context?: Context<ErrorOf<S>>,
  ): Chained<S, ValueOf<S>, ErrorOf<S>>;
  /**
   * On Err, adds a link to the error and records this line. An error that is not a Fault gets the kind `"Caught"`.
   * @example
   * formatBrief(err("disk full").context("cannot save").error); // => 'ERROR: cannot save: disk full'
   */
  context<S>(this: S, context?: Context<ErrorOf<S>>): Chained<S, ValueOf<S>, Propagated<ErrorOf<S>>>;

  /**
   * Runs a side effect on the value, and gives the same Result. An async one is awaited.
   * @example
   * const seen: number[] = [];
   * ok(1).onSuccess((n) => seen.push(n)); // => Ok(1)
   */
  onSuccess<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfSync<U>): Chained<S, ValueOf<S>, ErrorOf<S>>;
  /** Waits for an async side effect on the value, and gives the same Result. */
  onSuccess<S, U>(this: S, fn: (value: ValueOf<S>) => U & IfAsync<U>): AsyncResult<ValueOf<S>, ErrorOf<S>>;
  /** Runs a generic side effect on the value, and gives the same Result. */
  onSuccess<S>(this: S, fn: (value: ValueOf<S>) => unknown): Chained<S, ValueOf<S>, ErrorOf<S>>;

  /**
   * Runs a side effect on the error, and gives the same Result. An async one is awaited.
   * @example
   * const seen: string[] = [];
   * err("late").onError((e) => seen.push(e)); // => Err('late')
   */
  onError<S, U>(this: S, fn: (error: ErrorOf<S>) => U & IfSync<U>): Chained<S, ValueOf<S>, ErrorOf<S>>;
  /** Waits for an async side effect on the error, and gives the same Result. */
  onError<S, U>(this: S, fn: (error: ErrorOf<S>) => U & IfAsync<U>): AsyncResult<ValueOf<S>, ErrorOf<S>>;
  /** Runs a generic side effect on the error, and gives the same Result. */
  onError<S>(this: S, fn: (error: ErrorOf<S>) => unknown): Chained<S, ValueOf<S>, ErrorOf<S>>;

  /**
   * Runs a side effect on an Ok or an Err, and also when an earlier async step threw. An async one is awaited.
   * @example
   * const controller = new AbortController();
   * ok(1).always(() => controller.abort()); // => Ok(1)
   */
  always<S, U>(this: S, fn: () => U & IfSync<U>): Chained<S, ValueOf<S>, ErrorOf<S>>;
  /** Waits for an async side effect, whether the chain succeeded, failed or threw. */
  always<S, U>(this: S, fn: () => U & IfAsync<U>): AsyncResult<ValueOf<S>, ErrorOf<S>>;
  /** Runs a generic side effect, whether the chain succeeded, failed or threw. */
  always<S>(this: S, fn: () => unknown): Chained<S, ValueOf<S>, ErrorOf<S>>;

  /**
   * The value, or the fallback.
   * @example
   * err("no port").or(80); // => 80
   */
  or<S>(this: S, fallback: NoInfer<ValueOf<S>>): Ended<S, ValueOf<S>>;
  /** The value, or a fallback of another type. */
  or<S, U>(this: S, fallback: U): Ended<S, ValueOf<S> | U>;

  /**
   * The value, or what the function makes of the error.
   * @example
   * err("no port").orWith((error) => error.length); // => 7
   */
  orWith<S>(this: S, makeFallback: (error: ErrorOf<S>) => NoInfer<ValueOf<S>>): Ended<S, ValueOf<S>>;
  /** The value, or a fallback of another type that the function makes from the error. */
  orWith<S, U>(this: S, makeFallback: (error: ErrorOf<S>) => U): Ended<S, ValueOf<S> | U>;

  /**
   * Gives the value, or throws the error. If you pass a message, or the error is not an Error, it is thrown as the
   * cause of a Fault. If you pass a function, such as `toHttpError`, it throws what that returns.
   * @example
   * ok(80).must("the port is needed"); // => 80
   */
  must<S>(this: S, message?: string | ((error: ErrorOf<S>) => unknown)): Ended<S, ValueOf<S>>;

  /**
   * The error. On an Ok it throws a Fault that shows the value, which suits a test.
   * @example
   * err("no port").mustErr(); // => 'no port'
   */
  mustErr<S>(this: S, message?: string): Ended<S, ErrorOf<S>>;

  /**
   * `[value, undefined]` or `[undefined, error]`, which narrows when destructured.
   * @example
   * ok(80).unwrap(); // => [ 80, undefined ]
   */
  unwrap<S>(this: S): Ended<S, [value: ValueOf<S>, error: undefined] | [value: undefined, error: ErrorOf<S>]>;

  /** This overload only says to write `match({ ok, err })`. Its `object` lets a Result from an older copy fit. */
  match<S>(
    this: S,
    ok: ((value: ValueOf<S>) => unknown) | object,
    err: ((error: ErrorOf<S>) => unknown) & Hint<"write match({ ok, err })">,
  ): unknown;
  /**
   * What the branch for this Result returns.
   * @example
   * ok(2).match({ ok: (n) => `${n} items`, err: () => "none" }); // => '2 items'
   */
  match<S, A, B>(this: S, branches: Branches<ValueOf<S>, ErrorOf<S>, A, B>): Ended<S, A | B>;

  /**
   * A native promise of the Result, for code that expects a promise and may call its `then` with one argument.
   * @example
   * await ok(1).toPromise().then((result) => result.ok); // => true
   */
  toPromise<S>(this: S): Promise<Settled<ValueOf<S>, ErrorOf<S>>>;
}

/**
 * Other libraries' names for our methods. They exist only in the types, so that the compiler says what to write. Most
 * are optional, so that a Result from an older copy of the package still fits.
 */
export interface OtherNames {
  /** @deprecated A chain is not a promise. Write `orElse` or `mapErr`. */
  readonly catch: Hint<"a chain has no catch: write orElse or mapErr, or toPromise().catch">;
  /** @deprecated A chain is not a promise. Write `always`. */
  readonly finally: Hint<"a chain has no finally: write always">;
  /** @deprecated Write `or`. */
  readonly unwrapOr?: Hint<"write or">;
  /** @deprecated Write `orWith`. */
  readonly unwrapOrElse?: Hint<"write orWith">;
  /** @deprecated Write `must`. */
  readonly expect?: Hint<"write must">;
  /** @deprecated Write `mustErr`. */
  readonly unwrapErr?: Hint<"write mustErr">;
  /** @deprecated Write `onSuccess`. */
  readonly andTee?: Hint<"write onSuccess">;
  /** @deprecated Write `onError`. */
  readonly orTee?: Hint<"write onError">;
  /** @deprecated Write `map`. */
  readonly asyncMap?: Hint<"write map">;
  /** @deprecated Write `andThen`. */
  readonly asyncAndThen?: Hint<"write andThen">;
  /** @deprecated Write `must`. */
  readonly _unsafeUnwrap?: Hint<"write must">;
  /** @deprecated Write `mustErr`. */
  readonly _unsafeUnwrapErr?: Hint<"write mustErr">;
}

/** The methods that only a finished Result has. Await an AsyncResult to use them. */
export interface SettledMethods {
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
