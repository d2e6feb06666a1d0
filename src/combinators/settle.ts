import { waitFor } from "../result/async-result.js";
import { isPending, type UnknownResult } from "../result/guards.js";
import type { AsyncResult } from "../result/types.js";
import { awaitResult, expectResult } from "./items.js";

/** Calls `work`, and goes on with what it gave or threw: at once if it is sync, else when its promise settles. */
export function afterWork<T, E>(
  work: () => unknown,
  onValue: (value: unknown) => AsyncResult<T, E>,
  onThrow: (thrown: unknown) => AsyncResult<T, E>,
): AsyncResult<T, E> {
  let returned: unknown;
  try {
    returned = work();
  } catch (thrown) {
    return onThrow(thrown);
  }
  return isPending(returned) ? waitFor(returned, onValue, onThrow) : onValue(returned);
}

/** Calls work that must give a Result, and gives that or a native promise of it. */
export function resultOf(work: () => unknown): UnknownResult | Promise<UnknownResult> {
  const returned = work();
  return isPending(returned) ? awaitResult(returned) : expectResult(returned);
}
