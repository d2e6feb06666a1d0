// What a plain list of errors comes to: its items, its severity, and how many it has of each.

import { countOf } from "../internal/lists.js";
import { tryCall, tryGet } from "../internal/safe-read.js";
import { isPlainList } from "./inner.js";
import { type Budget, MOST_DEPTH } from "./serialize/budget.js";
import { isFault } from "./state.js";
import type { Severity } from "./types.js";

/** A list that is longer than this may be made up as it is read. */
const MOST_ITEMS = 1_000_000;

/** What an item of each severity is called, the worst first. */
const NOUNS = { error: "error", warning: "warning", info: "note" };
const WORST_FIRST = ["error", "warning", "info"] as const;

/** The items of a list and of the lists in it. Undefined for any other value, and for a list that may have no end. */
export function flatItems(list: unknown, budget?: Budget): unknown[] | undefined {
  if (!isPlainList(list)) return undefined;
  const items: unknown[] = [];
  let read = 0;
  const add = (each: unknown, depth: number): boolean => {
    if (!isPlainList(each)) return items.push(each) > 0;
    const { length } = each;
    if (depth > MOST_DEPTH || read + length > MOST_ITEMS) return false;
    read += length;
    for (let index = 0; index < length; index++) if (!add(each[index], depth + 1)) return false;
    return true;
  };
  const isWhole = tryCall(() => add(list, 0));
  // The same long list may be met many times.
  if (budget) budget.left -= read;
  return isWhole ? items : undefined;
}

/** The severity of a Fault, or the worst one in a list. Any other value is an error. */
export function severityOf(e: unknown, budget?: Budget): Severity {
  const found = new Set((flatItems(e, budget) ?? [e]).map(ownSeverity));
  return WORST_FIRST.find((severity) => found.has(severity)) ?? "error";
}

function ownSeverity(e: unknown): Severity {
  const severity = isFault(e) && tryGet(e, "severity");
  return severity === "warning" || severity === "info" ? severity : "error";
}

/** How many items a list has of each severity, as in `1 error and 2 warnings`, and those items, the worst first. */
export function tally(list: readonly unknown[], budget?: Budget): { counts: string; items: readonly unknown[] } {
  const items = flatItems(list, budget);
  if (!items?.length) return { counts: countOf(items ? 0 : list.length, "error"), items: list };
  const groups = WORST_FIRST.map((severity) => items.filter((each) => ownSeverity(each) === severity));
  const counts = groups.flatMap(({ length }, rank) => (length ? countOf(length, NOUNS[WORST_FIRST[rank]!]) : []));
  return { counts: counts.join(", ").replace(/, (?!.*,)/, " and "), items: groups.flat() };
}
