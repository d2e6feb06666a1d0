import { INSPECT } from "../internal/inspect.js";
import { tryGet } from "../internal/safe-read.js";

/** What stands for a value that must not be shown. */
export const REDACTED: string = "[redacted]";

/**
 * The one rule for the names of credentials, as keys and as headers. It reads the end of a name, so `maxTokens` and
 * `tokenType` pass. Node keeps a request's whole head, as text, in `_header`.
 */
export const CREDENTIAL: RegExp =
  /((pass(word|wd|phrase)|pwd|secret|credential|cookie|(access|refresh|api|auth).?token|(api|access|auth|secret|private|signing|encryption|subscription|master).?key)s?.?(\d|hash|base|confirm(ation)?)?|token|authorization|(\b|_)(pass|jwt)|^_header)$/i;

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
