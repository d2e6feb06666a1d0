/** The key under which Node, Bun and Deno look for how to print an object. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** The function that those runtimes pass to an `INSPECT` method, for printing what the object holds. */
export type Inspect = (value: unknown, options: object) => string;

/** The options that an `INSPECT` method is given. Chai, which Vitest uses, puts its function for printing here. */
export interface InspectOptions {
  readonly inspect?: Inspect | undefined;
}
