import { misuse } from "../fault/misuse.js";
import { isLater, isOutcome } from "../result/brand.js";
import type { Outcome } from "../result/outcome.js";

/** What an item gave, which must be a Result. */
export function expectOutcome(value: unknown): Outcome {
  return isOutcome(value) ? value : misuse("a Result", "ok(value), or wrap(…) around code that throws");
}

/** The Result that an item settles to. */
export function settle(item: unknown): Promise<Outcome> {
  return Promise.resolve(item).then(expectOutcome);
}

/** Whether a value holds items. A Result is iterable for `gen`, but is no list. */
export function isCollection(value: unknown): value is object {
  return typeof value === "object" && value !== null && !isOutcome(value) && !isLater(value);
}
