import type { Path } from "../../fault/path.js";
import { cached } from "../../internal/cached.js";
import { matchAt } from "../../internal/match-at.js";
import type { Entry, Extent, ParsedText } from "../text-format.js";
import type { Aliases } from "./aliases.js";
import { isCollection, isMap, isScalar, isSeq, type Node, type Pair, type YAMLMap } from "./library.js";
import { extentOf, isMergeKey, keyName } from "./nodes.js";
import { isComputed } from "./tags.js";

/** Finds where paths are written. Unlike the `yaml` package's `getIn`, it follows aliases and `<<` merges. */
export function createLocator(text: string, root: unknown, aliases: Aliases): Omit<ParsedText, "value"> {
  const pairsByMap = new Map<YAMLMap, Map<string, Pair>>();

  /** Where the value at a path is written. If it is missing, this gives the nearest parent that exists. */
  function locate(path: Path): Entry {
    let node = root;
    let key: unknown;
    let depth = 0;
    for (const name of path) {
      if (isComputed(node)) break;
      const pair = isMap(node) ? pairsOf(node).get(String(name)) : undefined;
      const child = isSeq(node) ? node.items[Number(name)] : pair?.value;
      if (!pair && !child) break;
      key = pair?.key;
      node = aliases.resolve(child);
      depth++;
    }
    const value = trimmedExtentOf(node);
    return {
      key: trimmedExtentOf(key),
      value: key && value?.start === value?.end ? undefined : value,
      isBare: isScalar(node) && node.type === "PLAIN" && !node.tag,
      mayBeText: value && mayBeText(node, key, value),
      isComputed: { key: depth < path.length, value: depth < path.length || isComputed(node) },
    };
  }

  /** Whether YAML saw signs in what may be a line of text: `{{ name }}`, `[draft]`, `- Note: done` or `#fff`. */
  function mayBeText(node: unknown, key: unknown, { start, end }: Extent): boolean {
    if (start === end) return matchAt(/[ \t]*#\S/y, text, start) !== undefined;
    return isCollection(node) && (node.flow === true || !key) && !text.slice(start, end).includes("\n");
  }

  /** For the key or scalar at each extent, every path where the value uses it. The alias limits bound this walk. */
  function usesOf(extents: readonly Extent[]): Path[][] {
    const uses = new Map(extents.map(({ start }): [number, Path[]] => [start, []]));
    const path: PropertyKey[] = [];
    const visit = (written: unknown, key: PropertyKey) => {
      const node = aliases.resolve(written);
      path.push(key);
      if (isScalar(node)) uses.get(extentOf(node).start)?.push(path.slice(1));
      if (isSeq(node)) node.items.forEach(visit);
      for (const [name, pair] of isMap(node) ? pairsOf(node) : []) {
        visit(pair.key, name);
        visit(pair.value, name);
      }
      path.pop();
    };
    visit(root, "root");
    return extents.map(({ start }) => uses.get(start)!);
  }

  /**
   * A map's pairs by key, including merged ones. Its own keys win over merged keys, and an earlier merge over a later.
   */
  function pairsOf(map: YAMLMap): Map<string, Pair> {
    return cached(pairsByMap, map, () => {
      const resolve = (node: unknown) => aliases.resolve(node);
      const pairs = new Map<string, Pair>();
      for (const pair of map.items) {
        if (isMergeKey(pair.key)) {
          const value = resolve(pair.value);
          for (const merged of (isSeq(value) ? value.items.map(resolve) : [value]).filter(isMap)) {
            for (const [name, inherited] of pairsOf(merged)) if (!pairs.has(name)) pairs.set(name, inherited);
          }
        } else {
          const name = keyName(resolve(pair.key));
          if (name !== undefined) pairs.set(name, pair);
        }
      }
      return pairs;
    });
  }

  /** Where a node is written, without the line break that the `yaml` package includes after a block. */
  function trimmedExtentOf(node: unknown): Extent | undefined {
    if (!node) return undefined;
    const { start, end } = extentOf(node as Node);
    return { start, end: start + text.slice(start, end).trimEnd().length };
  }

  return { locate: (paths) => paths.map(locate), ...(aliases.targets.size > 0 && { usesOf }) };
}
