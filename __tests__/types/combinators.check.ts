import {
  all,
  type AsyncResult,
  collect,
  each,
  err,
  type Fault,
  gen,
  ok,
  partition,
  type Result,
  retry,
  timeout,
  validate,
  validateAsync,
} from "faultline";
import { exactly } from "./exactly.js";

declare const count: Result<number, "a">;
declare const text: Result<string, "b">;
declare const pending: AsyncResult<boolean, "c">;
declare const promised: Promise<Result<Date, "d">>;
declare const stream: AsyncIterable<number>;
declare const signal: AbortSignal;
declare const schema: { "~standard": { validate(value: unknown): { value: Date } } };
type Ten<T> = [T, T, T, T, T, T, T, T, T, T];
type Sixty<T> = [...Ten<T>, ...Ten<T>, ...Ten<T>, ...Ten<T>, ...Ten<T>, ...Ten<T>];
declare const sixty: Sixty<Result<number, "a">>;

exactly<Result<[], never>>()(all([]));
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
exactly<Result<{}, never>>()(all({}));
exactly<Result<[number, string], "a" | "b">>()(all([count, text]));
exactly<Result<[number, string], "a" | "b">>()(all([count, text] as const));
exactly<Result<number[], "a">>()(all([1].map(() => count)));
exactly<Result<Sixty<number>, "a">>()(all(sixty));
exactly<Result<{ count: number; text: string }, "a" | "b">>()(all({ count, text }));
exactly<AsyncResult<[number, boolean, Date], "a" | "c" | "d">>()(all([count, pending, promised]));
exactly<AsyncResult<{ count: number; pending: boolean }, ("a" | "c")[]>>()(collect({ count, pending }));
exactly<Result<[number, string], ("a" | "b")[]>>()(collect([count, text]));
exactly<[values: (number | string)[], errors: ("a" | "b")[]]>()(partition([count, text]));
export const sides: Promise<[boolean[], "c"[]]> = Promise.resolve(partition([pending]));
export const joined = <T, E>(results: Result<T, E>[]): Result<T[], E> => all(results);
// @ts-expect-error items are Results
void all([count, 5]);
// @ts-expect-error so are a record's
void collect({ count, other: 5 });
// @ts-expect-error and a partition's
void partition([5]);

exactly<Result<string[], "b">>()(each([1], () => text));
exactly<AsyncResult<boolean[], "c">>()(each([1], () => pending, { concurrency: 2 }));
exactly<AsyncResult<number[], Fault<"Aborted">>>()(each(stream, (n, index) => ok(n + index), { signal }));
// @ts-expect-error a task returns a Result
void each([1], (n) => n);

exactly<Result<number, "a" | "b">>()(
  gen(function* () {
    return (yield* count) + (yield* text).length;
  }),
);
exactly<Result<string, "a" | "b" | "zero">>()(
  gen(function* () {
    return (yield* count) ? text : err("zero" as const);
  }),
);
exactly<AsyncResult<boolean, "c">>()(
  gen(function* () {
    return yield* pending;
  }),
);
exactly<AsyncResult<number, "a" | "c" | "d">>()(
  gen(async function* () {
    return (yield* pending) ? ok((yield* await promised).getTime()) : count;
  }),
);
export const passed = <T, E>(r: Result<T, E>): Result<T, E> =>
  gen(function* () {
    return yield* r;
  });
// @ts-expect-error it is yield*, not yield
void gen(function* () {
  yield count;
});

exactly<AsyncResult<number, "a">>()(retry(() => count, { when: (error) => error === "a" }));
exactly<AsyncResult<Date, "d" | Fault<"Aborted">>>()(
  retry((_attempt, _signal) => promised, { signal, when: (error) => error === "d" }),
);
exactly<AsyncResult<boolean, "c" | Fault<"Timeout">>>()(timeout(() => pending, 5));
// @ts-expect-error an attempt returns a Result
void retry(async () => 5);
// @ts-expect-error timeout takes a function, so that it can abort the work
void timeout(pending, 5);

exactly<Result<Date, Fault<"Invalid">>>()(validate(schema, 1));
exactly<AsyncResult<Date, Fault<"Invalid">>>()(validateAsync(schema, 1));
// @ts-expect-error not a schema
void validate(Date, 1);

// The hint in a task's type is itself a promise of a Result, so a task of that type can be passed on.
export const passedOn = (task: Parameters<typeof retry>[0]) => ok().then(() => task(1, signal));

// The second argument of gen types the generator's `this`.
export class Shop {
  private readonly stock = count;
  sell() {
    const now = gen(function* () {
      return yield* this.stock;
    }, this);
    const later = gen(async function* () {
      return (yield* this.stock) > 0 && (yield* pending);
    }, this);
    exactly<Result<number, "a">>()(now);
    exactly<AsyncResult<boolean, "a" | "c">>()(later);
  }
}
declare const needsId: (this: { id: number }) => Generator<never, number>;
// @ts-expect-error this is not the `this` that the generator needs
void gen(needsId, "text");
