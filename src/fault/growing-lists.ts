// Each `note`, `label` or `relate` gives a copy with a longer list. Copying a long list every time would take
// quadratic time, so a long one only points at the one before it, and is joined when it is read.
//
//   [a, b, …, y] <──before── [z] <──before── [z2]

import { gather } from "../internal/lists.js";
import { tryGet } from "../internal/safe-read.js";

/** A list up to this long is simply copied. */
const LONGEST_COPIED = 100;

interface Part {
  readonly before: Part | undefined;
  readonly items: readonly unknown[];
}

/** The last part of each long list. The key is the getter that joins the list. */
const lastParts = new WeakMap<object, Part>();

function join(last: Part): readonly unknown[] {
  const parts: (readonly unknown[])[] = [];
  for (let part: Part | undefined = last; part; part = part.before) parts.push(part.items);
  return Object.freeze(gather(parts.reverse(), (items) => items));
}

/** Gives `target` the list that `base` has under a key, with more items at its end. `added` must be frozen. */
export function growList(
  target: Record<string, unknown>,
  key: string,
  base: object,
  added: readonly unknown[] | undefined,
): void {
  if (!(key in base)) {
    if (added) target[key] = added;
    return;
  }
  const { get: getter, value } = (Object.getOwnPropertyDescriptor(base, key) ?? {}) as {
    get?: object;
    value?: unknown[];
  };
  const before = getter ? lastParts.get(getter) : undefined;
  const items = before ? [] : ((getter ? tryGet(base, key) : value) as readonly unknown[] | undefined);
  if (!items && !added) return;
  const last = { before: before ?? { before: undefined, items: items ?? [] }, items: added ?? [] };
  if (!before && last.before.items.length <= LONGEST_COPIED) {
    target[key] = join(last);
    return;
  }
  let joined: readonly unknown[] | undefined;
  const get = () => (joined ??= join(last));
  lastParts.set(get, last);
  Object.defineProperty(target, key, { get, enumerable: true });
}
