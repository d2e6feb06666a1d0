import { err, gen, ok, wrap } from "faultline";
import { boom, later, sleep } from "../support/async.js";

test("yield* gives values, and the body may return a Result or a plain value", () => {
  expect(
    gen(function* () {
      return (yield* ok(1)) + (yield* ok(2));
    }),
  ).toBeOk(3);
  expect(
    gen(function* () {
      return err(yield* ok("no"));
    }),
  ).toBeErr("no");
  expect(
    gen(function* () {
      yield* err("first");
      boom();
    }),
  ).toBeErr("first");
  expect(
    gen(function* () {
      return yield* gen(function* () {
        return yield* ok(4);
      });
    }),
  ).toBeOk(4);
});

test("async and sync generators both take AsyncResults", async () => {
  expect(
    await gen(async function* () {
      return (yield* wrap(later(1))) + (yield* await later(ok(2))) + (yield* ok(3));
    }),
  ).toBeOk(6);
  expect(
    await gen(function* () {
      return (yield* wrap(later(1))) + (yield* ok(3));
    }),
  ).toBeOk(4);
  expect(
    await gen(async function* () {
      return err("returned");
    }),
  ).toBeErr("returned");
  expect(
    await gen(function* () {
      return later(ok(5));
    }),
  ).toBeOk(5);
});

test("finally and using run on an Err, and are awaited", async () => {
  const log: string[] = [];
  const sync = gen(function* () {
    using _handle = { [Symbol.dispose]: () => log.push("disposed") };
    try {
      yield* err("first");
    } finally {
      log.push(yield* ok("finally"));
      yield* err("second");
    }
  });
  const async = gen(async function* () {
    await using _handle = { [Symbol.asyncDispose]: () => sleep(2).then(() => void log.push("async disposed")) };
    try {
      yield* wrap(later(1)).then(() => err("first"));
    } finally {
      log.push(yield* wrap(later("async finally", 2)));
    }
  });
  expect([sync, await async]).toEqual([err("first"), err("first")]);
  expect(log).toEqual(["finally", "disposed", "async finally", "async disposed"]);
});

test("a throw reaches the caller, through the body's finally", async () => {
  let isClean = false;
  expect(() =>
    gen(function* () {
      boom();
    }),
  ).toThrow("boom");
  const failing = gen(async function* () {
    try {
      yield* wrap(later(1)).map(boom);
    } finally {
      isClean = true;
    }
  });
  await expect(failing).rejects.toThrow("boom");
  expect(isClean).toBe(true);
});

test("misuse says what to write", () => {
  expect(() =>
    gen(function* () {
      yield ok(1);
    } as any),
  ).toThrow("write const value = yield* result");
  expect(() => gen((() => 5) as any)).toThrow("write gen(function* ()");
});

test("data that holds the brand of a Result is still data", async () => {
  const data = JSON.parse('{"~result":true,"ok":false,"error":"forged"}');
  expect(
    gen(function* () {
      return data;
    }),
  ).toBeOk(data);
  expect(
    await gen(async function* () {
      return data;
    }),
  ).toBeOk(data);
  expect(ok(1).map(() => data)).toBeOk(data);
});

test("the second argument is the generator's `this`", async () => {
  const self = { count: 2 };
  const plain = gen(function* () {
    return this.count + (yield* ok(1));
  }, self);
  const waiting = gen(async function* () {
    await sleep(0);
    return yield* ok(this);
  }, self);
  const without = gen(function* () {
    return yield* ok(this);
  });
  expect(plain).toBeOk(3);
  expect(await waiting.must()).toBe(self);
  expect(without).toEqual(ok(undefined));
});
