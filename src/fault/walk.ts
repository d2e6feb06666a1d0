// The walks over an error: down its causes, and into the errors that its links hold. Each ends on any value.

import { isString, tryCall } from "../internal/safe-read.js";
import { causeOf, isErrorLike, isErrorList } from "./inner.js";
import { type Budget, type Collection, describeInside, describeItems } from "./serialize/budget.js";
import { stateOf } from "./state.js";

/** A getter can make a foreign error's causes endless. Faults alone always end. */
const MOST_FOREIGN_LINKS = 12_000;

/** An error and its causes, outermost first. */
export interface Causes {
  readonly links: unknown[];
  /** Why the list ends early, if it does, as text to show in place of the rest. */
  readonly cut?: string;
}

/** An error and its causes. The walk stops early at a link for which `isLast` holds. */
export function walkCauses(e: unknown, isLast?: (link: unknown) => unknown): Causes {
  const seen = new Set([e]);
  let foreignLinks = 0;
  let link = e;
  while (true) {
    if (isLast?.(link)) return { links: [...seen] };
    const state = stateOf(link);
    const cause = causeOf(link);
    // `throw undefined` gives a Fault whose cause is there, and undefined.
    const hasCause = cause != null || (state !== undefined && "cause" in state.own);
    if (!hasCause) return { links: [...seen] };
    if (seen.has(cause)) return { links: [...seen], cut: "[circular]" };
    if (!state) foreignLinks++;
    if (foreignLinks > MOST_FOREIGN_LINKS) return { links: [...seen], cut: "… more causes" };
    seen.add(cause);
    link = cause;
  }
}

/** An error with more causes than twice this is printed and stored with this many links at each end. */
export const LINKS_AT_EACH_END: number = 50;

/** The links that are shown of an error, and those that are left out after the first `LINKS_AT_EACH_END`. */
export function foldCauses(e: unknown): { links: unknown[]; omitted: unknown[] } {
  const { links, cut } = walkCauses(e);
  if (cut) links.push(cut);
  return { links, omitted: links.splice(LINKS_AT_EACH_END, links.length - 2 * LINKS_AT_EACH_END) };
}

/**
 * Goes one level into a list of errors, for a caller that turns a tree of errors into a tree of its own. Where the
 * budget or `most` runs out, or there is a cycle or too much depth, `visit` gets a text that says so.
 */
export function mapErrors<T>(errors: Collection, budget: Budget, most: number, visit: (error: unknown) => T): T[] {
  return describeItems(errors, budget, most, (error) => {
    if (error === errors) return visit("[circular]");
    // Any other value is described whole, and would seem to hold itself if it were on the path already.
    const step = isErrorLike(error) || isErrorList(error) ? error : {};
    const visited = describeInside(step, budget, (): [T] => [visit(error)]);
    return isString(visited) ? visit(visited) : visited[0];
  });
}

/**
 * For a search, which wants each error once, the nearest first and at any depth: the links of `e`, and then those of
 * each error that `innerOf` finds in a link. It takes in no more errors once it has met `most`.
 */
export function* searchErrors(
  e: unknown,
  innerOf: (link: unknown) => readonly unknown[] | undefined,
  most: number,
): Generator<unknown[]> {
  const queue = new Set([e]);
  let room = most;
  // The set grows as it is read.
  for (const error of queue) {
    const { links } = walkCauses(error);
    yield links;
    for (const link of links) {
      const inner = tryCall((): unknown[] => Array.prototype.slice.call(innerOf(link) ?? [], 0, Math.max(room, 0)), []);
      for (const other of inner) queue.add(other);
      room -= 1 + inner.length;
    }
    if (room < -most) return;
  }
}
