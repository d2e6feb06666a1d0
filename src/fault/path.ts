import { isObject, isString, tryGet } from "../internal/safe-read.js";
import type { Issue } from "./inner.js";

/** The keys that lead to a value. */
export type Path = readonly PropertyKey[];

/** The plain keys of an issue's path. An item of a Set has no key, so valibot's step into one is left out. */
export function pathOf({ path = [] }: Issue): Path {
  return Array.from(path)
    .filter((segment) => !isObject(segment) || tryGet(segment, "type") !== "set")
    .map((segment) => (isObject(segment) ? segment.key : segment));
}

/** A path as it is written in code: `servers[0].port`. */
export function pathText(path: Path): string {
  const keyText = (key: PropertyKey) => {
    if (isString(key))
      return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
    // A path into a Map may hold any value as a key.
    return `[${isObject(key) ? "…" : String(key)}]`;
  };
  return path.map(keyText).join("").replace(/^\./, "");
}
