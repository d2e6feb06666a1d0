import { err, ok, viaThrow } from "faultline";
import { join } from "node:path";
import { boom, later } from "../support/async.js";
import { output, QUICK_WASM, script } from "../support/process.js";

test("against a real database, only an Ok commits, and each failure comes back as what it was", () => {
  expect(JSON.parse(output(process.execPath, [QUICK_WASM, join(__dirname, "transactions.mjs")]))).toEqual({
    commit: ["inserted", 1],
    "an Err": ["the same Err", 0],
    "a throw": ["RangeError: bug", 0],
    "a failing commit": ["Caught 23505", 0],
    "an Err that the host wraps": ["the same Err", 0],
    "a throw that the host wraps": ["RangeError: bug", 0],
    "an Err, then a failing rollback": ["refused, and rollback failed", 0],
    "a throw, then a failing rollback": ["SuppressedError: rollback failed", 0],
    "an Err, then a second run that works": ["inserted", 1],
    "an Err, then a second run whose commit fails": ["Caught 23505", 0],
    "a failing commit, then an Err": ["the same Err", 0],
  });
});

test("it stays sync when the host and the work are, and gives the host's value", () => {
  const failed = err(undefined);
  expect(
    viaThrow(
      (run) => run(2) + 1,
      (n: number) => ok(n * 2),
    ),
  ).toBeOk(5);
  expect(
    viaThrow(
      (run) => run(),
      () => failed,
    ),
  ).toBe(failed);
  expect(viaThrow(boom, () => ok())).toBeFault({
    kind: "Caught",
    message: "boom",
    location: expect.objectContaining({ file: __filename }),
  });
  expect(() => viaThrow((run) => run(), boom)).toThrow("boom");
});

test("an Err is not lost on a host that swallows it, does not wait, or runs the work side by side", async () => {
  expect(
    await viaThrow(
      (run) => run().catch(() => 0),
      async () => err("no"),
    ),
  ).toBeErr("no");
  expect(script('console.log(await viaThrow((run) => void run(), async () => err("no")))')).toEqual({
    status: 0,
    stdout: "Err('no')\n",
    stderr: "",
  });
  const both = async (run) => {
    const [first] = await Promise.allSettled([run(1), run(5)]);
    throw (first as PromiseRejectedResult).reason;
  };
  expect(await viaThrow(both, (ms: number) => later(ms === 1 ? err("first") : ok(), ms))).toBeErr("first");
});

test("misuse says what to write", () => {
  expect(() => viaThrow(boom, 5 as any)).toThrow("write viaThrow((run) =>");
  expect(() => viaThrow((run) => run(), (() => 5) as any)).toThrow("expected a Result");
});

test("a host that calls back later with a `commit`, as Knex does, is given a promise even by sync work", async () => {
  const given = (transaction: object) =>
    viaThrow(
      (run: (transaction: object) => unknown) => later(0).then(() => run(transaction) instanceof Promise),
      () => ok(1),
    );
  expect([await given({ commit() {} }), await given({})]).toEqual([ok(true), ok(false)]);
});
