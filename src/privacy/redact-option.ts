import { isList, isString } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { isCredentialName } from "./credentials.js";

/** The option that says which values a Fault must not show. */
export interface RedactOptions {
  /**
   * Masks values with `*` in source lines and messages. Left out, it masks those under the keys that name a
   * credential, such as `password`. A list adds key names, `true` masks every string and number, and `false` nothing.
   */
  readonly redact?: boolean | readonly string[] | undefined;
}

/** Throws a TypeError unless this is a valid `redact` option. */
export function expectRedact(redact: unknown): void {
  const isValid = redact === undefined || typeof redact === "boolean" || (isList(redact) && redact.every(isString));
  if (!isValid) throwUsageError("true, false or a list of key names as redact", '{ redact: ["iban"] }');
}

/** The test for whether the value under a key is private. If it is, so is everything inside that value. */
export function keyTestFor(redact: RedactOptions["redact"]): (key: string) => boolean {
  const names = new Set(isList(redact) ? redact.map((name) => name.toLowerCase()) : []);
  return (key) => redact !== false && (isCredentialName(key) || (names.size > 0 && names.has(key.toLowerCase())));
}
