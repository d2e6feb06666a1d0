import type { Path } from "../fault/path.js";
import { isList, isObject, tryCall, tryGet } from "../internal/safe-read.js";

/** Where a problem's path leads in the value that was checked. */
export interface ValuePlace {
  /** The part of the path that exists in the value. A schema that reshapes its input can report keys that don't. */
  readonly inputPath: Path;
  /** Whether the path leads to a key that its object does not have. */
  readonly isMissing: boolean;
  /** What is at `inputPath`. */
  readonly found: unknown;
  /** The object that holds the path's last key, or that should have held it. */
  readonly holder: object | undefined;
}

/** Follows a path into a value, as far as it goes. */
export function follow(value: unknown, path: Path): ValuePlace {
  const inputPath: PropertyKey[] = [];
  let found = value;
  let holder: object | undefined;
  for (const key of path) {
    const current = found;
    if (isObject(current) && tryCall(() => Object.hasOwn(current, key))) {
      inputPath.push(key);
      holder = current;
      found = tryGet(current, key);
    } else if (key !== 0 || isList(current)) {
      // An index 0 on anything but a list is skipped: it means that the schema wrapped the value in a list.
      return { inputPath, found, isMissing: isObject(current), holder: isObject(current) ? current : holder };
    }
  }
  return { inputPath, found, isMissing: false, holder };
}
