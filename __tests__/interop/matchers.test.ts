import { err, fault, ok, wrap } from "faultline";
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
