import { attempt, UNREADABLE } from "./read.js";

/** What is left for describing one error, with its causes, details and related errors. */
export interface Budget {
  items: number;
  characters: number;
  /** The objects being described, outermost first. Its length is the depth. */
  readonly path: unknown[];
}

const MOST_DEPTH = 12;
/** Slicing first copies a string that was built by joining, and a larger copy could exhaust the heap. */
const LONGEST_SLICED = 2e7;

/** A full budget. */
export function createBudget(): Budget {
  return { items: 1e5, characters: 5e6, path: [] };
}

/** Text cut to `most`, and to half of what is left so that one huge string cannot starve the rest. */
export function clip(text: string, budget: Budget, most: number = Infinity): string {
  const room = text.length > LONGEST_SLICED ? 0 : Math.max(Math.min(budget.characters >> 1, most), 80);
  const kept = text.length > room ? `${room ? text.slice(0, room) : ""}… ${text.length - room} more characters` : text;
  budget.characters -= kept.length;
  return kept;
}

/** Describes as many of `size` items as fit, then a string that says how many did not. */
export function take<T>(
  items: Iterable<unknown>,
  size: number,
  budget: Budget,
  most: number,
  describe: (item: unknown) => T,
): T[] {
  const kept: T[] = [];
  for (const item of items) {
    const isFull = kept.length >= most || budget.items-- <= 0;
    kept.push(describe(isFull ? `… ${size - kept.length} more` : item));
    if (isFull) break;
  }
  return kept;
}

/** Describes what is inside `value`, or gives a placeholder for a cycle, for too much depth or for a throw. */
export function descend<T>(value: unknown, { path }: Budget, describe: () => T): T | string {
  if (path.includes(value)) return "[circular]";
  if (path.length > MOST_DEPTH) return "[too deep]";
  path.push(value);
  const described = attempt(describe, UNREADABLE);
  path.pop();
  return described;
}
