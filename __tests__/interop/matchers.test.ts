import { err, fault, ok, secret, source, span, wrap } from "faultline";
import { later } from "../support/async.js";

const e = fault("no user 7", { op: "Find", details: { id: 7, table: "users" }, helps: ["look again"] });

test("each matcher passes only on what it names", () => {
  const cases: [unknown, string, unknown[], boolean][] = [
    [ok(1), "toBeOk", [], true],
    [ok({ a: 1 }), "toBeOk", [{ a: expect.any(Number) }], true],
    [ok(1), "toBeOk", [undefined], false],
    [ok(new Set([1])), "toBeOk", [new Set([2])], false],
    [err(1), "toBeOk", [], false],
    [{ ok: true, value: 1 }, "toBeOk", [], false],
    [err(1), "toBeErr", [1], true],
    [err(1), "toBeErr", [2], false],
    [ok(1), "toBeErr", [], false],
    [e, "toBeFault", ["Fault"], true],
    [e, "toBeFault", ["Other"], false],
    [err(e), "toBeFault", [{ op: "Find", message: /user \d/, details: { id: 7 } }], true],
    [e, "toBeFault", [{ details: { id: 8 } }], false],
    [e, "toBeFault", [{ message: /other/ }], false],
    [ok(e), "toBeFault", [], false],
    [new Error("x"), "toBeFault", [], false],
  ];
  for (const [received, name, args, passes] of cases) {
    const outcomes = [expect(received), expect(received).not].map(
      (assertion) => wrap(() => assertion[name](...args)).ok,
    );
    expect([name, args, outcomes]).toEqual([name, args, [passes, !passes]]);
  }
});

test("they work with .resolves, and refuse a chain that was not awaited", async () => {
  await expect(wrap(later(1))).resolves.toBeOk(1);
  await expect(later(err(e))).resolves.not.toBeOk();
  expect(() => expect(wrap(later(1))).not.toBeErr()).toThrow("write await expect(chain).resolves.toBeErr()");
});

test("a failure prints the diagnostic", () => {
  expect(() => expect(err(e)).toBeOk()).toThrow("error: no user 7\n   = help: look again\n   = op: Find");
});

test("a Fault is compared on every field and cause, and not on where it was made", () => {
  const file = source("one two", "f");
  const base = { details: { id: 1 }, labels: [{ span: span(file, 0, 3) }], cause: fault("inner") };
  const changes = [
    { reason: "r" },
    { op: "o" },
    { category: "c" },
    { code: 1 },
    { status: 400 },
    { url: "u" },
    { severity: "warning" as const },
    { details: { id: 1, more: 2 } },
    { notes: ["n"] },
    { helps: ["h"] },
    { related: [fault("r")] },
    { labels: [{ span: span(file, 4, 7) }] },
    { cause: fault("inner", { code: 1 }) },
    { cause: new Error("inner") },
    { cause: undefined },
  ];
  const one = fault("x", base);
  expect(one).toBeFault(fault("x", { ...base, trace: false }));
  for (const other of changes.map((change) => fault("x", { ...base, ...change }))) {
    for (const [a, b] of [
      [one, other],
      [other, one],
    ]) {
      expect(a).not.toBeFault(b);
      expect(err([a])).not.toBeErr([b]);
      expect(ok({ a })).not.toBeOk({ a: b });
    }
  }
});

test("errors whose causes form a cycle are compared, and shown", () => {
  const loop = (message: string) => {
    const error: any = new Error(message);
    return fault("x", { cause: (error.cause = error) });
  };
  expect(loop("a")).toBeFault(loop("a"));
  expect(() => expect(loop("a")).toBeFault(loop("b"))).toThrow('"message": "b"');
});

test.each([404, null, undefined, true, {}, [], /x/, new Error("x"), String].map((value) => [value]))(
  "toBeFault(%p) describes nothing",
  (argument: any) => {
    expect(() => expect(e).toBeFault(argument)).toThrow(/^expected a kind.*write toBeFault/);
  },
);

test("Faults whose secrets differ are not equal, and neither secret is shown", () => {
  const withToken = (value) => fault("denied", { details: { token: secret(value) } });
  expect(err(withToken("hunter2"))).toBeErr(withToken("hunter2"));
  for (const check of [
    () => expect(err(withToken("hunter2"))).toBeErr(withToken("hunter3")),
    () => expect(withToken("hunter2")).toBeFault({ details: { token: secret("hunter3") } }),
  ])
    expect(wrap(check).error!.message).toEqual(expect.not.stringMatching(/hunter\d/));
});
