import { ok } from "faultline";
import { join } from "node:path";
import { output } from "../support/process.js";

test.each(["global", "imported"])("React Native's Promise gives the Results, as with neverthrow: %s", (mode) => {
  const program = join(__dirname, "promise-package.mjs");
  const { ours, control } = JSON.parse(output(process.execPath, [program, mode], { timeout: 30_000 }));
  expect(ours.all).toEqual(["Ok(2)", "Err(2)", "Ok(6)", "Err(4)", "Ok(10)", "Err(6)", "Err(7)", "Ok(16)"]);
  expect(ours).toEqual(control);
});

test("a native promise hands on the very same Result", async () => {
  const result = ok(1);
  expect((await Promise.all([result]))[0]).toBe(result);
});
