import { REDACTED } from "./secret.js";

/** A pattern that matches any one of these words, which are given with spaces between them. */
const anyOf = (words: string) => `(?:${words.replaceAll(" ", "|")})`;

/** Most keys are public. These words before "key" make it a credential. */
const PRIVATE_KEYS =
  "api access auth secret private signing encrypt encryption cipher fernet subscription master ssh tls jwt client " +
  "server service account shared licen[sc]e consumer app application";

/** The last word of a name that tells how a credential works, as in `passwordMinLength` or `cookie.maxAge`. */
const SETTINGS =
  "age ttl timeout expir\\w*(\\sin)? lifetime duration interval seconds minutes hours days ms length size limit " +
  "count attempts rounds type alg algorithm method mode policy strategy level domain same\\ssite issuer audience";

/** The last word of a name that tells where a credential is, or whose it is, as in `secretName` or `tokenUrl`. */
const POINTERS =
  "names? namespace id ref files? filename path dir url endpoint env source provider template annotations mounts " +
  "volumes settings options";

/** Matches a credential among a name's words. `maxTokens` has none, and a "pass" that begins a name is a verb. */
const CREDENTIAL = /* @__PURE__ */ new RegExp(
  `(?:pas+ ?w[or]{0,2}d|pass ?phrase|pwd|secret(?: id)?|cred(?:ential)?|cookie|connection ?string|` +
    `(?:access|refresh|api|auth) ?token|${anyOf(PRIVATE_KEYS)} ?key)s?(?:hash|base|confirm|confirmation)?\\b|` +
    `(?:token|authorization| pass|\\b(?:pw|jwt))\\b|^pass$`,
);
/** Matches every name that has a credential among its words, and few others. */
const MAY_BE_CREDENTIAL = /* @__PURE__ */ new RegExp(
  `pas|pw|secret|cred|cookie|connection|token|authorization|jwt|key(?<=${anyOf(PRIVATE_KEYS)}[^a-z]*key)`,
  "i",
);
const SETTING = /* @__PURE__ */ new RegExp(`\\b${anyOf(SETTINGS)}$`);
const POINTER = /* @__PURE__ */ new RegExp(`\\b(?<!secret (?=id))${anyOf(POINTERS)}$`);

/** The words of a name in lowercase, with a space between them, whether it is in camelCase, snake_case or any other. */
function wordsOf(name: string): string {
  return name
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, " ")
    .toLowerCase()
    .replace(/[^a-z]+/g, " ")
    .trim();
}

/** Whether the value under a key or a header of this name is a credential. */
export function isCredentialName(name: string): boolean {
  // Most names are ruled out without being split. Node keeps all of a request's headers in `_header`, as text.
  if (!MAY_BE_CREDENTIAL.test(name)) return name === "_header";
  const words = wordsOf(name);
  // Capitals may also stand inside a word, as in `APIkey`.
  const hasCredential = CREDENTIAL.test(words) || CREDENTIAL.test(wordsOf(name.toLowerCase()));
  return hasCredential && !SETTING.test(words) && !POINTER.test(words);
}

/** Whether a key inside a credential's object holds one of its settings, such as a cookie's `maxAge`. */
export function isSettingName(name: string): boolean {
  return SETTING.test(wordsOf(name));
}

/** A text with `[redacted]` in place of the password of each URL in it. */
export function withoutUrlPasswords(text: string): string {
  return text.replace(/(:\/\/[^\s/:@]*:)[^\s/]+@/g, `$1${REDACTED}@`);
}
