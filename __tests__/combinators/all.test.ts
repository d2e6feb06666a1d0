import { all, collect, err, ok, partition, wrap } from "faultline";
import { boom, later, never } from "../support/async.js";

test("all keeps the shape, and stays sync when every item is", () => {
  expect([all([]), all({}), all([ok(1), ok("a")]), all({ a: ok(1), b: ok(2) })]).toEqual([
    ok([]),
    ok({}),
    ok([1, "a"]),
    ok({ a: 1, b: 2 }),
  ]);
  expect(all([ok(1), err("first"), err("second")])).toBeErr("first");
  expect(Object.keys(all(Object.fromEntries([["__proto__", ok(1)]])).must())).toEqual(["__proto__"]);
});

test("all takes AsyncResults and promises, and gives the first error in the items' order", async () => {
  expect(await all({ a: ok(1), b: wrap(later(2)), c: later(ok(3)) })).toBeOk({ a: 1, b: 2, c: 3 });
  expect(await all([later(err("slow"), 10), later(err("fast")), never()])).toBeErr("slow");
});

test("collect gives every error, and partition both sides", async () => {
  expect([collect([ok(1), ok(2)]), collect({ a: err(1), b: ok(2), c: err(undefined) })]).toEqual([
    ok([1, 2]),
    err([1, undefined]),
  ]);
  expect(await collect([later(err(1), 5), err(2), wrap(later(3))])).toBeErr([1, 2]);
  expect(partition([ok(1), err("a"), ok(2)])).toEqual([[1, 2], ["a"]]);
  expect(await partition([later(ok(1)), err("a")])).toEqual([[1], ["a"]]);
});

test("a million items need no recursion", async () => {
  const items = Array.from({ length: 1_000_000 }, (_, n) => ok(n));
  expect(all(items).must()[999_999]).toBe(999_999);
  expect(await all([later(ok(-1)), ...items]).map((values) => values.length)).toBeOk(1_000_001);
});

test("a throw reaches the caller without waiting for the rest", async () => {
  await expect(all([never(), later(1).then(boom), later(2).then(boom)])).rejects.toThrow("boom");
});

test("misuse says what to write", async () => {
  for (const items of [5, null, ok([]), later([]), [1], new Array(2), { a: "text" }] as any[])
    expect(() => all(items)).toThrow(/write /);
  await expect(collect([later(1) as any])).rejects.toThrow(TypeError);
});

test("a Set or a Map's values is a list, and not a record with no fields", () => {
  const results = new Map<string, any>([
    ["a", ok(1)],
    ["b", err("no")],
  ]);
  expect(all(new Set([ok(1), ok(2)]) as any)).toBeOk([1, 2]);
  expect(collect(results.values() as any)).toBeErr(["no"]);
});
