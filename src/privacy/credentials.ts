import { REDACTED } from "./secret.js";

/**
 * Matches the keys and headers that hold a credential. Only the end of a name counts, so `maxTokens` and `tokenType`
 * don't match. `_header` is where Node keeps all of a request's headers, as text.
 */
const CREDENTIAL =
  /((pass(word|wd|phrase)|pwd|secret|credential|cookie|(access|refresh|api|auth).?token|(api|access|auth|secret|private|signing|encryption|subscription|master).?key)s?.?(\d|hash|base|confirm(ation)?)?|token|authorization|(\b|_)(pass|jwt)|^_header)$/i;

/** Whether the value under a key or a header of this name is a credential. */
export function isCredentialName(name: string): boolean {
  return CREDENTIAL.test(name);
}

/** A text with `[redacted]` in place of the password of each URL in it. */
export function withoutUrlPasswords(text: string): string {
  return text.replace(/(:\/\/[^\s/:@]*:)[^\s/]+@/g, `$1${REDACTED}@`);
}
