// Makes the compiler fail when a class and its public type disagree. Nothing imports this file, and it never runs.
//
// `implements` cannot do the job: a public method has an overload for a sync callback and one for an async one, and
// the class has a single signature for both. So each method is called here through its public type, and both classes
// must take the same arguments and give the same value and error.

import type { Fault } from "../fault/types.js";
import type { INSPECT } from "../internal/inspect.js";
import type { AsyncResultImpl } from "./async-result.js";
import type { Branches, Context, Methods, OtherNames } from "./methods.js";
import type { ResultImpl } from "./result.js";
import type { MapError } from "./timing.js";
import type { AnyAsyncResult, AsyncResult, ErrorOf, Result, ValueOf } from "./types.js";

type Value = "value";
type Failure = Fault<"Failure">;
type Other = "other";
type OtherFailure = "other failure";

declare const result: Result<Value, Failure>;

declare const resultImpl: ResultImpl<Value, Failure>;
declare const pendingImpl: AsyncResultImpl<Value, Failure>;

/**
 * What a class may return where the public type says `R`. It may name any Fault, because only the public type tracks
 * which kinds `recover` has removed.
 */
type Allowed<R> = [R] extends [AnyAsyncResult] ? AsyncResult<ValueOf<R>, ErrorOf<R> | Fault> : R | Promise<R>;

declare function agree<Args extends unknown[], R>(
  throughPublicType: (...args: Args) => R,
  ...inClasses: NoInfer<(...args: Args) => Allowed<R>>[]
): void;

declare function sameKeys<Public>(): <Impl>(
  impl: Impl & Record<Exclude<keyof Public, keyof Impl>, never> & Record<Exclude<keyof Impl, keyof Public>, never>,
) => void;

type StepOn<Input> = (input: Input) => Result<Other, OtherFailure>;

/* eslint-disable @typescript-eslint/unbound-method -- only the methods' types are used */
export const AGREEMENT: Record<Exclude<keyof Methods, keyof OtherNames>, void> = {
  andThrough: agree((step: StepOn<Value>) => result.andThrough(step), resultImpl.andThrough, pendingImpl.andThrough),
  ensure: agree(
    (test: (value: Value) => boolean, makeError: () => OtherFailure) => result.ensure(test, makeError),
    resultImpl.ensure,
    pendingImpl.ensure,
  ),
  orWith: agree(
    (makeFallback: (error: Failure) => Other) => result.orWith(makeFallback),
    resultImpl.orWith,
    pendingImpl.orWith,
  ),
  toPromise: agree(
    (): Promise<Result<Value, Failure>> => result.toPromise(),
    resultImpl.toPromise,
    pendingImpl.toPromise,
  ),
  andThen: agree((step: StepOn<Value>) => result.andThen(step), resultImpl.andThen, pendingImpl.andThen),
  thenFn: agree(
    (fn: (value: Value) => Other, mapError: MapError<OtherFailure>) => result.thenFn(fn, mapError),
    resultImpl.thenFn,
    pendingImpl.thenFn,
  ),
  map: agree((fn: (value: Value) => Other) => result.map(fn), resultImpl.map, pendingImpl.map),
  mapErr: agree((fn: (error: Failure) => OtherFailure) => result.mapErr(fn), resultImpl.mapErr, pendingImpl.mapErr),
  orElse: agree((step: StepOn<Failure>) => result.orElse(step), resultImpl.orElse, pendingImpl.orElse),
  recover: agree(
    (kind: "Failure", step: StepOn<Failure>) => result.recover(kind, step),
    resultImpl.recover,
    pendingImpl.recover,
  ),
  context: agree((context: Context<Failure>) => result.context(context), resultImpl.context, pendingImpl.context),
  onSuccess: agree((fn: (value: Value) => void) => result.onSuccess(fn), resultImpl.onSuccess, pendingImpl.onSuccess),
  onError: agree((fn: (error: Failure) => void) => result.onError(fn), resultImpl.onError, pendingImpl.onError),
  always: agree((fn: () => void) => result.always(fn), resultImpl.always, pendingImpl.always),
  or: agree((fallback: Other) => result.or(fallback), resultImpl.or, pendingImpl.or),
  must: agree((message: string) => result.must(message), resultImpl.must, pendingImpl.must),
  mustErr: agree((message: string) => result.mustErr(message), resultImpl.mustErr, pendingImpl.mustErr),
  unwrap: agree(() => result.unwrap(), resultImpl.unwrap, pendingImpl.unwrap),
  match: agree(
    (branches: Branches<Value, Failure, 1, 2>) => result.match(branches),
    resultImpl.match,
    pendingImpl.match,
  ),
};

// Neither side has a member that the other lacks, apart from those named here.
type OnlyInTypes = "~async" | "~settled" | keyof OtherNames;
type RefusedWhilePending = "ok" | "value" | "error" | "isOk" | "isErr";
sameKeys<
  Omit<typeof result, OnlyInTypes | "value" | "error"> & Record<typeof INSPECT | "status" | "reason", unknown>
>()(resultImpl);
sameKeys<
  Omit<AsyncResult<Value, Failure>, OnlyInTypes> &
    Record<RefusedWhilePending | "toJSON" | typeof INSPECT | typeof Symbol.toStringTag, unknown>
>()(pendingImpl);
