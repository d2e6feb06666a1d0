/** Every copy of the package counts on the same object, so their Faults' numbers can be compared. */
const COUNTER = Symbol.for("faultline.counter");

let counter: { made: number } | undefined;

/** Counts the Faults that have been made, which tells whether one is older than a run of `gen`. */
export function faultCounter(): { made: number } {
  if (!counter) {
    counter = (Reflect.get(globalThis, COUNTER) as typeof counter) ?? { made: 0 };
    Reflect.defineProperty(globalThis, COUNTER, { value: counter, configurable: true });
  }
  return counter;
}
