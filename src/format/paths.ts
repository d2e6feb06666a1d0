import { asFolder, slashed } from "../internal/uri.js";
import { throwUsageError } from "../internal/usage.js";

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
