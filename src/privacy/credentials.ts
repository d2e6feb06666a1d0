/**
 * The one rule for the names of credentials, as keys and as headers. It reads the end of a name, so `maxTokens` and
 * `tokenType` pass. Node keeps a request's whole head, as text, in `_header`.
 */
const CREDENTIAL =
  /((pass(word|wd|phrase)|pwd|secret|credential|cookie|(access|refresh|api|auth).?token|(api|access|auth|secret|private|signing|encryption|subscription|master).?key)s?.?(\d|hash|base|confirm(ation)?)?|token|authorization|(\b|_)(pass|jwt)|^_header)$/i;

/** Whether the value under a key or a header of this name is a credential. */
export function isCredentialName(name: string): boolean {
  return CREDENTIAL.test(name);
}
