/** A path with forward slashes. */
export const slashed = (path: string): string => path.replaceAll("\\", "/");

/** A path with forward slashes, and one at its end. */
export const asFolder = (root: string): string => slashed(root).replace(/\/?$/, "/");

/** A scheme needs at least two letters here, because a single letter is a Windows drive. */
const SCHEME = /^[a-z][a-z\d+.-]+:(?!\s)/i;

/** Percent-encodes the characters that a URI may not contain. Existing escapes are left as they are. */
export function encodeUriText(text: string): string {
  const isHostInBrackets = /^[^/]*\/\/\[/.test(text);
  return text.replace(/%(?![\da-f]{2})|[^\w\-.~:/?#@!$&'()*+,;=%]/giu, (character) =>
    isHostInBrackets && "[]".includes(character) ? character : encodeUriPart(character),
  );
}

/** Like `encodeURIComponent`, but it does not throw on half a surrogate pair. */
export function encodeUriPart(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, "\ufffd"));
}

/** A name as a URI reference: a `file:` URI if it is an absolute path, or resolved against `base` if there is one. */
export function toUri(name: string, base?: string): string {
  if (SCHEME.test(name)) return encodeUriText(name);
  const encoded = slashed(name).split("/").map(encodeUriPart).join("/");
  if (!/^([a-z]:)?[/\\]/i.test(name)) return base ? toUri(asFolder(base)) + encoded.replace(/^\.\//, "") : encoded;
  return encoded.startsWith("//") ? `file:${encoded}` : `file://${encoded.replace(/^([a-z])%3A/i, "/$1:")}`;
}
