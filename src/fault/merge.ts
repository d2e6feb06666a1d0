import type { Own } from "./create.js";
import { LISTS } from "./link.js";
import type { FaultInit } from "./types.js";

/** Two sets of fields as one: details merge, lists grow, and other fields are replaced unless undefined. */
export function mergeOwn(base: FaultInit, added: FaultInit): Own {
  const given = Object.entries(added).filter(([, value]) => value !== undefined);
  const own: Own = { ...base, ...Object.fromEntries(given) };
  if (added.details) own.details = { ...base.details, ...added.details };
  for (const key of LISTS) {
    if (added[key]) own[key] = Object.freeze([...(base[key] ?? []), ...added[key]]) as never;
  }
  return own;
}
