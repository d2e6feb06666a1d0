// What neverthrow 8 has, and 7.1 does not.
import { err, errAsync, fromAsyncThrowable, ok, okAsync, Result, ResultAsync, safeTry } from "neverthrow";
import { after, boom, show } from "./show.js";

const half = (n: number): Result<number, "odd"> => (n % 2 ? err("odd") : ok(n / 2));
const halfLater = (n: number): ResultAsync<number, "odd"> => (n % 2 ? errAsync("odd") : okAsync(n / 2));

for (const n of [4, 6, 3]) {
  const seen: unknown[] = [];
  const note = (value: unknown) => seen.push(value);
  show(
    "through",
    half(n).andThrough(half),
    await half(n).asyncAndThrough(halfLater),
    await halfLater(n).andThrough(half),
  );
  show("tees", half(n).andTee(note).orTee(note), await halfLater(n).andTee(note).orTee(note), seen);
  show("a tee swallows a throw", half(n).andTee(boom).orTee(boom), await halfLater(n).andTee(async () => boom()));
  show(
    "a sync tee does not wait",
    half(n)
      .andTee(() => after(1, 1))
      .isOk(),
  );
  show(
    "an async tee does",
    await halfLater(n).andTee(async (value) => {
      note(await after(5, value));
    }),
    seen,
  );
  show(
    "safeTry",
    safeTry(function* () {
      return ok((yield* half(n)) + (yield* half(n).andThen(half).safeUnwrap()));
    }),
    await safeTry(async function* () {
      const first = yield* halfLater(n);
      return half(first + (yield* halfLater(n).safeUnwrap()));
    }).map(String),
  );
}

const rejects = async (text: string) => (text ? text : boom());
show("async throwables", await fromAsyncThrowable(rejects, String)(""), await ResultAsync.fromThrowable(rejects)(""));
show("no argument", ok<void, string>(), await okAsync<void, string>(), ok(), err(), await okAsync(), await errAsync());

const literal = () => err("literal");
const kept: "literal" = literal().error;
show("a literal error", kept);
