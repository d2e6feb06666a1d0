import { asyncResult, asyncResultFn, err, errAsync, isResult, ok, okAsync, wrap } from "faultline";
import { AsyncLocalStorage } from "node:async_hooks";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { boom, later, sleep } from "../support/async.js";
import { output, script } from "../support/process.js";

test("await gives the same Result, however it is reached", async () => {
  for (const result of [ok(1), err("no"), Object.freeze(err(2)), ok(ok(1))] as any[]) {
    expect(await result).toBe(result);
    expect(await (async () => result)()).toBe(result);
    expect((await Promise.all([result, asyncResult(later(result))]))[1]).toBe(result);
    expect(await new Promise((resolve) => resolve(result))).toBe(result);
    expect(await runInNewContext("(async (r) => await r)")(result)).toBe(result);
    expect(await result.then(null, boom)).toBe(result);
    for await (const item of (async function* () {
      yield result;
    })())
      expect(item).toBe(result);
  }
});

test("two-argument then gives a real promise", async () => {
  for (const make of [() => ok(1), () => wrap(later(1))] as (() => any)[]) {
    expect(make().then(String, boom)).toBeInstanceOf(Promise);
    expect(await make().then((result) => result.value + 1, boom)).toBe(2);
    await expect(make().then(boom, () => 0)).rejects.toThrow("boom");
  }
  expect(await (asyncResult(Promise.reject("bug")) as any).then(boom, (e) => `saw ${e}`)).toBe("saw bug");
});

test("a chain can be forked, and given steps after it has settled", async () => {
  const calls: string[] = [];
  const shared = wrap(later(1)).onSuccess(() => calls.push("once"));
  expect(await Promise.all([shared.map((n) => n + 1), shared.map((n) => n + 2), shared])).toEqual([
    ok(2),
    ok(3),
    ok(1),
  ]);
  const late = shared.onSuccess(() => calls.push("late"));
  expect(calls).toEqual(["once"]);
  expect(await late).toBeOk(1);
  expect(calls).toEqual(["once", "late"]);
});

test("always runs when an earlier async step threw, and the throw goes on", async () => {
  let cleaned = false;
  const chain = wrap(later(1))
    .map(boom)
    .always(() => sleep(2).then(() => (cleaned = true)));
  await expect(chain).rejects.toThrow("boom");
  expect(cleaned).toBe(true);
});

test("a chain that is printed before it is awaited says so", () => {
  const { stdout } = script("const chain = wrap(Promise.resolve(1)); console.log(chain, formatPlain(chain));");
  expect(stdout).toBe("[AsyncResult: await it first] [AsyncResult: await it first]\n");
});

test("isOk on an AsyncResult is refused, as its promise would pass every if", () => {
  expect(() => (wrap(later(1)) as any).isOk()).toThrow("write (await result).isOk()");
  expect(() => (wrap(later(1)) as any).isErr()).toThrow("write (await result).isErr()");
});

test.each([
  ["sync", () => ok(0), ok],
  ["pending", () => wrap(later(0)), ok],
  ["async", () => ok(0), async (n) => ok(n)],
])("100,000 %s steps do not overflow the stack", async (_name, start, step: any) => {
  let chain: any = start();
  for (let count = 0; count < 100_000; count++) chain = chain.then((n) => step(n + 1));
  expect(await chain).toBeOk(100_000);
});

test("AsyncLocalStorage context reaches each step, also in a fork", async () => {
  const store = new AsyncLocalStorage<string>();
  const read = (seen) => ok([...seen, store.getStore()]);
  const shared = wrap(later([]));
  void shared.map(String);
  const chains = ["a", "b"].map((id) =>
    store.run(id, () =>
      wrap(later([]))
        .then(read)
        .then((seen) => later(read(seen)))
        .then(read),
    ),
  );
  const fork = store.run("c", () => shared.then(read).then(read));
  expect(await Promise.all([...chains, fork])).toEqual([ok(["a", "a", "a"]), ok(["b", "b", "b"]), ok(["c", "c"])]);
});

test("a throw that nobody awaits is an unhandled rejection, once", () => {
  const { stdout } = script(`
    process.on("unhandledRejection", (e) => console.log(e));
    wrap(Promise.resolve(1)).map(() => { throw "dropped"; }).map(String);
    wrap(Promise.reject("an Err is no throw"));
    try { await wrap(Promise.resolve(1)).map(() => { throw "awaited"; }); } catch {}`);
  expect(stdout).toBe("dropped\n");
});

test("a sync chain makes no promise, a pending one makes one for each step, and an Ok path captures no stack", () => {
  const { stdout } = script(`
    import { createHook } from "node:async_hooks";
    let promises = 0, stacks = 0;
    const pending = wrap(new Promise(() => {}));
    Error.captureStackTrace = () => stacks++;
    createHook({ init: (id, type) => type === "PROMISE" && promises++ }).enable();
    wrap(() => 1).then(ok).thenFn(String).map(Number).context("unused").onSuccess(String).must();
    pending.then(ok).thenFn(String).map(Number).onError(String).always(String).context({ trace: false });
    console.log(promises, stacks);`);
  expect(stdout).toBe("6 0\n");
});

