/** Throws the TypeError that every misuse gets: what was expected, and what to write. */
export function misuse(expected: string, write: string): never {
  throw new TypeError(`expected ${expected}: write ${write}`);
}

/** Checks the callback of the function or method `name`. */
export function expectFunction<T>(value: T, name: string): T {
  return typeof value === "function" ? value : misuse("a function", `${name}(() => …)`);
}
