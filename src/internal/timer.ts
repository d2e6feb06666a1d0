/**
 * `setTimeout` fires at once when given a longer delay. It is written as a literal because esbuild cannot drop an
 * unused `2 ** 31 - 1` from a bundle.
 */
const LONGEST_DELAY = 0x7fff_ffff;

/** Calls `onTime` after `ms` milliseconds, however many that is. Returns a function that cancels the timer. */
export function startTimer(ms: number, onTime: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = (left: number) => {
    timer = setTimeout(left > LONGEST_DELAY ? () => wait(left - LONGEST_DELAY) : onTime, Math.min(left, LONGEST_DELAY));
  };
  wait(ms);
  return () => clearTimeout(timer);
}

/** Blocks this thread for `ms` milliseconds. */
export function sleepBlocking(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
