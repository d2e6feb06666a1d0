// Where a chain is taken for a promise, and where a promise is only a value.
import { err, errAsync, fromPromise, fromSafePromise, ok, okAsync, Result, ResultAsync } from "neverthrow";
import { defer, firstValueFrom, forkJoin, from, map, mergeMap, of } from "rxjs";
import { after, show } from "./show.js";

const load = (n: number): ResultAsync<number, string> => (n ? okAsync(n) : errAsync("no"));
const describe = (result: Result<number, string>) => (result.isOk() ? "fine" : result.error);
const outcome = <T>(work: PromiseLike<T>) => new Promise<T>((resolve) => void work.then((value) => resolve(value)));
const outcomeOf = <T>(work: () => PromiseLike<T>) => outcome(work());
const maybe = (work?: PromiseLike<Result<number, string>>) => work && outcome(work);

for (const n of [1, 0]) {
  const chain = load(n);
  const declared: PromiseLike<Result<number, string>> = load(n);
  const job: { chain: PromiseLike<Result<number, string>> } = { chain };
  show("PromiseLike", describe(await outcome(chain)), await outcome(declared), await outcome(job.chain));
  show("returned or missing", await outcomeOf(() => load(n)), await maybe([chain].at(n)));
  show(
    "RxJS",
    await firstValueFrom(from(load(n)).pipe(map(describe))),
    await firstValueFrom(defer(() => load(n)).pipe(map(describe))),
    await firstValueFrom(
      of(n).pipe(
        mergeMap((id) => load(id)),
        map(describe),
      ),
    ),
    await firstValueFrom(forkJoin([load(n), chain]).pipe(map((both) => both.map(describe)))),
    await firstValueFrom(forkJoin({ chain }).pipe(map((all) => describe(all.chain)))),
    await firstValueFrom(of(chain).pipe(map((still) => still.map(String).unwrapOr("none")))),
  );
}

const handle = async <T>(handler: () => T | Promise<T>) => await handler();
const fake = (() => undefined) as unknown as typeof load;
show("a value or a Promise", await handle(() => load(0)), await handle(() => fake(0)));

const loose = (): any => after(1, 1);
const apply = <T, U>(result: Result<T, string>, fn: (value: T) => U) => result.map(fn);
const applyToError = <F>(fn: (error: string) => F) => err("no").mapErr(fn);
const untypedCallback: any = loose;
const hidden = (): unknown => after(1, 1);
show(
  "a generic callback",
  apply(ok(1), async (n) => n),
  applyToError(async (text) => text),
  apply(ok(1), String),
);
show("any and unknown", ok(1).map(untypedCallback), ok(1).map(loose), ok(1).map(hidden));
show(
  "a block",
  ok(1).map((n) => {
    if (n > 1) return n;
    return loose();
  }),
  ok(0).map((n) => {
    if (n) return loose();
  }),
);
show(
  "JSON is never a promise",
  ok("[1]").map((text) => JSON.parse(text)),
);

const untyped: ResultAsync<number, string> = fromPromise(loose(), String);
const thenable: PromiseLike<number> = after(1, 1);
show("any promise", await untyped, await fromSafePromise(loose()), await fromPromise<number, string>(thenable, String));
show("a typed any", await fromPromise<number, string>(loose(), String));
show("a safe promise that rejects", await outcome(Promise.allSettled([fromSafePromise<number>(Promise.reject("no"))])));

const queue: PromiseLike<Result<number, string>>[] = [];
const refused = errAsync<number, string>("no");
queue.push(refused);
const asPromise = (pending: PromiseLike<Result<number, string>>) => pending.then((result) => result.isOk());
show(
  "a list of promises, and a cast",
  await queue[0]!.then((r) => r.isOk()),
  await asPromise(refused as typeof refused),
);
const counted = <T>(make: () => T) =>
  ok(1).map(() => {
    return (queue.pop(), make());
  });
show(
  "a comma",
  counted(() => 2),
);
