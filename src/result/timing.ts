// The types that tell a sync callback from an async one. A function that takes a callback has up to three overloads.
// The first takes a callback that returns `T & IfSync<T>`, and the second one that returns `T & IfAsync<T>`. The third
// is for generic code, where `T` is a type parameter and passes neither test. That counts as sync.

import type { AnyAsyncResult, AnyResult, AsyncResult, ErrorOf, Result, ValueOf } from "./types.js";

/** Something a chain waits for. */
export type Thenable = PromiseLike<unknown> | AnyAsyncResult;

/** `unknown` if a value of type `T` may have to be waited for, else `never`. */
export type IfAsync<T> = T extends AnyResult ? never : T extends Thenable ? unknown : never;

/** `unknown` if a value of type `T` is never waited for, else `never`. `any` and `never` count as sync. */
export type IfSync<T> = 0 extends 1 & T ? unknown : [IfAsync<T>] extends [never] ? unknown : never;

/** What a value of type `T` is after waiting for it. */
export type Resolved<T> = T extends AnyResult
  ? T
  : T extends AnyAsyncResult
    ? Result<ValueOf<T>, ErrorOf<T>>
    : T extends PromiseLike<infer Value>
      ? Value
      : T;

/** Turns a thrown value into an error. */
export type MapError<E> = (thrown: unknown) => E;

/** The type of the chain `S` after a sync step: a Result if `S` is sure to be one, else an AsyncResult. */
export type Chained<S, T, E> = [S] extends [AnyResult] ? Result<T, E> : AsyncResult<T, E>;

/**
 * The return type of a method that ends the chain `S`, such as `or`. An AsyncResult may turn out to be a plain Result
 * at run time, so it gives either a value or a promise.
 */
export type Ended<S, T> = [S] extends [AnyResult] ? T : T | Promise<T>;

/**
 * This always evaluates to `never`, but the compiler infers from both branches of a conditional type. In a return type,
 * it lets the type that the caller declared guide the inference of the step's Result `R`, so that `err("zero")` keeps
 * its literal type.
 */
export type GuidedBy<R> = [R] extends [unknown] ? never : { readonly "~settled": R };

/**
 * This is always `never` too. Beside an Ok in a return type, it makes the compiler infer the value from the Ok of a
 * declared Result alone, and not also from the `value` of its Err, which is undefined. It does the same for an Err.
 */
export type OtherSide<Unused> = Unused extends unknown ? never : never;
