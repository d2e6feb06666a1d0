import { read, UNREADABLE } from "./read.js";
import { stateOf } from "./state.js";

/** A getter can make a foreign chain endless. A Fault's cause is fixed, so chains of Faults always end. */
const MOST_FOREIGN_LINKS = 12_000;

/** The one walk over a chain: `e` and its causes. `cut` is set if it stopped at a cycle or gave up. */
export function walkChain(e: unknown): { links: unknown[]; cut: string | undefined } {
  const seen = new Set([e]);
  let foreign = 0;
  let cut: string | undefined;
  for (;;) {
    const isFault = stateOf(e);
    const cause = read(e, "cause", UNREADABLE);
    // `throw undefined` gives a Fault whose cause is there, and undefined.
    if (cause == null && !(isFault && "cause" in (e as object))) break;
    if (seen.has(cause)) cut = "[circular]";
    else if (!isFault && ++foreign > MOST_FOREIGN_LINKS) cut = "… more causes";
    if (cut) break;
    seen.add((e = cause));
  }
  return { links: [...seen], cut };
}

/** `e` and its causes, outermost first. */
export function chainOf(e: unknown): unknown[] {
  return walkChain(e).links;
}
