import type { Path } from "../fault/path.js";
import { isList, isObject, tryCall, tryGet } from "../internal/safe-read.js";

/** Where a problem's path leads in the value that was checked. */
export interface Place {
  /** The keys of the path that the value has. A schema that reshapes its input reports paths that it has not. */
  readonly inputPath: Path;
  /** Whether the path goes on to a key that is not there. */
  readonly isMissing: boolean;
  /** What is at `inputPath`. */
  readonly found: unknown;
  /** The object that has the last key, or lacks it. */
  readonly holder: object | undefined;
}

/** Follows a path into a value, as far as it goes. */
export function follow(value: unknown, path: Path): Place {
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
      // An index 0 on something that is not a list is skipped, as the schema wrapped it in one.
      return { inputPath, found, isMissing: isObject(current), holder: isObject(current) ? current : holder };
    }
  }
  return { inputPath, found, isMissing: false, holder };
}
