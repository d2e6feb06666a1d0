/** A writer that is also an Error, whose `message` is all that was written. */
export interface Collector extends Error {
  /** Adds text to `message`. */
  write(text: string): void;
}

/**
 * A writer for tests. It is also an Error, whose `message` is all that was written.
 * @example
 * const writer = collector();
 * report("disk full", { writer });
 * writer.message; // => 'error: disk full\n'
 */
export function collector(): Collector {
  const collected = new Error("");
  const write = (text: string) => void (collected.message += text);
  return Object.defineProperty(collected, "write", { value: write, writable: true, configurable: true }) as Collector;
}
