// An Err skips an async step. Whether it stays pending depends on the code around it.
import { err, ok, okAsync, Result, ResultAsync } from "neverthrow";
import { after, boom, show } from "./show.js";

const failed = (): Result<number, string> => err("no");
const double = (n: number) => okAsync(n * 2);
const order: string[] = [];
const note = (name: string) => () => String(order.push(name));

const onlyAwaited = () => failed().asyncAndThen(double).mapErr(String);
const passedOn = () => onlyAwaited().map(String);
const asStep = (n: number) => failed().asyncMap(async () => n);
show("plain", await passedOn(), await okAsync(1).andThen(asStep), await Promise.all([failed().asyncAndThen(double)]));

const handled = () => failed().asyncAndThen(double);
void handled().match(String, note("a caller's match"));
const inner = () => failed().asyncAndThen(double);
void ok(1).asyncAndThen(inner).mapErr(note("an outer step"));
const steps = { stored: () => failed().asyncAndThen(double) };
const stored = steps.stored();
void stored.mapErr(note("a variable's step"));
for (const chain of [1].map(() => failed().asyncAndThen(double))) void chain.mapErr(note("a list's step"));
void failed().asyncAndThen(double).mapErr(note("before then")).then(String);
void (async () => await failed().asyncAndThen(double).match(String, note("an awaited match")))();
order.push("caller");
await after(1, 1);
show("later steps run later", order[0], order.length);

const rejects = () => failed().asyncAndThen(double).match(String, boom);
show("a throw is a rejection", await rejects().catch(String));
const [settled] = await Promise.allSettled([failed().asyncAndThen(double).mapErr(boom)]);
show("in a list too", settled.status);
export const forOtherFiles = () => failed().asyncAndThen(double);

const started: number[] = [];
const start = ok(1).asyncAndThen((n) => okAsync(started.push(n)));
show("an Ok starts its step at once", [...started], await start);

const declared: ResultAsync<true, string> = ok(1).asyncAndThen(() => okAsync(true));
const shaped: ResultAsync<{ sort: "cat" }, string> = ok(1).asyncMap(async () => ({ sort: "cat" }));
show("declared literals", await declared, await shaped);

const unused: () => void = () => double(1).match(note("a callback's value"), String);
unused();
void double(2).match(note("a statement's value"), String);
const either = (n: number): Result<number, string> | ResultAsync<number, string> => (n ? ok(n) : double(n));
show("a Result or a chain", either(1).unwrapOr(0), either(0).unwrapOr(0));

const cache = new Map([["hit", double(1)]]);
const results = new Map([["hit", ok<number, string>(1)]]);
for (const key of ["hit", "miss"]) {
  const value: Promise<number> | undefined = cache.get(key)?.unwrapOr(0);
  const text = cache
    .get(key)
    ?.match(String, String)
    .then((text) => `${text}!`);
  const chain = results.get(key)?.asyncAndThen(double);
  show("optional chains", value, await value, await text, await chain, await cache.get(key)?.unwrapOr(0));
}
