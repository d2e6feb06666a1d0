// A function that takes a callback has up to three overloads: one for a callback that returns `T & IfSync<T>`, one
// for `T & IfAsync<T>`, and a last one for a type parameter, which passes neither test and counts as sync.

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

/** Makes an error of what was thrown. */
export type MapError<E> = (thrown: unknown) => E;

/** What a sync step makes of the chain `S`: a Result if `S` is sure to be one, else an AsyncResult. */
export type Chained<S, T, E> = [S] extends [AnyResult] ? Result<T, E> : AsyncResult<T, E>;

/** What ends the chain `S`. An AsyncResult may turn out to be a plain Result, so its end may or may not be a promise. */
export type Ended<S, T> = [S] extends [AnyResult] ? T : T | Promise<T>;
