import { relate } from "../fault/enrich.js";
import { isFault } from "../fault/state.js";
import { holds } from "../fault/suppressed.js";
import { isResult, type UnknownResult } from "../result/guards.js";
import { err } from "../result/result.js";
import type { Err } from "../result/types.js";

/** Whether a cleanup gave an Err of its own. It may also give back the failure that it was told of. */
export function isNewErr(cleanedUp: unknown, earlier: unknown): cleanedUp is Err<unknown> {
  return isResult(cleanedUp) && !cleanedUp.ok && !holds(cleanedUp.error, earlier);
}

/** The Result of some work, given what its cleanup gave. The first Err stands, and a Fault gets the second as related. */
export function afterCleanup(result: UnknownResult, cleanedUp: unknown): UnknownResult {
  if (result.ok) return isResult(cleanedUp) && !cleanedUp.ok ? cleanedUp : result;
  return isFault(result.error) && isNewErr(cleanedUp, result.error)
    ? err(relate(result.error, cleanedUp.error))
    : result;
}
