// What neverthrow 7.1 has, and 6.0 does not.
import { err, errAsync, ok, okAsync, Result, ResultAsync, safeTry } from "neverthrow";
import { after, boom, show } from "./show.js";

const find = (id: number): Result<{ id: number }, string> => (id ? ok({ id }) : err("no"));
const findLater = (id: number): ResultAsync<{ id: number }, string> => (id ? okAsync({ id }) : errAsync("no"));

for (const n of [1, 0]) {
  const seen: unknown[] = [];
  const makeLogger = () => (seen.push("made"), (value: unknown) => void seen.push(value));
  const loose = (): any => after(1, 1);
  show("a tee is made even for an Err", find(n).andTee(makeLogger()), await findLater(n).andTee(makeLogger()), seen);
  const noted = find(n).andTee(({ id }) => {
    seen.push(id);
    boom();
  });
  const notWaiting = find(n).andTee(async ({ id }) => {
    seen.push(await after(0, id));
  });
  show("tees", noted, notWaiting, find(n).andTee(loose), [...seen]);
  show(
    "through",
    find(n).andThrough<"x">(() => err("x")),
  );

  const checked: Result<true, string | { sort: "low" }> = safeTry(function* () {
    const { id } = yield* find(n).safeUnwrap();
    return id > 1 ? ok(true) : err({ sort: "low" });
  });
  const typed = safeTry<{ sort: "cat" | "dog" }, string>(function* () {
    yield* find(n).safeUnwrap();
    return ok({ sort: "cat" });
  });
  const sort: Result<"cat" | "dog", string> = typed.map((animal) => animal.sort);
  show("safeTry keeps its types", checked, sort);
}
