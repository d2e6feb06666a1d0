import { any, err, ok } from "faultline";
import { boom, later, never } from "../support/async.js";
import { script } from "../support/process.js";

test("gives the first Ok in time, as Promise.any does", async () => {
  const plan = [
    [true, 30],
    [false, 1],
    [true, 10],
  ] as const;
  const control = Promise.any(plan.map(([isOk, ms]) => later(ms, ms).then((value) => (isOk ? value : boom()))));
  expect(await any([never(), ...plan.map(([isOk, ms]) => later(isOk ? ok(ms) : err(ms), ms))])).toBeOk(await control);
});

test("gives every error in the items' order, and stays sync when they are", async () => {
  expect(await any([later(err(1), 10), err(2), later(err(3))])).toBeErr([1, 2, 3]);
  expect([any([err(1), ok(2), ok(3)]), any({ a: err(1) }), any([])]).toEqual([ok(2), err([1]), err([])]);
});

test("a throw before the first Ok reaches the caller, and one after it does not go unhandled", async () => {
  await expect(any([later(1).then(boom), later(ok(1), 10)])).rejects.toThrow("boom");
  expect(script("console.log(await any([ok(1), Promise.reject(2), Promise.resolve(3)]))")).toEqual({
    status: 0,
    stdout: "Ok(1)\n",
    stderr: "",
  });
});

test("misuse says what to write", () => {
  expect(() => any(ok(1) as any)).toThrow("write any([first, second])");
  expect(() => any([1] as any)).toThrow("write ok(value)");
});
