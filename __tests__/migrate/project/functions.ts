import {
  err,
  fromPromise,
  fromSafePromise,
  fromThrowable,
  ok,
  okAsync,
  Result,
  ResultAsync, // This comment stays.
} from "neverthrow";
import { after, boom, show } from "./show.js";

show(
  "fromPromise",
  await fromPromise(after(1, 1), String),
  await ResultAsync.fromPromise(Promise.reject("no"), String),
);
show("typed fromPromise", await ResultAsync.fromPromise<number, string>(after(1, 1), String));
show(
  "fromSafePromise",
  await fromSafePromise(after(1, 1)),
  await ResultAsync.fromSafePromise<number, string>(after(1, 2)),
);

const parse = Result.fromThrowable(
  (text: string) => BigInt(text).toString(),
  () => "bad",
);
show("fromThrowable", parse("1"), parse("x"));
show("with no mapper, the error is what was thrown", fromThrowable(boom)());
show("a promise stays the value", fromThrowable(() => after(1, 1), String)());

const list: Result<number, string>[] = [ok(1), err("a"), err("b")];
show("combine", Result.combine(list), Result.combineWithAllErrors(list), Result.combine([ok(1), ok("two")]));

const ended: string[] = [];
const failAfter = (ms: number, name: string) =>
  fromSafePromise(after(ms, name)).andThen(() => (ended.push(name), err(name)));
show("combine waits for every item", await ResultAsync.combine([failAfter(1, "fast"), failAfter(30, "slow")]), ended);
show("and gives the first in the list", await ResultAsync.combine([failAfter(20, "slow"), failAfter(1, "fast")]));
show("all errors", await ResultAsync.combineWithAllErrors([failAfter(1, "a"), okAsync(1), failAfter(1, "b")]));

const pair = await ResultAsync.combine([okAsync(1), okAsync("two")]);
show(
  "a tuple keeps its types",
  pair.map(([n, text]) => n + text.length),
);
