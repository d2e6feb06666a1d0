import { throwUsageError } from "../internal/usage.js";

const slashed = (path: string) => path.replaceAll("\\", "/");
const asFolder = (root: string) => slashed(root).replace(/\/?$/, "/");

/**
 * For the `path` option: a function that keeps the last `count` parts of a path.
 * @example
 * pathTail(2)("/app/src/main.ts"); // => 'src/main.ts'
 */
export function pathTail(count: number): (path: string) => string {
  if (!Number.isInteger(count) || count < 1) throwUsageError("a whole number from 1", "pathTail(2)");
  // The capture keeps the separators, so a Windows path keeps its backslashes.
  return (path) =>
    path
      .split(/([/\\])/)
      .slice(1 - 2 * count)
      .join("");
}

/**
 * For the `path` option: the file name alone.
 * @example
 * pathBase("/app/src/main.ts"); // => 'main.ts'
 */
export function pathBase(path: string): string {
  return pathTail(1)(path);
}

/**
 * For the `fn` option: a function's name without its class or alias, so `Store.load` is `load`.
 * @example
 * fnBase("Store.load"); // => 'load'
 */
export function fnBase(name: string): string {
  const [own = name] = name.split(" [as ");
  return own.slice(own.lastIndexOf(".") + 1) || own;
}

/** A path inside `root`, relative to it. Any other path stays as it is. */
export function relativeTo(root: string | undefined, path: string): string {
  if (!root) return path;
  const folder = asFolder(root);
  return slashed(path).startsWith(folder) ? path.slice(folder.length) : path;
}

/** A path as a URI reference: a `file:` URI if it is absolute, or if there is a `base` to resolve it against. */
export function toUri(path: string, base?: string): string {
  if (/^(?:[a-z][a-z\d+.-]+:\/\/|untitled:)[\w\-.~:/?#@!$&'()*+,;=%]*$/i.test(path)) return path;
  const isAbsolute = /^([a-z]:)?[/\\]/i.test(path);
  if (base && !isAbsolute) return toUri(asFolder(base) + path.replace(/^\.[/\\]/, ""));
  // encodeURIComponent throws on half a surrogate pair.
  const encoded = slashed(path.replace(/\p{Cs}/gu, "\ufffd"))
    .split("/")
    .map(encodeURIComponent)
    .join("/");
  if (!isAbsolute) return encoded;
  return encoded.startsWith("//") ? `file:${encoded}` : `file://${encoded.replace(/^([a-z])%3A/i, "/$1:")}`;
}
