import { err, Err, errAsync, ok, Ok, okAsync, Result, ResultAsync } from "neverthrow";
import { after, boom, show } from "./show.js";

type Animal = { sort: "cat" | "dog" };

const half = (n: number): Result<number, "odd"> => (n % 2 ? err("odd") : ok(n / 2));
const halfLater = (n: number): ResultAsync<number, "odd"> => (n % 2 ? errAsync("odd") : okAsync(n / 2));
const cat = () => ({ sort: "cat" as const });

// The same names on other things stay as they are.
show("others", "a1".match(/\d/)?.[0], [1].map<string>(String), await Promise.resolve(1).then((n) => n + 1));

for (const n of [4, 3]) {
  show("steps", half(n).andThen(half), await halfLater(n).andThen(half).andThen(halfLater));
  show("async steps", await half(n).asyncAndThen(halfLater), await half(n).asyncMap((half) => after(1, half)));
  show("maps", half(n).map(String), await halfLater(n).mapErr((e) => after(1, e.length)));
  show(
    "orElse",
    half(n).orElse(() => ok(0)),
    await halfLater(n).orElse(() => okAsync(0)),
  );
  show("ends", half(n).unwrapOr(-1), await halfLater(n).unwrapOr(-1), half(n).isOk(), half(n).isErr());
  show(
    "promises",
    halfLater(n).unwrapOr(-1),
    await halfLater(n)
      .match(String, String)
      .then((text) => `${text}!`),
  );
  show(
    "match",
    half(n).match(
      // This comment stays.
      (value) => `value ${value}`,
      (error) => `error ${error}`,
    ),
    await halfLater(n).match(String, (error) => error),
  );
  show("then gets the Result", await halfLater(n).then((result) => result.isOk()));
  show(
    "map keeps a promise",
    half(n).map(async (value) => value),
    half(n).mapErr((error) => after(1, error)),
  );

  const animal: Result<Animal, "odd"> = half(n).map<Animal>(() => ({ sort: "dog" }));
  const named = half(n).map<Animal>(cat);
  const stepped = half(n).andThen<Animal, "odd">(() => ok({ sort: "dog" }));
  show("type arguments", animal, named, stepped, await halfLater(n).map<Animal>(async () => ({ sort: "dog" })));
  show(
    "match's type argument",
    half(n).match<Animal>(() => ({ sort: "dog" }), cat),
  );

  const result = half(n);
  show("instanceof", result instanceof Ok, result instanceof Err, halfLater(n) instanceof ResultAsync);
  show("fields", result.isOk() ? result.value : result.error);
}

// An Err skips the async step, but the steps after it still run later.
const order: string[] = [];
const skipped = half(3)
  .asyncAndThen(halfLater)
  .mapErr(() => order.push("step"));
order.push("caller");
show("order", await skipped, order);
show(
  "a throw is a rejection",
  await Promise.allSettled([
    half(3)
      .asyncMap(async (n) => n)
      .mapErr(boom),
  ]).then(([{ status }]) => status),
);

const made: Ok<number, string> = new Ok(1);
const failed: Err<number, string> = new Err("no");
show("classes", made, failed, await new ResultAsync(Promise.resolve(half(2))));
show("unwrap", half(4)._unsafeUnwrap(), half(3)._unsafeUnwrapErr({ withStackTrace: true }));
show(
  "type arguments of constructors",
  ok<number, string>(1),
  err<number, string>("no"),
  await errAsync<number, string>("no"),
);
