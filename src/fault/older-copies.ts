// One program may load several copies of the package, and their Faults may be each other's causes. This is what the
// copies that keep no summary need from us, and we from them.

import { hasTypedDetails } from "./inherit.js";
import { type FaultState, kindOf, stateOf } from "./state.js";

/** For context over `cause`: the link that gave the failure its kind, if that kind has typed details. */
export function linkWithKind(cause: unknown): unknown {
  const state = stateOf(cause);
  return hasTypedDetails(state?.kind) ? (state!.maker ?? cause) : undefined;
}

/** Whether a link is context. An older copy does not record that when it deserializes one, but context keeps the kind. */
export function addsContext({ isContext, frames, kind, own, maker }: FaultState): boolean {
  if (isContext !== undefined || !frames) return isContext ?? false;
  const hasOwnKindDetails = hasTypedDetails(kind) && own.details && !maker;
  return kind === (kindOf(own.cause) ?? "Caught") && !hasOwnKindDetails;
}
