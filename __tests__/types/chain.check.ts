import {
  any,
  type AsyncResult,
  asyncResultFn,
  bracket,
  err,
  errAsync,
  type Fault,
  ok,
  okAsync,
  type Result,
  retry,
  type Settled,
  wrap,
} from "faultline";
import { exactly } from "./exactly.js";

declare const result: Result<number, "r">;
declare const pending: AsyncResult<number, "a">;
declare const flag: boolean;

// A Result fits where an AsyncResult is declared.
export function early(): AsyncResult<number, "a" | "x"> {
  return flag ? err("x") : pending;
}
export const cached = (): AsyncResult<true, "a"> => ok(true);
export const whole = <T, E>(r: Result<T, E>): AsyncResult<T, E> => r;
// @ts-expect-error an AsyncResult is not a Result
export const wrong: Result<number, "a"> = pending;
// @ts-expect-error the error type must fit
export const wrongError: AsyncResult<number, "a"> = err("x");

// Every method works on a union of the two.
const mixed = flag ? ok("text") : pending;
type Either = string | number;
exactly<AsyncResult<string, "a">>()(mixed.then((value) => ok(String(value))));
exactly<AsyncResult<string, "a" | Fault<"Caught">>>()(mixed.andThen(ok).thenFn(String).map(String));
exactly<AsyncResult<Either, number>>()(mixed.mapErr((e) => e.length));
exactly<AsyncResult<Either, "r">>()(mixed.orElse(() => result));
exactly<AsyncResult<Either, Fault<"Caught">>>()(mixed.context("more"));
exactly<AsyncResult<Either, "a">>()(mixed.onSuccess(String).onError(String).always(String));
exactly<Either | Promise<Either>>()(mixed.or(0));
exactly<Either | Promise<Either>>()(mixed.must());
exactly<Promise<Settled<Either, "a">>>()(mixed.toPromise());
export const helper = <R extends AsyncResult<number, "a">>(chain: R): AsyncResult<number, "a"> =>
  chain.map(() => 1).map((n) => n + 1);

// A declared type keeps a literal, and without one nothing changes.
export const mapped = (): AsyncResult<number, { type: "db" }> => wrap(Promise.resolve(1), () => ({ type: "db" }));
export const mappedCall = (): AsyncResult<number, { type: "db" }> =>
  wrap(
    async () => 1,
    () => ({ type: "db" }),
  );
export const mappedNow = (): Result<number, { type: "db" }> =>
  wrap(
    () => 1,
    () => ({ type: "db" }),
  );
export const stepped = (): AsyncResult<number, "a" | "zero"> => pending.then((n) => (n ? ok(n) : err("zero")));
export const steppedNow = (): Result<number, "r" | "zero"> => result.then((n) => (n ? ok(n) : err("zero")));
export const steppedLater = (): AsyncResult<number, "r" | "zero"> =>
  result.then(async (n) => (n ? ok(n) : err("zero")));
export const steppedToChain = (): AsyncResult<number, "r" | "zero"> =>
  result.then((n) => (n ? okAsync(n) : errAsync("zero")));
export const tagged = (): AsyncResult<number, "a" | { type: "zero" }> =>
  pending.andThen((n) => (n ? ok(n) : err({ type: "zero" })));
export const checked = (): AsyncResult<number, "a" | "zero"> => pending.andThrough((n) => (n ? ok() : err("zero")));
export const replaced = (): AsyncResult<number, "other"> => pending.orElse(() => err("other"));
export const ensured = (): AsyncResult<number, "a" | "zero"> =>
  pending.ensure(
    (n) => n > 0,
    () => "zero",
  );
const undeclared = pending.then((n) => (n ? ok(n) : err("zero")));
exactly<AsyncResult<number, string>>()(undeclared);
const unmapped = wrap(Promise.resolve(1), () => ({ type: "db" }));
exactly<AsyncResult<number, { type: string }>>()(unmapped);

exactly<AsyncResult<void, never>>()(okAsync());
exactly<AsyncResult<never, Date>>()(errAsync(new Date()));
exactly<(id: string) => AsyncResult<number, "r">>()(asyncResultFn(async (_id: string) => result));
exactly<Result<string, "r">>()(ok("kept").andThrough(() => result));
exactly<AsyncResult<string, "a">>()(ok("kept").andThrough(() => pending));
exactly<Result<string, Date>>()(
  ok<Either>(1).ensure(
    (value): value is string => typeof value === "string",
    () => new Date(),
  ),
);
exactly<Result<number, "r" | Date>>()(
  result.ensure(
    (n) => n > 0,
    () => new Date(),
  ),
);
exactly<AsyncResult<number, "r" | Date>>()(
  result.ensure(
    async (n) => n > 0,
    () => new Date(),
  ),
);
exactly<number>()(result.orWith((e) => e.length));
exactly<number | string>()(result.orWith((e) => e.toUpperCase()));
exactly<Result<number | string, "r"[]>>()(any([result, ok("text")]));
exactly<AsyncResult<number, ("r" | "a")[]>>()(any([result, pending]));
exactly<AsyncResult<number, "r">>()(
  retry(() => result, { delay: (error, attempt) => (error === "r" ? attempt : undefined) }),
);
exactly<Result<string, "r">>()(
  bracket(
    () => result,
    (n) => ok(n.toFixed()),
    (n) => void n.toFixed(),
  ),
);
exactly<AsyncResult<string, "r">>()(
  bracket(
    () => result,
    (n) => ok(n.toFixed()),
    async () => {},
  ),
);
exactly<AsyncResult<string, "r" | "a">>()(
  bracket(
    () => result,
    (n) => ok(n.toFixed()),
    (_n, _used) => pending,
  ),
);

class Missing extends Error {
  readonly id = 1;
}
class Locked extends Error {
  readonly until = 1;
}
class Bare extends Error {}
declare const classes: Result<number, Missing | Locked | Fault<"Caught">>;
exactly<Result<number, Locked | Fault<"Caught">>>()(classes.recover(Missing, (e) => ok(e.id)));
exactly<AsyncResult<number, Fault<"Caught">>>()(classes.recover([Missing, Locked], async () => ok(1)));
// A class with no members of its own does not make the other errors vanish.
exactly<Result<number, Missing>>()((classes as Result<number, Missing | Bare>).recover(Bare, () => ok(1)));
