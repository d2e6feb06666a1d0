import { read, UNREADABLE } from "./read.js";
import { stateOf } from "./state.js";

/** A getter can make a foreign chain endless. A Fault's cause is fixed, so chains of Faults always end. */
const MOST_FOREIGN_LINKS = 12_000;

/** The one walk over a chain: `e` and its causes. With `marksCut`, a last link says if it met a cycle or gave up. */
export function chainOf(e: unknown, marksCut?: boolean): unknown[] {
  const seen = new Set([e]);
  for (let foreign = 0; ;) {
    const state = stateOf(e);
    const cause = read(e, "cause", UNREADABLE);
    // `throw undefined` gives a Fault whose cause is there, and undefined.
    if (cause == null && !(state && "cause" in state.own)) return [...seen];
    const cut = seen.has(cause) ? "[circular]" : !state && ++foreign > MOST_FOREIGN_LINKS && "… more causes";
    if (cut) return marksCut ? [...seen, cut] : [...seen];
    seen.add((e = cause));
  }
}
