import { all, any, bracket, collect, each, err, errAsync, fault, gen, ok, wrap } from "faultline";
import { boom, later } from "../support/async.js";

const first = fault("first");
const second = fault("second");
const both = expect.objectContaining({ name: "SuppressedError", suppressed: first, error: new RangeError("boom") });

const withFinally = (cleanUp: () => any) =>
  gen(function* () {
    try {
      yield* err(first);
    } finally {
      yield* cleanUp();
    }
  });

test("after an Err, an Err in cleanup is related to it", () => {
  const results = [
    bracket(
      ok,
      () => err(first),
      () => err(second),
    ),
    withFinally(() => err(second)),
  ];
  for (const result of results) expect(result).toBeFault({ message: "first", related: [second] });
  expect(first.related).toEqual([]);
});

test("after an Err, a throw in cleanup holds both", () => {
  const withUsing = () =>
    gen(function* () {
      using _resource = { [Symbol.dispose]: boom };
      yield* err(first);
    });
  for (const run of [() => withFinally(boom), withUsing, () => err(first).always(boom)]) expect(run).toThrow(both);
});

test.each([
  ["as it is", (signal) => Promise.reject(signal.reason)],
  ["inside a Fault", (signal) => wrap(() => signal.throwIfAborted()).must("stopped")],
])("in each, a sibling that throws its abort %s does not hide the Err", async (_name, stop: any) => {
  const task = (n, _index, signal) => (n === 1 ? later(err(first)) : later(signal, 10).then(stop));
  expect((await each([1, 2], task, { concurrency: 2 })).error).toBe(first);
});

test("in each, a sibling's own throw keeps the Err", async () => {
  const task = (n) => (n === 1 ? later(err(first)) : later(0, 10).then(boom));
  await expect(each([1, 2], task, { concurrency: 2 })).rejects.toEqual(both);
});

test("a cleanup that throws the first failure as a cause is not wrapped again", () => {
  const wrapping = new Error("cannot release", { cause: first });
  const release = () => {
    throw wrapping;
  };
  expect(wrap(() => bracket(ok, () => err(first), release)).error!.cause).toBe(wrapping);
});

test.each([undefined, 0, { ok: false, error: "not_found" }])(
  "a release that gives %j has not failed, as that is not a Result",
  (released) => {
    const after = (result) =>
      bracket(
        ok,
        () => result,
        () => released,
      );
    expect(after(ok(1))).toBeOk(1);
    expect(after(err(first)).error).toBe(first);
  },
);

test("a context function that throws is related to the failure, which goes on", async () => {
  const [failure, bug] = [fault("no user", { status: 404 }), new TypeError("a bug")];
  const context = () => {
    throw bug;
  };
  for (const result of [err(failure).context(context), await errAsync(failure).context(context)]) {
    expect(result.error).toMatchObject({ message: "no user", status: 404, cause: failure, related: [bug] });
  }
});

test("the losses that the guarantees list are as they say", async () => {
  const bug = new TypeError("a bug");
  const throwBug = () => {
    throw bug;
  };
  for (const method of ["onError", "mapErr", "orElse"] as const) {
    await expect((errAsync("first") as any)[method](throwBug).toPromise()).rejects.toBe(bug);
  }
  for (const combine of [all, any, collect] as any[]) {
    await expect(combine([errAsync("first").map(Number), Promise.reject(bug)]).toPromise()).rejects.toBe(bug);
  }
  const lateThrow = new Promise<never>((_, reject) => setTimeout(reject, 1, bug));
  expect(await all([err("first"), lateThrow])).toEqual(err("first"));
  expect(ok(1).onSuccess(() => err("dropped"))).toEqual(ok(1));
});
