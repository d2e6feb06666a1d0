import type { SerializedFault } from "../../fault/serialize/types.js";
import { isUserFrame } from "../../fault/stack/locations.js";
import { countOf } from "../../internal/lists.js";
import type { Style } from "../style.js";

/** The `Stack` section, with each run of the runtime's frames folded into a line. Empty if no frame is known. */
export function stackSection({ frames, chain }: SerializedFault, { paint, fn, place }: Style): string {
  // With no stack frames, the links' own locations are listed instead.
  const known = frames.length ? frames : chain.flatMap((link) => link.location ?? []).reverse();
  const lines: string[] = [];
  let folded = 0;
  known.forEach((frame, index) => {
    const next = known[index + 1];
    if (isUserFrame(frame)) {
      lines.push(`  ${paint("key", `${fn(frame)}()`)}`, `    ${paint("place", place(frame))}`);
      folded = 0;
      return;
    }
    folded++;
    if (!next || isUserFrame(next)) {
      lines.push(`  ${paint("place", `… ${countOf(folded, "runtime frame")}`)}`);
    }
  });
  return lines.length ? [paint("message", "Stack"), ...lines].join("\n") : "";
}
