import { INSPECT } from "../internal/inspect.js";
import { tryGet } from "../internal/safe-read.js";

/** The text that is shown in place of a private value. */
export const REDACTED: string = "[redacted]";

/** A value that shows as `[redacted]` in every output. */
export interface Secret<T> {
  /** The value inside. */
  reveal(): T;
  toString(): string;
  toJSON(): string;
}

/**
 * Boxes a value so that it shows as `[redacted]` in every output. `.reveal()` opens the box.
 * @example
 * JSON.stringify({ token: secret("s3cr3t") }); // => '{"token":"[redacted]"}'
 */
export function secret<T>(value: T): Secret<T> {
  const redacted = () => REDACTED;
  // The value lives in a closure, where nothing that copies or inspects properties can find it.
  const box = { reveal: () => value, toString: redacted, toJSON: redacted, [INSPECT]: redacted };
  return Object.freeze(Object.create(box) as Secret<T>);
}

/** Whether a value is a box from `secret`, in any copy of the package. */
export function isSecret(value: unknown): value is Secret<unknown> {
  return typeof tryGet(value, "reveal") === "function";
}
