import { relate } from "../fault/enrich.js";
import { isFault } from "../fault/state.js";
import { holds } from "../fault/suppressed.js";
import { isResult, type UnknownResult } from "../result/guards.js";
import { err } from "../result/result.js";
import type { Err } from "../result/types.js";

/** Whether a cleanup returned a new Err, and did not just hand back the earlier failure. */
export function isNewErr(cleanedUp: unknown, earlier: unknown): cleanedUp is Err<unknown> {
  return isResult(cleanedUp) && !cleanedUp.ok && !holds(cleanedUp.error, earlier);
}

/**
 * Combines the Result of some work with what its cleanup returned. If both failed, the first Err wins. If that holds a
 * Fault, the second error is attached to it as related.
 */
export function afterCleanup(result: UnknownResult, cleanedUp: unknown): UnknownResult {
  if (result.ok) return isResult(cleanedUp) && !cleanedUp.ok ? cleanedUp : result;
  return isFault(result.error) && isNewErr(cleanedUp, result.error)
    ? err(relate(result.error, cleanedUp.error))
    : result;
}
