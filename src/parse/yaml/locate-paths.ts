import { type Alias, isAlias, isMap, isScalar, isSeq, type Node, type Pair, type YAMLMap } from "yaml";
import type { Path } from "../../fault/path.js";
import { describeText } from "../../fault/serialize/describe.js";
import type { Entry, Extent } from "../parse-text.js";
import { extentOf } from "./aliases.js";

/** Finds where paths are written, behind aliases and `<<` merges too, which the package's own `getIn` does not follow. */
export function locateYamlPaths(
  text: string,
  root: Node | null,
  targets: ReadonlyMap<Alias, Node>,
  paths: readonly Path[],
): Entry[] {
  const resolve = (node: unknown) => (isAlias(node) ? targets.get(node) : (node as Node | null | undefined));
  const known = new Map<YAMLMap, Map<string, Pair>>();

  /** A map's pairs by their keys in the value. Its own keys outrank merged ones, and an earlier merge a later one. */
  function pairsOf(map: YAMLMap): Map<string, Pair> {
    if (known.has(map)) return known.get(map)!;
    const pairs = new Map<string, Pair>();
    for (const pair of map.items) {
      const key = resolve(pair.key);
      if (!isScalar(key)) continue;
      if (typeof key.value !== "symbol") {
        pairs.set(key.value === null ? "" : describeText(key.value), pair);
        continue;
      }
      const value = resolve(pair.value);
      for (const merged of (isSeq(value) ? value.items.map(resolve) : [value]).filter(isMap)) {
        for (const [name, inherited] of pairsOf(merged)) if (!pairs.has(name)) pairs.set(name, inherited);
      }
    }
    known.set(map, pairs);
    return pairs;
  }

  /** A block's range runs on over the line break after it. */
  function trimmed(node: Node | null | undefined): Extent | undefined {
    if (!node) return undefined;
    const { start, end } = extentOf(node);
    return { start, end: start + text.slice(start, end).trimEnd().length };
  }

  return paths.map((path) => {
    let node = root as Node | null | undefined;
    let key: Node | undefined;
    for (const name of path) {
      const pair = isMap(node) ? pairsOf(node).get(String(name)) : undefined;
      const child = isSeq(node) ? node.items[Number(name)] : pair?.value;
      if (!pair && !child) break;
      key = pair?.key as Node | undefined;
      node = resolve(child);
    }
    const value = trimmed(node);
    // A value that is left out has no text of its own to underline.
    return {
      key: trimmed(key),
      value: value && value.end > value.start ? value : (trimmed(key) ?? value ?? { start: 0, end: 0 }),
    };
  });
}
