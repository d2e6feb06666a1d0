import { isPlainAscii } from "../../internal/escape.js";
import { isList, tagOf, tryCall, UNREADABLE } from "../../internal/safe-read.js";
import type { ExcerptBudget } from "../../source/types.js";

/** What is left for describing one error, with its causes, details and related errors. All work is priced in characters. */
export interface Budget extends ExcerptBudget {
  /** The objects being described, outermost first. Its length is the depth. */
  readonly path: unknown[];
  /** Lifts the limits on each list, record and string, for data that a program will read. */
  readonly isWhole?: boolean;
}

const FULL_BUDGET = 5_000_000;
/** What each item of a list or an object costs. */
export const ITEM_COST: number = 50;
/** A line break or a control character takes much more work to print than any other. */
const CONTROL_COST = 16;
/** What each object costs. It is high because a getter may have had to build the object. */
export const OBJECT_COST: number = 1000;

/** What is nested deeper than this is not described. */
export const MOST_DEPTH: number = 12;
/** Text this short is always kept, even when the budget is spent. */
const SHORTEST_CUT = 80;
/** To slice a string that was built by joining, V8 first copies all of it. A longer one could exhaust the heap. */
const LONGEST_SLICED = 20_000_000;

/** A full budget. */
export function createBudget(): Budget {
  return { left: FULL_BUDGET, path: [] };
}

/** Text cut to `longest`, and to half of what is left so that one huge string cannot starve the rest. */
export function truncate(text: string, budget: Budget, longest: number = Infinity): string {
  // Most text is short and plain, and this spares it the work below.
  if (text.length <= SHORTEST_CUT && isPlainAscii(text)) {
    budget.left -= text.length + CONTROL_COST;
    return text;
  }
  const share = budget.left / 2;
  const mostCharacters = Math.max(Math.min(share, longest), SHORTEST_CUT);
  const mostControls = Math.max(Math.floor(share / CONTROL_COST), SHORTEST_CUT + 1);
  const head = text.length > LONGEST_SLICED ? "" : text.slice(0, mostCharacters);

  const betweenControls = head.split(/\p{Cc}/u, mostControls);
  const keptLength = betweenControls.join(" ").length;
  budget.left -= keptLength + betweenControls.length * CONTROL_COST;
  if (keptLength === text.length) return text;
  return `${head.slice(0, keptLength)}… ${text.length - keptLength} more characters`;
}

/** A list, a Map or a Set. */
export type Collection = readonly unknown[] | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

/** Uses the built-in iterator, as a custom one might change the collection as it reads. */
function itemsOf(collection: Collection): Iterable<unknown> {
  if (Array.isArray(collection)) return Array.prototype.values.call(collection);
  return tagOf(collection) === "Map" ? Map.prototype.entries.call(collection) : Set.prototype.values.call(collection);
}

/** Describes as many items as fit, and then a text that says how many did not. */
export function describeItems<T>(
  collection: Collection,
  budget: Budget,
  most: number,
  describeItem: (item: unknown) => T,
  describeRest: (text: string) => T = describeItem,
): T[] {
  const kept: T[] = [];
  for (const item of itemsOf(collection)) {
    if (kept.length < most) budget.left -= ITEM_COST;
    if (kept.length >= most || budget.left < 0) {
      const count = isList(collection) ? collection.length : collection.size;
      return [...kept, describeRest(`… ${count - kept.length} more`)];
    }
    kept.push(describeItem(item));
  }
  return kept;
}

/** Describes what is inside `value`, or gives a placeholder for a cycle, for too much depth or for a throw. */
export function describeInside<T>(value: unknown, budget: Budget, describe: () => T): T | string {
  const { path } = budget;
  if (path.includes(value)) return "[circular]";
  if (path.length > MOST_DEPTH) {
    budget.left -= OBJECT_COST;
    return "[too deep]";
  }
  path.push(value);
  const described = tryCall(describe, UNREADABLE);
  path.pop();
  return described;
}
