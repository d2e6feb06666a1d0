/** setTimeout fires at once when given more than this. A literal, as esbuild keeps an unused `2 ** 31 - 1`. */
const LONGEST_DELAY = 0x7fff_ffff;

/** Calls back after any number of milliseconds, unless the function it returns is called first. */
export function startTimer(ms: number, onTime: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = (left: number) => {
    timer = setTimeout(left > LONGEST_DELAY ? () => wait(left - LONGEST_DELAY) : onTime, Math.min(left, LONGEST_DELAY));
  };
  wait(ms);
  return () => clearTimeout(timer);
}

/** Stops this thread for a while. */
export function sleepBlocking(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}
