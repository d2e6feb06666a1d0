import { isMap, isScalar, isSeq, type Node, type Pair, type YAMLMap } from "yaml";
import type { Path } from "../../fault/path.js";
import { cached } from "../../internal/cached.js";
import type { Entry, Extent } from "../text-format.js";
import type { Aliases } from "./aliases.js";
import { extentOf, isMergeKey, keyName } from "./nodes.js";

/** Finds where paths are written, behind aliases and `<<` merges too, which the package's own `getIn` does not follow. */
export class YamlLocator {
  readonly #text: string;
  readonly #root: unknown;
  readonly #aliases: Aliases;
  readonly #pairs = new Map<YAMLMap, Map<string, Pair>>();

  constructor(text: string, root: unknown, aliases: Aliases) {
    this.#text = text;
    this.#root = root;
    this.#aliases = aliases;
  }

  /** Where the value at a path is written, or the last value on the way to it. */
  locate(path: Path): Entry {
    let node = this.#root;
    let key: unknown;
    for (const name of path) {
      const pair = isMap(node) ? this.#pairsOf(node).get(String(name)) : undefined;
      const child = isSeq(node) ? node.items[Number(name)] : pair?.value;
      if (!pair && !child) break;
      key = pair?.key;
      node = this.#aliases.resolve(child);
    }
    const value = this.#trimmed(node);
    return {
      key: this.#trimmed(key),
      value: key && value?.start === value?.end ? undefined : value,
      isBare: isScalar(node) && node.type === "PLAIN" && !node.tag,
    };
  }

  /** The paths in the value that come from the key or the scalar at each extent. The limit on aliases bounds this walk. */
  usesOf(extents: readonly Extent[]): Path[][] {
    const uses = new Map(extents.map(({ start }): [number, Path[]] => [start, []]));
    const path: PropertyKey[] = [];
    const visit = (written: unknown, key: PropertyKey) => {
      const node = this.#aliases.resolve(written);
      path.push(key);
      if (isScalar(node)) uses.get(extentOf(node).start)?.push(path.slice(1));
      if (isSeq(node)) node.items.forEach(visit);
      for (const [name, pair] of isMap(node) ? this.#pairsOf(node) : []) {
        visit(pair.key, name);
        visit(pair.value, name);
      }
      path.pop();
    };
    visit(this.#root, "root");
    return extents.map(({ start }) => uses.get(start)!);
  }

  /** A map's pairs by their keys in the value. Its own keys outrank merged ones, and an earlier merge a later one. */
  #pairsOf(map: YAMLMap): Map<string, Pair> {
    return cached(this.#pairs, map, () => {
      const resolve = (node: unknown) => this.#aliases.resolve(node);
      const pairs = new Map<string, Pair>();
      for (const pair of map.items) {
        if (isMergeKey(pair.key)) {
          const value = resolve(pair.value);
          for (const merged of (isSeq(value) ? value.items.map(resolve) : [value]).filter(isMap)) {
            for (const [name, inherited] of this.#pairsOf(merged)) if (!pairs.has(name)) pairs.set(name, inherited);
          }
        } else {
          const name = keyName(resolve(pair.key));
          if (name !== undefined) pairs.set(name, pair);
        }
      }
      return pairs;
    });
  }

  /** A block's range runs on over the line break after it. */
  #trimmed(node: unknown): Extent | undefined {
    if (!node) return undefined;
    const { start, end } = extentOf(node as Node);
    return { start, end: start + this.#text.slice(start, end).trimEnd().length };
  }
}
