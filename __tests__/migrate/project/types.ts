// A type argument must go on giving its type. `exactly` does not compile if it gives another.
import { err, Err, errAsync, fromSafePromise, fromThrowable, ok, Ok, okAsync, Result, ResultAsync } from "neverthrow";
import { after, boom, show } from "./show.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const exactly =
  <Wanted>(name: string) =>
  <Given>(value: Given, ..._same: Same<Given, Wanted> extends true ? [] : [never]) =>
    show(name, value);

type Value<R> = R extends Result<infer V, unknown> ? V : never;
type Failure<R> = R extends Result<unknown, infer E> ? E : R extends ResultAsync<unknown, infer E> ? E : never;
type OfOk<R> = R extends Ok<infer V, unknown> ? V : never;
type OfErr<R> = R extends Err<unknown, infer E> ? E : never;
const valueOf = <R>(result: R) => (result as { value: Value<R> }).value;
const errorOf = <R>(result: R) => (result as { error: Failure<R> }).error;

type Animal = { sort: "cat" | "dog" };
const one = (): Result<number, "odd"> => ok(1);
const none = (): Result<number, "odd"> => err("odd");
const later = (): ResultAsync<number, "odd"> => okAsync(1);
const cat = () => ({ sort: "cat" as const });

exactly<number>("infer a value")(valueOf(one()));
exactly<"odd">("infer an error")(errorOf(none()));
exactly<[number, "odd"]>("infer from one side")([1, "odd"] as [OfOk<ReturnType<typeof one>>, OfErr<Result<1, "odd">>]);

exactly<Animal>("map")(valueOf(one().map<Animal>(() => ({ sort: "dog" }))));
exactly<Animal>("map by name")(valueOf(one().map<Animal>(cat)));
exactly<Animal>("mapErr")(errorOf(none().mapErr<Animal>(cat)));
exactly<Animal>("async map")(valueOf(await later().map<Animal>(async () => cat())));
exactly<Animal>("asyncMap")(valueOf(await one().asyncMap<Animal>(() => after(1, cat()))));
exactly<Animal>("map, async or not")(valueOf(await later().map<Animal>((n) => (n ? cat() : after(1, cat())))));
exactly<Promise<Animal>>("a kept promise")(valueOf(one().map<Promise<Animal>>(async () => cat())));
exactly<Animal>("a step's value")(valueOf(one().andThen<Animal, "x">(() => ok(cat()))));
exactly<"odd" | "x">("a step's error")(errorOf(none().andThen<Animal, "x">(() => ok(cat()))));
exactly<Animal>("a whole Result")(valueOf(one().andThen<Result<Animal, "x">>(() => ok(cat()))));
exactly<Animal>("an async step")(valueOf(await one().asyncAndThen<Animal, "x">(() => okAsync(cat()))));
exactly<Animal>("orElse")(errorOf(none().orElse<Result<number, Animal>>(() => err(cat()))));
exactly<Animal>("match")(
  one().match<Animal>(
    () => cat(),
    () => cat(),
  ),
);
const fallback = none().unwrapOr<Animal[]>([]);
if (Array.isArray(fallback)) show("unwrapOr", fallback.push(cat()));
exactly<Animal>("a typed error")(errorOf(err<number, Animal>(cat())));
exactly<string>("a typed text")(errorOf(err<number, string>("wide")));
exactly<Animal>("fromSafePromise")(valueOf(await fromSafePromise<Animal>(after(1, cat()))));
exactly<Animal>("new")(valueOf(await new ResultAsync<Animal, "x">(after(1, ok(cat())))));
exactly<Animal>("ok")(valueOf(ok<Animal>(cat())));
const thrown: Result<never, Animal> = fromThrowable<typeof boom, Animal>(boom, () => ({ sort: "dog" }))();
const wide: unknown = err<number>("no").error;
show("the rest", thrown, wide, await errAsync<number>("no"));

const awaited = await Promise.all([okAsync(1), errAsync("no")] as ResultAsync<number, string>[]);
const isFine = (result: Result<number, string>): result is Ok<number, string> => result.isOk();
show(
  "a predicate on awaited Results",
  awaited.filter((result): result is Ok<number, string> => result.isOk()).map(({ value }) => value + 1),
  awaited.filter((result): result is Err<number, string> => result.isErr()).map(({ error }) => error.length),
  awaited.filter((result): result is Result<1, string> => result.isErr() || result.value === 1),
  awaited.filter(isFine),
);
