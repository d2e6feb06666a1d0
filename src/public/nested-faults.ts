// Finds the Faults and Errs inside a value that is about to be sent, as a serializer would send each of them whole.

import { isFault } from "../fault/state.js";
import { isList, isObject, tagOf, tryCall, tryGet } from "../internal/safe-read.js";
import { setField } from "../internal/set-field.js";
import { isResult } from "../result/guards.js";

/** A getter can make a value endless. Serializers run out of stack before they are this deep. */
const MOST_DEPTH = 20_000;

const MOST_QUICK_DEPTH = 100;
const MOST_QUICKLY_READ = 5_000_000;

/** An object in the value, or what its `toJSON` gives. */
interface Holder {
  readonly data: object;
  readonly parents: Holder[];
  readonly depth: number;
  /** Made only if there is a Fault somewhere inside. */
  copy?: unknown;
}

const isMap = (value: object): value is Map<unknown, unknown> => tagOf(value) === "Map";
const isSet = (value: object): value is Set<unknown> => tagOf(value) === "Set";
const isFailure = (value: object) => isFault(value) || (isResult(value) && !value.ok);

/** What a serializer reads in place of an object. Undefined if there can be nothing inside it. */
function dataOf(value: object): object | undefined {
  if (isFailure(value)) return value;
  if (value instanceof Date || ArrayBuffer.isView(value)) return undefined;
  const toJSON = tryGet(value, "toJSON");
  const data: unknown = typeof toJSON === "function" ? toJSON.call(value) : value;
  return isObject(data) ? data : undefined;
}

function childrenOf(data: object): unknown[] {
  if (isMap(data)) return [...data].flat();
  return isSet(data) ? [...data] : Object.values(data);
}

function emptyLike(data: object): object {
  if (isList(data)) return [];
  if (isMap(data)) return new Map();
  return isSet(data) ? new Set() : {};
}

function fill(copy: object, data: object, replace: (child: unknown) => unknown): void {
  if (isMap(data)) for (const [key, item] of data) (copy as typeof data).set(replace(key), replace(item));
  else if (isSet(data)) for (const item of data) (copy as typeof data).add(replace(item));
  else for (const [key, item] of Object.entries(data)) setField(copy, key, replace(item), true);
}

/** Every object in a value, and those of them that are errors. It goes depth first, so an endless value ends it soon. */
function explore(root: object): { holders: Map<unknown, Holder | undefined>; errors: Holder[] } {
  const holders = new Map<unknown, Holder | undefined>();
  const errors: Holder[] = [];
  const pending: Holder[] = [];
  const visit = (value: unknown, parent?: Holder) => {
    if (!isObject(value)) return;
    if (!holders.has(value)) {
      const data = tryCall(() => dataOf(value));
      const holder = data && { data, parents: [], depth: (parent?.depth ?? 0) + 1 };
      holders.set(value, holder);
      if (holder) (isFailure(data) ? errors : pending).push(holder);
    }
    if (parent) holders.get(value)?.parents.push(parent);
  };
  visit(root);
  for (let holder = pending.pop(); holder && holder.depth < MOST_DEPTH; holder = pending.pop()) {
    for (const child of tryCall(() => childrenOf(holder.data), [])) visit(child, holder);
  }
  return { holders, errors };
}

/**
 * Whether a value is sure to hold no failure. This walk keeps no record of where it has been, so it is ten times as fast
 * as `explore`, and gives up on a value that may have a cycle.
 */
function isPlainData(root: unknown): boolean {
  let room = MOST_QUICKLY_READ;
  const isPlain = (value: unknown, depth: number): boolean => {
    room--;
    if (typeof value !== "object" || value === null) return true;
    if (depth > MOST_QUICK_DEPTH || room < 0) return false;
    const { constructor, toJSON } = value as { constructor?: unknown; toJSON?: unknown };
    if (constructor === Object && !toJSON) {
      for (const key in value) if (!isPlain(value[key as keyof object], depth + 1)) return false;
      return true;
    }
    if (Array.isArray(value) && !toJSON) return value.every((item) => isPlain(item, depth + 1));
    const data = dataOf(value);
    return !data || (!isFailure(data) && isPlain(childrenOf(data), depth + 1));
  };
  return tryCall(() => isPlain(root, 0), false);
}

/**
 * A value with `replace(error)` in place of each Fault in it, and of the error of each Err. Only the objects on the way
 * to one are copied, so a value that holds none is given back as it is.
 */
export function replaceFaults(value: unknown, replace: (error: unknown) => unknown): unknown {
  if (!isObject(value) || isPlainData(value)) return value;
  const { holders, errors } = explore(value);
  const above = new Set<Holder>();
  for (const holder of errors) {
    const { data, parents } = holder;
    holder.copy = isResult(data) ? { ok: false, error: replace(data.error) } : replace(data);
    for (const parent of parents) above.add(parent);
  }
  // The set grows as it is read. All copies are made before any is filled, as they may form a cycle.
  for (const holder of above) {
    holder.copy = emptyLike(holder.data);
    for (const parent of holder.parents) above.add(parent);
  }
  const replaced = (child: unknown) => holders.get(child)?.copy ?? child;
  for (const { copy, data } of above) fill(copy as object, data, replaced);
  return replaced(value);
}
