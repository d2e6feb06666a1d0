import { attempt, UNREADABLE } from "./read.js";

/** What is left for describing one error, with its causes, details and related errors. */
export interface Budget {
  items: number;
  characters: number;
  /** The objects being described, outermost first. Its length is the depth. */
  readonly path: unknown[];
}

const MOST_DEPTH = 12;
/** Text this short is always kept, even when the budget is spent. */
const SHORTEST_CUT = 80;
const CONTROL_COST = 16;
/** An object costs as much as this many items, as a getter may have had to build it. */
export const OBJECT_COST: number = 20;
/** Slicing first copies a string that was built by joining, and a larger copy could exhaust the heap. */
const LONGEST_SLICED = 2e7;

/** A full budget. */
export function createBudget(): Budget {
  return { items: 1e5, characters: 5e6, path: [] };
}

/** Text cut to `most`, and to half of what is left so that one huge string cannot starve the rest. */
export function clip(text: string, budget: Budget, most: number = Infinity): string {
  const share = Math.max(Math.min(budget.characters >> 1, most), SHORTEST_CUT);
  let room = text.length > LONGEST_SLICED ? 0 : share;
  if (text.length > SHORTEST_CUT) {
    const head = room ? text.slice(0, room) : "";
    // A line break or a control character takes much more work to print than any other.
    for (
      let left = budget.characters >> 1, control = /\p{Cc}/gu;
      control.test(head);
      budget.characters -= CONTROL_COST
    ) {
      if ((left -= CONTROL_COST) > 0) continue;
      room = Math.max(control.lastIndex, SHORTEST_CUT);
      break;
    }
  }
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
export function descend<T>(value: unknown, budget: Budget, describe: () => T): T | string {
  const { path } = budget;
  if (path.includes(value)) return "[circular]";
  if (path.length > MOST_DEPTH) {
    budget.items -= OBJECT_COST;
    return "[too deep]";
  }
  path.push(value);
  const described = attempt(describe, UNREADABLE);
  path.pop();
  return described;
}
