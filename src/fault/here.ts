import { captureTrace, locationOf } from "./frames.js";
import type { Location } from "./types.js";

/** The caller's location, to give to a Fault made elsewhere. Undefined if the runtime records no stacks. */
export function here(): Location | undefined {
  return locationOf(captureTrace(here, true));
}
