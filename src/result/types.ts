import type { Fault } from "../fault/types.js";
import type { Methods, SettledMethods, Step } from "./methods.js";

/** What a step that can fail gives: a value, or an error. */
export type Result<T, E = Fault> = Ok<T> | Err<E>;

/** What `await` gives: the same Result, typed so that TypeScript stops unwrapping it. It is assignable to Result. */
export type Settled<T, E = Fault> = Ok<T, true> | Err<E, true>;

/** Fits every Ok and Err. */
export interface AnyResult {
  /** Keeps other objects with an `ok` field from passing as Results. */
  readonly "~result": true;
}

/** Fits every AsyncResult, and so every Result. */
export interface AnyAsyncResult {
  readonly "~async": readonly [unknown, unknown];
}

/** What a step may return: a Result, an AsyncResult or a promise of a Result. */
export type ResultLike = AnyResult | AnyAsyncResult | PromiseLike<AnyResult>;

/** The value type of a Result, an AsyncResult or a promise of a Result. */
export type ValueOf<R> = R extends AnyResult
  ? R extends { readonly ok: true; readonly value: infer T }
    ? T
    : never
  : R extends { readonly "~async": readonly [infer T, unknown] }
    ? T
    : R extends PromiseLike<infer Inner>
      ? ValueOf<Inner>
      : never;

/** The error type of a Result, an AsyncResult or a promise of a Result. */
export type ErrorOf<R> = R extends AnyResult
  ? R extends { readonly ok: false; readonly error: infer E }
    ? E
    : never
  : R extends { readonly "~async": readonly [unknown, infer E] }
    ? E
    : R extends PromiseLike<infer Inner>
      ? ErrorOf<Inner>
      : never;

/** What `yield*` hands to `gen`. These fields exist only in the types. */
export interface Yielded<E, Async extends boolean> {
  readonly "~error": E;
  readonly "~waits": Async;
}

/** The form of `then` that `await` and promises call. */
export type Protocol<R> = (resolve: (result: R) => unknown, reject: (reason: unknown) => unknown) => Promise<unknown>;

// TypeScript keeps unwrapping a thenable until it meets a `then` that is not callable. So after `await`, `then` is
// typed as an object, whose key tells the user what to write.
type Then<Awaited extends boolean, R> = [Awaited] extends [true]
  ? { readonly "after await, write andThen": never }
  : Step & Protocol<R>;

/** A Result that holds a value. The second parameter is `true` after `await`; leave it out. */
export interface Ok<out T, out Awaited extends boolean = boolean> extends AnyResult, Methods, SettledMethods {
  /** These two fields exist only in the types. They make an Ok assignable to an AsyncResult. */
  readonly "~async": readonly [T, never];
  readonly "~settled": never;
  readonly ok: true;
  readonly value: T;
  readonly error: undefined;
  /**
   * Runs a step that returns a Result, an AsyncResult or a promise of a Result. After `await`, write `andThen`.
   * @example
   * ok(8).then((n) => (n % 2 ? err("odd") : ok(n / 2))); // => Ok(4)
   */
  readonly then: Then<Awaited, Ok<T, true>>;
  /**
   * `{ ok: true, value }`, which `reviveResult` reads back.
   * @example
   * ok(1).toJSON(); // => { ok: true, value: 1 }
   */
  toJSON(): { ok: true; value: T };
  [Symbol.iterator](): Iterator<Yielded<never, false>, T, unknown>;
}

/** A Result that holds an error. The second parameter is `true` after `await`; leave it out. */
export interface Err<out E, out Awaited extends boolean = boolean> extends AnyResult, Methods, SettledMethods {
  /** These two fields exist only in the types. They make an Err assignable to an AsyncResult. */
  readonly "~async": readonly [never, E];
  readonly "~settled": Err<E>;
  readonly ok: false;
  readonly value: undefined;
  readonly error: E;
  /** Skips the step. After `await`, write `andThen`. */
  readonly then: Then<Awaited, Err<E, true>>;
  /** `{ ok: false, error }`, which `reviveResult` reads back. */
  toJSON(): { ok: false; error: E };
  [Symbol.iterator](): Iterator<Yielded<E, false>, never, unknown>;
}

/** A Result that may not be there yet. It chains as a Result does, and `await` gives the Result. Any Result fits it. */
export interface AsyncResult<out T, out E = Fault> extends Methods {
  /** These two fields exist only in the types, where they carry `T` and `E`. */
  readonly "~async": readonly [T, E];
  readonly "~settled": Result<T, E>;
  /** Runs a step that returns a Result, an AsyncResult or a promise of a Result. Error types add up. */
  readonly then: Step & Protocol<Settled<T, E>>;
  [Symbol.iterator](): Iterator<Yielded<E, boolean>, T, unknown>;
}