test("a finished chain keeps no earlier step alive", () => {
  const { stdout } = script(
    `const refs = [];
    const track = (value) => (refs.push(new WeakRef(value)), value);
    const start = () => track(track(wrap(Promise.resolve(track({})))).then(track(async () => ok(track({}))))).map(() => 1);
    const chain = start();
    await chain;
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(refs.length, refs.filter((ref) => ref.deref()).length, await chain);`,
    { flags: ["--expose-gc"] },
  );
  expect(stdout).toBe("5 0 Ok(1)\n");
});

test("a Result prints for a caller that passes no function to print with", () => {
  expect(ok({ a: 1 })[Symbol.for("nodejs.util.inspect.custom")]()).toBe('Ok({"a":1})');
});

test("the ESM and CommonJS builds chain, await and format each other's values", () => {
  const { stdout, stderr } = script(`
    import { createRequire } from "node:module";
    const other = createRequire(process.cwd() + "/")("faultline");
    const NotFound = defineFault("NotFound");
    const theirs = other.at(other.defineFault("NotFound")(), other.span(other.source("abc", "f"), 1));
    const result = other.ok(1);
    console.log(other.ok !== ok, isResult(result), (await ok(0).then(async () => result)) === result);
    console.log(await ok(1).then((n) => other.wrap(Promise.resolve(n))).then(other.ok), await all([result, other.wrap(Promise.resolve(2))]));
    console.log(gen(function* () { return yield* result; }), NotFound.is(other.err(theirs).context("x").error));
    console.log(formatSnippet(propagate(theirs)));`);
  expect(stderr + stdout).toBe("true true true\nOk(1) Ok([ 1, 2 ])\nOk(1) true\nError: NotFound (at f:1:2)\n\n> abc\n");
});

test("a step added to a cached chain sees the store of the code that added it, as with a promise", async () => {
  const store = new AsyncLocalStorage<string>();
  for (const pause of [undefined, () => Promise.resolve(), () => sleep(1)]) {
    const promise = store.run("first", () => later(0, 10));
    const chains = [0, 1, 2].map(() => store.run("first", () => wrap(promise)));
    const failed = store.run("first", () => wrap(promise).map(boom));
    if (pause) await pause();
    const read = () => store.getStore();
    const seen = await store.run("second", () =>
      Promise.all([
        promise.then(read),
        chains[0].map(read).must(),
        chains[1]
          .map(async () => 0)
          .map(read)
          .must(),
        chains[2].match({ ok: read, err: read }),
        new Promise(
          (resolve) =>
            void failed
              .always(() => resolve(read()))
              .toPromise()
              .catch(String),
        ),
      ]),
    );
    expect(seen).toEqual(new Array(5).fill("second"));
  }
});

test("any call of then with two arguments is a promise's", async () => {
  for (const chain of [err(1), errAsync(1)] as any[]) {
    for (const second of [undefined, null]) expect(await chain.then((result) => result.error, second)).toBe(1);
  }
});

test("ok, value and error of a pending chain say to await", () => {
  const sideEffect: () => void = async () => {};
  const chain = ok(1).onSuccess(sideEffect);
  for (const key of ["ok", "value", "error"]) expect(() => chain[key]).toThrow(`write (await result).${key}`);
});

test("okAsync, errAsync and asyncResultFn are really pending, and toPromise is native", async () => {
  const counter = {
    base: 10,
    add: asyncResultFn(async function (this: any, n: number) {
      return ok(this.base + n);
    }),
  };
  const chains = [okAsync(1), errAsync(2), counter.add(3)];
  expect(chains.filter(isResult)).toEqual([]);
  const promises = [...chains, err(4)].map((chain) => chain.toPromise());
  expect(promises.filter((promise) => promise instanceof Promise)).toHaveLength(4);
  expect(await Promise.all(promises)).toEqual([ok(1), err(2), ok(13), err(4)]);
});

test("random trees of steps give the values, stores and unhandled rejections that plain promises give", () => {
  const { differences, rejections } = JSON.parse(output(process.execPath, [join(__dirname, "differential.mjs")]));
  expect(differences).toEqual([]);
  expect(rejections).toBeGreaterThan(1000);
});

test("the Result that two-argument then gives can take a step", async () => {
  expect(await (okAsync(1) as any).then((result) => result.then((n) => ok(n + 1)), boom)).toBeOk(2);
});

test("a recursion 100,000 deep works, with context at each level, and holds no more memory than promises do", () => {
  const { stdout, stderr } = script(
    `const down = (n) => okAsync().then(() => (n ? down(n - 1) : err(fault("end")))).context("level");
    console.log(rootCause((await down(100_000)).error).message);
    async function bytesPerTurn(start) {
      let used;
      const heap = () => (gc(), process.memoryUsage().heapUsed);
      const poll = (n) => start().then(() => (n ? poll(n - 1) : ((used = heap()), start())));
      const before = heap();
      await poll(100_000);
      return (used - before) / 100_000;
    }
    console.log((await bytesPerTurn(okAsync)) < 1.2 * (await bytesPerTurn(() => Promise.resolve())));`,
    { flags: ["--expose-gc"], timeout: 30_000 },
  );
  expect(stderr + stdout).toBe("end\ntrue\n");
});
