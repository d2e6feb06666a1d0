import { expectTypeOf } from "expect-type";
import {
  type AsyncResult,
  asyncResult,
  defineFault,
  err,
  type ErrorOf,
  type Fault,
  fault,
  fromNullable,
  fromPair,
  ok,
  type Result,
  type ValueOf,
  wrap,
  wrapFn,
} from "faultline";
import { exactly } from "./exactly.js";

type Caught = Fault<"Caught">;
declare const half: (n: number) => Result<number, "odd">;
declare const load: (n: number) => Promise<Result<string, "gone">>;
declare const maybe: () => number | Promise<number>;
declare const result: Result<number, "odd">;
declare const pending: AsyncResult<number, "odd">;
const show = (n: number) => (n > 0 ? ok(String(n)) : n < 0 ? err("small" as const) : err("zero" as const));
const fail = (): never => {
  throw new Error();
};

// Steps add up their errors, and the chain turns async at the first promise.
exactly<Result<string, "odd" | "small" | "zero">>()(ok(8).then(half).then(show));
exactly<Result<number, "small" | "zero">>()(show(1).map((text) => text.length));
exactly<AsyncResult<number, "odd" | "gone">>()(result.then(load).map((text) => text.length));
exactly<AsyncResult<number, "odd">>()(result.andThen(() => pending));
exactly<AsyncResult<string, "odd" | "small" | "zero">>()(pending.then(async (n) => show(n)));
exactly<AsyncResult<string, "gone">>()(asyncResult(load(1)));
exactly<Result<number | string, never>>()(result.orElse((e) => ok(String(e))));
exactly<AsyncResult<string, "odd">>()(result.map(async (n) => String(n)));
exactly<AsyncResult<number, number>>()(result.mapErr(async (e) => e.length));
exactly<Result<Result<number, "odd">, "odd">>()(result.map(half));
exactly<Result<number, "odd">>()(
  result
    .onSuccess(half)
    .onError(fail)
    .always(() => 1),
);
exactly<AsyncResult<number, "odd">>()(result.onError(async () => {}));
expectTypeOf<ValueOf<typeof pending> | ValueOf<ReturnType<typeof load>>>().toEqualTypeOf<number | string>();
expectTypeOf<ErrorOf<ReturnType<typeof show>>>().toEqualTypeOf<"small" | "zero">();
export const literal: Result<{ type: "a" }, "odd"> = result.map(() => ({ type: "a" }));
// @ts-expect-error a step returns a Result
void result.then((n) => n + 1);
// @ts-expect-error a fetch Response has `ok` too, but is not a Result
void result.then(() => new Response());
// @ts-expect-error an AsyncResult says nothing until it is awaited
void pending.ok;

// wrap is sync for `any` and `never`, and async for whatever may be a promise.
exactly<Result<any, Caught>>()(wrap(() => JSON.parse("")));
exactly<Result<never, Caught>>()(wrap(fail));
exactly<Result<number, string>>()(wrap(() => 1, String));
exactly<Result<Result<number, "odd">, Caught>>()(wrap(() => result));
exactly<AsyncResult<number, Caught>>()(wrap(maybe));
exactly<AsyncResult<number, string>>()(wrap(Promise.resolve(1), String));
exactly<AsyncResult<Result<number, "odd">, Caught>>()(wrap(() => pending));
exactly<Result<any, Caught>>()(ok("").thenFn(JSON.parse));
exactly<AsyncResult<string, "odd" | number>>()(result.thenFn(async (n) => String(n), Number));
exactly<AsyncResult<any, "odd" | Caught>>()(pending.map(String).thenFn(JSON.parse));
exactly<(a: number, b?: string) => Result<boolean, Caught>>()(wrapFn((a: number, b?: string) => a > Number(b)));
exactly<(a: number) => AsyncResult<number, string>>()(wrapFn(async (a: number) => a, String));
export const method = wrapFn(function (this: Date) {
  return this.getTime();
});
// @ts-expect-error it still needs its `this`
void method();

exactly<Result<number, "odd">>()(fromPair(result.unwrap()));
exactly<Result<string, Error>>()(fromPair(["", null] as [string, Error | null]));
exactly<Result<string, number>>()(fromNullable("" as string | null, () => 1));

// Ending a chain.
exactly<number>()(result.or(0));
exactly<number | null>()(result.or(null));
exactly<string | boolean>()(result.match({ ok: (n) => String(n), err: (e) => !e }));
exactly<number | Promise<number>>()(pending.must());
const [value, error] = result.unwrap();
if (!error) exactly<number>()(value);
if (result.ok) exactly<number>()(result.value);
else exactly<"odd">()(result.error);
if (result.isErr()) exactly<"odd">()(result.error);
else exactly<number>()(result.value);

export async function afterAwait(): Promise<Result<number, "odd">> {
  const landed = await pending;
  exactly<Result<number, "odd">>()(landed.andThen(half));
  // @ts-expect-error after await, the type of `then` says to write andThen
  landed.then(half);
  return landed.ok ? pending : landed;
}

// Generic helpers need no casts.
export const twice = <T, E>(r: Result<T, E>, step: (value: T) => Result<T, E>): Result<T, E> => r.then(step).then(step);
export const later = <T, E>(r: Result<T, E>, step: (value: T) => Promise<Result<T, E>>): AsyncResult<T, E> =>
  r.then(step).then(step);
export const tried = <T>(fn: () => T): Result<T> => wrap(fn);
export const awaited = <T>(fn: () => Promise<T>): AsyncResult<T> => wrap(fn);
export const held = <T, E>(promise: Promise<T>, onError: (thrown: unknown) => E): AsyncResult<T, E> =>
  wrap(promise, onError);
export const mapped = <T, U, E>(r: Result<T, E>, fn: (value: T) => U): Result<U, E> => r.map(fn).onSuccess(String);
export const mappedLater = <T, U, E>(r: AsyncResult<T, E>, fn: (value: T) => U): AsyncResult<U, E | Caught> =>
  r.thenFn(fn);
export const explained = <T, E extends Fault>(r: Result<T, E>): Result<T, E> => r.context("more");
export const valueOr = <T, E>(r: Result<T, E>, fallback: T): T => r.or(fallback);

// Kinds with the same details stay apart, through context too.
const A = defineFault("A", { message: (d: { id: string }) => d.id });
const B = defineFault("B", { message: (d: { id: string }) => d.id });
const pick = (id: string) => (id ? err(A({ id })) : id.length ? err(B({ id })) : wrap(() => 1));
exactly<Result<number, Fault<"A", { id: string }> | Fault<"B", { id: string }> | Caught>>()(
  pick("").context((e) => e.kind),
);
exactly<AsyncResult<number, Caught>>()(pending.context("more"));
exactly<AsyncResult<number, Caught>>()(pending.context());
export const anyFault: Result<number> = Math.random() ? pick("") : err(fault("x"));

// Fifty steps.
const ten = <E>(r: Result<number, E>) =>
  r.then(half).map(Number).then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half);
exactly<Result<number, "odd">>()(ten(result));
// prettier-ignore
exactly<Result<number, "odd">>()(result
  .then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half)
  .then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half)
  .then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half)
  .then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half)
  .then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half).then(half));

// A declared Result tells a generic function what to give.
declare const parse: <T = unknown>(text: string) => T;
export const parsedValue: Result<{ id: number }> = ok(parse(""));
export const parsedError: Result<number, { id: number }> = err(parse(""));
export const parsedLater = async (): Promise<Result<{ id: number }>> => ok(parse(""));
// @ts-expect-error a value that may be missing is still refused
export const missing: Result<number> = ok([1].at(0));
