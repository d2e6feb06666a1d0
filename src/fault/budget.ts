import { attempt, tagOf, UNREADABLE } from "./read.js";

/** What is left for describing one error, with its causes, details and related errors. */
export interface Budget {
  /** In characters. All other work is priced in them too. */
  left: number;
  /** The objects being described, outermost first. Its length is the depth. */
  readonly path: unknown[];
}

/** What each item of a list or an object costs. */
export const ITEM_COST: number = 50;
/** A line break or a control character takes much more work to print than any other. */
const CONTROL_COST = 16;
/** A getter may have had to build the object. */
export const OBJECT_COST: number = 1000;

const MOST_DEPTH = 12;
/** Text this short is always kept, even when the budget is spent. */
const SHORTEST_CUT = 80;
/** Slicing first copies a string that was built by joining, and a larger copy could exhaust the heap. */
const LONGEST_SLICED = 2e7;

/** A full budget. */
export function createBudget(): Budget {
  return { left: 5e6, path: [] };
}

/** Text cut to `most`, and to half of what is left so that one huge string cannot starve the rest. */
export function clip(text: string, budget: Budget, most: number = Infinity): string {
  const share = budget.left / 2;
  const head = text.length > LONGEST_SLICED ? "" : text.slice(0, Math.max(Math.min(share, most), SHORTEST_CUT));
  // With a limit that is no whole number, V8 splits ten times as slowly.
  const runs = head.split(/\p{Cc}/u, Math.max(share / CONTROL_COST, SHORTEST_CUT + 1) | 0);
  const { length } = runs.join(" ");
  budget.left -= length + runs.length * CONTROL_COST;
  return text.length > length ? `${head.slice(0, length)}… ${text.length - length} more characters` : text;
}

/** A list, a Map or a Set. */
export type Items = Iterable<unknown> & { readonly length?: number; readonly size?: number };

/** Describes as many items as fit, then a string that says how many did not. */
export function take<T>(items: Items, budget: Budget, most: number, describe: (item: unknown, isCut?: true) => T): T[] {
  const kept: T[] = [];
  // The built-in iterator, as one of the value's own might use it up.
  const { prototype } = Array.isArray(items) ? Array : tagOf(items) === "Map" ? Map : Set;
  for (const item of (prototype as Items)[Symbol.iterator].call(items) as unknown as Items) {
    if (kept.length >= most || (budget.left -= ITEM_COST) < 0)
      return [...kept, describe(`… ${(items.length ?? items.size!) - kept.length} more`, true)];
    kept.push(describe(item));
  }
  return kept;
}

/** Describes what is inside `value`, or gives a placeholder for a cycle, for too much depth or for a throw. */
export function descend<T>(value: unknown, budget: Budget, describe: () => T): T | string {
  const { path } = budget;
  if (path.includes(value)) return "[circular]";
  if (path.length > MOST_DEPTH) {
    budget.left -= OBJECT_COST;
    return "[too deep]";
  }
  path.push(value);
  const described = attempt(describe, UNREADABLE);
  path.pop();
  return described;
}
