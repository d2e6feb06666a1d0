import { misuse } from "./misuse.js";
import { read } from "./read.js";

/** Checks an option that counts something: a whole number from 1, or Infinity. */
export function expectCount(value: number, name: string): void {
  if (!(value >= 1) || !(Number.isInteger(value) || value === Infinity))
    misuse(`a whole number from 1 as ${name}`, `{ ${name}: 3 }`);
}

/** Checks a duration or a size: a number from 0. */
export function expectAmount(value: number, name: string, write: string = `{ ${name}: 100 }`): void {
  if (typeof value !== "number" || !(value >= 0)) misuse(`a number from 0 as ${name}`, write);
}

/** Checks a `signal` option, which may be absent. */
export function expectSignal(signal: AbortSignal | undefined): void {
  if (signal !== undefined && typeof read(signal, "aborted") !== "boolean")
    misuse("an AbortSignal", "{ signal: controller.signal }");
}
