import { each, err, ok, wrap } from "faultline";
import { getEventListeners } from "node:events";
import { setTimeout as wait } from "node:timers/promises";
import { boom, later, never, sleep } from "../support/async.js";
import { script } from "../support/process.js";

function* naturals(log: string[] = []) {
  try {
    for (let n = 0; ; n++) yield n;
  } finally {
    log.push("closed");
  }
}

test("stays sync when the source and the tasks are", () => {
  expect(each(new Set(["a", "b"]), (item, index) => ok(item + index))).toBeOk(["a0", "b1"]);
  expect(each([], boom)).toBeOk([]);
  const log = [];
  expect(each(naturals(log), (n) => (n < 100_000 ? ok(n) : err(n)))).toBeErr(100_000);
  expect(log).toEqual(["closed"]);
});

test.each([1, 3, Infinity])("reads lazily, holds %d in flight, and keeps the order", async (concurrency) => {
  let [inFlight, most] = [0, 0];
  async function* source() {
    for (const ms of [30, 10, 20, 5, 5, 5]) {
      most = Math.max(most, ++inFlight);
      yield ms;
    }
  }
  expect(await each(source(), (ms) => sleep(ms).then(() => (inFlight--, ok(ms))), { concurrency })).toBeOk([
    30, 10, 20, 5, 5, 5,
  ]);
  expect(most).toBe(Math.min(concurrency, 6));
});

test("after an Err it starts no more, aborts the signal, and waits for those under way", async () => {
  const log: string[] = [];
  const task = async (n, _index, signal) => {
    if (n === 1) return err("failed");
    await sleep(10);
    log.push(`${n} aborted: ${signal.aborted}`);
    return err("later");
  };
  expect(await each(naturals(log), task, { concurrency: 3 })).toBeErr("failed");
  expect(log).toEqual(["closed", "0 aborted: true", "2 aborted: true"]);
});

test("a task that rejects because it was aborted does not hide the Err, but a bug does", async () => {
  expect(
    await each([0, 1], (n, _, signal) => (n ? later(err("cause")) : wait(5000, ok(0), { signal })), { concurrency: 2 }),
  ).toBeErr("cause");
  await expect(
    each([0, 1], (n) => (n ? later(err("cause")) : sleep(10).then(boom)), { concurrency: 2 }),
  ).rejects.toThrow("boom");
});

test("an abort stops the run, even on a stalled source, and leaves no listener", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  expect(await each([1], (n) => wrap(later(n)), { signal })).toBeOk([1]);
  const running = each({ [Symbol.asyncIterator]: () => ({ next: never }) }, boom, { signal });
  controller.abort("enough");
  expect(await running).toBeFault({ kind: "Aborted", cause: "enough" });
  expect(each([1], boom, { signal })).toBeFault("Aborted");
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

test("a throw in a task or in the source reaches the caller", async () => {
  async function* broken() {
    yield 1;
    boom();
  }
  expect(() => each([1], boom)).toThrow("boom");
  await expect(each(broken(), ok)).rejects.toThrow("boom");
  await expect(each([1], (async () => 5) as any)).rejects.toThrow(/expected a Result/);
});

test("nothing goes unhandled or warns when many items fail at once", () => {
  const { stdout, stderr } = script(`
    const bug = async (n, index, signal) => { signal?.addEventListener("abort", () => {}); await 0; throw "bug"; };
    const many = Array.from({ length: 50 });
    for (const start of [() => each(many, bug, { concurrency: 50 }), () => all(many.map(() => bug())), () => collect(many.map(() => bug()))]) {
      try { await start(); } catch (e) { console.log(e); }
    }
    console.log(await all([err(1), bug()]), (await timeout((signal) => new Promise((_, no) => (signal.onabort = no)), 1)).error.kind);`);
  expect(stderr + stdout).toBe("bug\nbug\nbug\nErr(1) Timeout\n");
});

test.each([0, -1, NaN, 1.5, "2"])("a concurrency of %p is a TypeError", (concurrency: any) => {
  expect(() => each([], ok, { concurrency })).toThrow(
    new TypeError("expected a whole number from 1 as concurrency: write { concurrency: 3 }"),
  );
});

test("a task that has finished is never aborted, and its listeners do not add up", async () => {
  const signals: AbortSignal[] = [];
  const task = async (n, _index, signal) => (signals.push(signal), n < 14 ? ok(n) : err(n));
  expect(await each(naturals(), task)).toBeErr(14);
  expect([new Set(signals).size, signals.filter((signal) => signal.aborted)]).toEqual([15, []]);
});

test("many calls on one signal share a listener, and are all aborted", () => {
  const { stdout, stderr } = script(`
    const controller = new AbortController(), { signal } = controller;
    const start = () => [retry(() => err(1), { signal }), each([1], () => okAsync(), { signal })];
    const chains = Array.from({ length: 50 }, start).flat();
    controller.abort();
    console.log([...new Set((await Promise.all(chains)).map(({ error }) => error.kind))].join());`);
  expect(stderr + stdout).toBe("Aborted\n");
});

test("a task that throws the reason that it was aborted with does not hide the abort", async () => {
  const controller = new AbortController();
  const reason = new RangeError("shutting down");
  const untilAborted = (_item, _index, signal: AbortSignal) =>
    new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
  const running = each([1], untilAborted, { signal: controller.signal });
  controller.abort(reason);
  expect(await running).toBeFault({ kind: "Aborted", cause: reason });
});

test("a string's items are its characters", () => {
  expect(each("a😀", (character) => ok(character))).toBeOk(["a", "😀"]);
});

test("misuse says what to write", () => {
  for (const [items, task] of [
    [5, ok],
    [{ a: 1 }, ok],
    [ok([1]), ok],
    [later([1]), ok],
    [[], undefined],
  ] as any[][])
    expect(() => each(items, task)).toThrow("write each(items, (item) => …)");
});

test("an item that arrives after an Err gets no task", async () => {
  const started: number[] = [];
  async function* slow() {
    yield 1;
    yield await later(2, 10);
  }
  const task = async (n: number) => (started.push(n), await sleep(), err(n));
  expect(await each(slow(), task, { concurrency: 2 })).toBeErr(1);
  await sleep(20);
  expect(started).toEqual([1]);
});
