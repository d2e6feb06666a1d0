import { DEEPEST } from "./walk.js";

/** Whether a text has enough of a bracket to matter. `indexOf` skips over the rest far faster than a loop. */
function count(text: string, bracket: string): number {
  let found = 0;
  for (let at = text.indexOf(bracket); at >= 0 && found <= DEEPEST; at = text.indexOf(bracket, at + 1)) found++;
  return found;
}

function exceeds(value: object, levelsLeft: number): boolean {
  if (!levelsLeft) return true;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index];
      if (typeof item === "object" && item && exceeds(item, levelsLeft - 1)) return true;
    }
    return false;
  }
  // `for…in` reads V8's cached keys, where Object.values would allocate a list for every object.
  for (const key in value) {
    const item = (value as Record<string, unknown>)[key];
    if (typeof item === "object" && item && Object.hasOwn(value, key) && exceeds(item, levelsLeft - 1)) return true;
  }
  return false;
}

/** Whether a value parsed from `text` is nested past the limit. */
export function isTooDeep(value: unknown, text: string): boolean {
  if (text.length <= 2 * DEEPEST || typeof value !== "object" || !value) return false;
  return count(text, "{") + count(text, "[") > DEEPEST && exceeds(value, DEEPEST);
}
