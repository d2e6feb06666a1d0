// Before neverthrow 7.2, an async `safeTry` gives a native promise.
import { err, ok, Result, ResultAsync, safeTry } from "neverthrow-7";
import { boom, show } from "./show.js";

for (const start of [ok(1), err("no")] as Result<number, string>[]) {
  const promise = (): Promise<Result<number, string>> =>
    safeTry(async function* () {
      return ok(yield* start.safeUnwrap());
    });
  const chain = new ResultAsync(
    safeTry(async function* () {
      return ok(yield* start.safeUnwrap());
    }),
  );
  const caught = safeTry(async function* () {
    return ok((yield* start.safeUnwrap()) + boom());
  }).catch(String);
  show("safeTry", promise(), await promise().then((result) => result.isOk()), await chain.map(String), await caught);
}
