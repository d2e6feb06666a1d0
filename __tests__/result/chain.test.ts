import {
  type AsyncResult,
  asyncResult,
  asyncResultFn,
  defineFault,
  err,
  fault,
  fromNullable,
  fromPair,
  isResult,
  ok,
  wrap,
  wrapFn,
} from "faultline";
import { inspect } from "node:util";
import { boom, later } from "../support/async.js";

const NotFound = defineFault("NotFound");
const same = (result): any => result;

describe.each([
  ["a Result", same],
  ["an AsyncResult", (result): any => asyncResult(later(result))],
])("%s", (_name, start) => {
  test.each(["then", "andThen"])("%s runs a step on Ok and skips it on Err", async (name) => {
    expect(await start(ok(2))[name]((n) => ok(n * 2))).toBeOk(4);
    expect(await start(ok(2))[name](() => err("no"))).toBeErr("no");
    expect(await start(ok(2))[name]((n) => later(ok(n + 1)))).toBeOk(3);
    expect(await start(ok(2))[name]((n) => wrap(later(n + 5)))).toBeOk(7);
    expect(await start(err("no"))[name](boom)).toBeErr("no");
  });

  test("thenFn catches throws and rejections", async () => {
    expect(await start(ok("[1]")).thenFn(JSON.parse)).toBeOk([1]);
    expect(await start(ok(1)).thenFn(boom)).toBeFault({ kind: "Caught", message: "boom" });
    expect(await start(ok(1)).thenFn(async () => boom(), String)).toBeErr("RangeError: boom");
    expect(await start(err(1)).thenFn(boom)).toBeErr(1);
  });

  test("map and mapErr change one side, and wait for a promise", async () => {
    expect(
      await start(ok(1))
        .map((n) => n + 1)
        .mapErr(boom),
    ).toBeOk(2);
    expect(
      await start(err(1))
        .mapErr((n) => n + 1)
        .map(boom),
    ).toBeErr(2);
    expect(await start(ok(1)).map((n) => later(n + 1))).toBeOk(2);
    expect(await start(err(1)).mapErr((n) => later(n + 1))).toBeErr(2);
    expect(await start(ok(1)).map(err)).toBeOk(err(1));
  });

  test("orElse and recover run a step on the error", async () => {
    expect(await start(err(1)).orElse((n) => later(ok(n + 1)))).toBeOk(2);
    expect(await start(ok(1)).orElse(boom).recover("NotFound", boom)).toBeOk(1);
    expect(
      await start(err(NotFound()))
        .context("outer")
        .recover("NotFound", (e) => ok(e.message)),
    ).toBeOk("outer");
    expect(await start(err(NotFound())).recover(["Other", "NotFound"], () => ok(1))).toBeOk(1);
    expect(await start(err(fault("x"))).recover("NotFound", boom)).toBeFault("Fault");
    expect(await start(err({ kind: "NotFound" })).recover("NotFound", boom)).toBeErr({ kind: "NotFound" });
  });

  test("recover takes classes, and lists of them", async () => {
    expect(
      await start(err(new RangeError("x")))
        .recover(TypeError, boom)
        .recover([SyntaxError, RangeError], (e) => ok(e.message)),
    ).toBeOk("x");
    expect(await start(ok(1)).recover(Object, boom)).toBeOk(1);
  });

  test("context takes a message, fields or a function", async () => {
    const cause = NotFound();
    expect(await start(err(cause)).context("a")).toBeFault({ kind: "NotFound", message: "a", cause });
    expect(await start(err("x")).context({ op: "Load" })).toBeFault({ kind: "Caught", op: "Load", message: "x" });
    expect(await start(err(7)).context((n) => `got ${n}`)).toBeFault({ message: "got 7", cause: 7 });
    expect(await start(ok(1)).context(boom)).toBeOk(1);
    expect(await start(err(null)).context("a")).toBeErr(null);
  });

  test("side effects give the same Result, and async ones are awaited", async () => {
    for (const result of [ok(1), err(2)]) {
      const seen: unknown[] = [];
      const record = (value) => later(value, 2).then(() => seen.push(value));
      expect(
        await start(result)
          .onSuccess(record)
          .onError(record)
          .always(() => seen.push("end")),
      ).toBe(result);
      expect(seen).toEqual([result.ok ? 1 : 2, "end"]);
    }
  });

  test("or, unwrap and match end a chain", async () => {
    const branches = { ok: (n) => `ok ${n}`, err: (n) => `err ${n}` };
    expect([await start(ok(undefined)).or(5), await start(err(1)).or(5)]).toEqual([undefined, 5]);
    expect([await start(ok(1)).unwrap(), await start(err(2)).unwrap()]).toEqual([
      [1, undefined],
      [undefined, 2],
    ]);
    expect([await start(ok(1)).match(branches), await start(err(2)).match(branches)]).toEqual(["ok 1", "err 2"]);
  });

  test("must throws an Error as it is, and anything else as a cause", async () => {
    const thrownBy = (error, message?) => (async () => await start(err(error)).must(message))().catch((e) => e);
    const error = new TypeError("bad");
    expect(await start(ok(1)).must()).toBe(1);
    expect(await thrownBy(error)).toBe(error);
    expect(await thrownBy("text")).toBeFault({ kind: "Caught", message: "text", cause: "text" });
    expect(await thrownBy(undefined)).toBeFault({ message: "undefined" });
    expect(await thrownBy(error, "needed")).toBeFault({ message: "needed", cause: error });
  });

  test.each(["then", "map", "onSuccess", "always", "mapErr", "orElse", "onError"])(
    "a throw in %s reaches the caller",
    async (name) => {
      const result = ["then", "map", "onSuccess"].includes(name) ? ok(1) : err(1);
      await expect(async () => await start(result)[name](boom).map(same).orElse(ok)).rejects.toThrow("boom");
    },
  );

  test("recover picks by a defined kind, a code or a class among the causes", async () => {
    const Locked = defineFault("Locked");
    const taken = Object.assign(new RangeError("taken"), { code: "23505" });
    const errors = [
      NotFound({ id: 1 }),
      Locked(),
      fault("a", { cause: new Error("b", { cause: taken }) }),
      taken,
      "text",
      null,
    ];
    const picked = async (wanted) => {
      const results = errors.map((e) =>
        start(err(e))
          .context("outer")
          .recover(wanted, () => ok()),
      );
      return (await Promise.all(results)).flatMap((result, index) => (result.ok ? index : []));
    };
    expect(await picked(NotFound)).toEqual([0]);
    expect(await picked([NotFound, "Locked"])).toEqual([0, 1]);
    expect(await picked({ code: "23505" })).toEqual([2, 3]);
    expect(await picked({ cause: RangeError })).toEqual([2, 3]);
    expect(await picked({ code: "23505", cause: TypeError })).toEqual([]);
    expect(await picked({ code: "23503", cause: RangeError })).toEqual([]);
    expect(await start(ok(1)).recover({ cause: Object }, boom)).toBeOk(1);
  });

  test("must throws what its function returns", async () => {
    const cause = new RangeError("theirs");
    await expect(async () => await start(err(fault("ours", cause))).must((e) => e.cause)).rejects.toBe(cause);
    expect(await start(ok(1)).must(boom)).toBe(1);
  });

  test("mustErr gives the error, and shows the value of an Ok", async () => {
    expect(await start(err("no")).mustErr()).toBe("no");
    await expect(async () => await start(ok({ id: 7 })).mustErr()).rejects.toBeFault({
      message: 'expected an Err: got Ok({"id":7})',
    });
    await expect(async () => await start(ok(1)).mustErr("it must fail")).rejects.toThrow("it must fail: got Ok(1)");
  });

  test.each([
    [(r) => r.then(() => 5), /ok\(value\), or use map or thenFn/],
    [(r) => r.then(() => undefined), /map or thenFn/],
    [(r) => r.then(async () => ({ ok: true, value: 5 })), /map or thenFn/],
    [(r) => r.then(ok(1)), /write then\(\(\) => …\)/],
    [(r) => r.map(5), /write map\(/],
    [(r) => r.thenFn(same, "text"), /mapError/],
    [(r) => r.match({ ok: same }), /write match/],
    [(r) => r.andThrough(5), /write andThrough/],
    [(r) => r.andThrough(() => 5), /expected a Result/],
    [(r) => r.ensure(Boolean, "an error"), /write ensure/],
    [(r) => r.orWith(5), /write orWith/],
    [() => asyncResultFn(5 as any), /write asyncResultFn/],
    [() => asyncResultFn((() => 5) as any)(), /promise of a Result/],
    [(r) => r.recover(same, same), /write recover\("Kind"/],
    [(r) => r.recover({}, same), /write recover\("Kind"/],
    [(r) => r.recover({ cause: "text" }, same), /write recover\("Kind"/],
    [(r) => r.then(err).context(5), /a message or fields/],
    [(r) => r.then(err).context(async () => "late"), /a message or fields/],
  ])("misuse says what to write: %s", async (use, hint) => {
    const attempt = (async () => await use(start(ok(1))))();
    await expect(attempt).rejects.toThrow(TypeError);
    await expect(attempt).rejects.toThrow(hint);
  });
});

test.each([
  ["fromPair([value, error])", () => fromPair({ data: 1, error: "no" } as any)],
  ["fromNullable(value, () => fault(…))", () => fromNullable(1, "no id" as any)],
])("a constructor that is misused says to write %s", (hint, misuse) => {
  expect(misuse).toThrow(TypeError);
  expect(misuse).toThrow(`write ${hint}`);
});

test("a step that is not a function is refused on an Err too", () => {
  expect(() => err("no").andThen(5 as any)).toThrow(TypeError);
});

describe("wrap", () => {
  test("takes a chain alike whether or not its async step was skipped", async () => {
    const chain = (start: AsyncResult<number, string>) => start.then(async () => err("late"));
    expect(await wrap(chain(ok(1)))).toBeOk(err("late"));
    expect(await wrap(chain(err("early")))).toBeOk(err("early"));
  });

  test("calls the function now, and stays sync", () => {
    expect(wrap(() => 1)).toBeOk(1);
    expect(wrap(() => err(1))).toBeOk(err(1));
    expect(wrap(boom)).toBeFault({ kind: "Caught", cause: new RangeError("boom") });
    expect(wrap(boom, () => "mapped")).toBeErr("mapped");
  });

  test("takes promises and thenables", async () => {
    expect(await wrap(later(1))).toBeOk(1);
    expect(await wrap({ then: (resolve) => resolve(2) } as PromiseLike<number>)).toBeOk(2);
    expect(await wrap(Promise.reject("no"))).toBeFault({ kind: "Caught", message: "no" });
    expect(await wrap((): Promise<number> => boom()).map(same)).toBeFault({ message: "boom" });
  });

  test("keeps a thrown Fault as the cause", () => {
    const cause = NotFound();
    expect(wrap(() => err(cause).must())).toBeFault({ kind: "Caught", cause });
  });

  test("does not catch a throw in mapError", async () => {
    expect(() => wrap(boom, boom)).toThrow("boom");
    await expect(wrap(Promise.reject(1), boom)).rejects.toThrow("boom");
  });

  test("refuses a value that was already computed", () => {
    expect(() => wrap(5 as any)).toThrow(new TypeError("expected a function or a promise: write wrap(() => …)"));
  });

  test("wrapFn keeps parameters and this", () => {
    const counter = {
      base: 10,
      add: wrapFn(function (this: any, a: number, b: number) {
        return b ? this.base + a + b : boom();
      }),
    };
    expect(counter.add(1, 2)).toBeOk(13);
    expect(counter.add(1, 0)).toBeFault("Caught");
  });
});

test("fromPair and fromNullable treat only null and undefined as absent", () => {
  expect([fromPair([1, null]), fromPair([1, undefined]), fromPair([1, 0]), fromPair([1, ""])]).toEqual([
    ok(1),
    ok(1),
    err(0),
    err(""),
  ]);
  expect([0, "", false, null, undefined].map((value) => fromNullable(value, () => "gone"))).toEqual([
    ok(0),
    ok(""),
    ok(false),
    err("gone"),
    err("gone"),
  ]);
});

test("each Result keeps its state and payload, and toEqual tells them apart", () => {
  const make = () => [
    ok(undefined),
    err(undefined),
    err(null),
    err(0),
    ok(0),
    ok(1),
    ok(2),
    err(1),
    err(2),
    ok(new Set([1])),
    ok(new Set([2])),
    err(fault("a")),
    err(fault("b")),
  ];
  make().forEach((left, i) =>
    make().forEach((right, j) => (i === j ? expect(left).toEqual(right) : expect(left).not.toEqual(right))),
  );
  const promise = later(1);
  expect(ok(promise).value).toBe(promise);
});

test("a Result is one small object with guards and JSON", () => {
  expect([Object.keys(ok(1)), Object.keys(err(1))]).toEqual([
    ["ok", "value"],
    ["ok", "error"],
  ]);
  expect([ok(1).isOk(), ok(1).isErr(), err(1).isOk(), err(1).isErr(), ok(1).error, err(1).value]).toEqual([
    true,
    false,
    false,
    true,
    undefined,
    undefined,
  ]);
  expect(JSON.stringify([ok(1), err("no")])).toBe('[{"ok":true,"value":1},{"ok":false,"error":"no"}]');
  expect([ok(1), err(1)].map(isResult)).toEqual([true, true]);
  expect([{ ok: true, value: 1 }, { ok: true, "~result": true }, null, wrap(later(1))].filter(isResult)).toEqual([]);
});

test("console.log shows Ok(…) or Err(…), even through a cycle", () => {
  expect([inspect(ok({ a: 1 })), inspect(err("no"))]).toEqual(["Ok({ a: 1 })", "Err('no')"]);
  expect(inspect(err(fault("gone", { trace: false })))).toBe("Err(Fault: gone)");
  const cycle: any = {};
  cycle.result = ok(cycle);
  expect(inspect(cycle.result, { depth: null })).toMatch(/^Ok\(\{\s+result: Ok\(/);
});
