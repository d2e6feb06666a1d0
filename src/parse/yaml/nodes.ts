import { describeText } from "../../fault/serialize/describe.js";
import type { Extent } from "../text-format.js";
import { isCollection, isPair, isScalar, type Node } from "./library.js";

/** Where a node is written. */
export function extentOf({ range }: Node): Extent {
  return { start: range?.[0] ?? 0, end: range?.[1] ?? 0 };
}

/** The keys, values and items directly inside a node. One that is left out is null. */
export function childrenOf(node: unknown): unknown[] {
  return isCollection(node) ? node.items.flatMap((item) => (isPair(item) ? [item.key, item.value] : [item])) : [];
}

/** Whether a key is `<<`. The `yaml` package reads it as a symbol from version 2.6, and as a string before. */
export function isMergeKey(key: unknown): boolean {
  return isScalar(key) && (typeof key.value === "symbol" || (key.value === "<<" && key.type === "PLAIN"));
}

/** The property name that a scalar key becomes in JavaScript. Undefined for any other key. */
export function keyName(key: unknown): string | undefined {
  if (key === null) return "";
  if (!isScalar(key)) return undefined;
  return typeof key.value === "string" ? key.value : key.value === null ? "" : describeText(key.value);
}
