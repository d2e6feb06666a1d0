import { tryGet } from "./safe-read.js";

/** The TypeError that every misuse gets: what was expected, and what to write. */
export function usageError(expected: string, write: string): TypeError {
  return new TypeError(`expected ${expected}: write ${write}`);
}

/** Throws a `usageError`. */
export function throwUsageError(expected: string, write: string): never {
  throw usageError(expected, write);
}

/** Checks that a callback is a function. `name` is the function or method that it was passed to. */
export function expectFunction(value: unknown, name: string): void {
  if (typeof value !== "function") throwUsageError("a function", `${name}(() => …)`);
}

/** Checks an option that counts something: a whole number from 1, or Infinity. */
export function expectCount(value: number, name: string): void {
  const isCount = value === Infinity || (Number.isInteger(value) && value >= 1);
  if (!isCount) throwUsageError(`a whole number from 1 as ${name}`, `{ ${name}: 3 }`);
}

/** Checks a duration or a size: a number from 0. */
export function expectAmount(value: number, name: string, write: string = `{ ${name}: 100 }`): void {
  const isAmount = typeof value === "number" && value >= 0;
  if (!isAmount) throwUsageError(`a number from 0 as ${name}`, write);
}

/** Checks a `signal` option, which may be absent. */
export function expectSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && typeof tryGet(signal, "aborted") !== "boolean") {
    throwUsageError("an AbortSignal", "{ signal: controller.signal }");
  }
}
