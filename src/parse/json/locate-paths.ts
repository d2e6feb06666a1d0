import type { Path } from "../../fault/path.js";
import { isObject } from "../../internal/safe-read.js";
import type { Entry, Extent } from "../text-format.js";
import { walkJson } from "./walk.js";

interface PathNode {
  readonly children: Map<string, PathNode>;
  key?: Extent | undefined;
  readonly value: { start: number; end: number };
}

const createNode = (): PathNode => ({ children: new Map(), value: { start: 0, end: 0 } });

/** Finds all the paths in one pass. Of two equal keys the last counts, as it does for `JSON.parse`. */
export function locateJsonPaths(text: string, paths: readonly Path[]): Entry[] {
  const root = createNode();
  const childOf = (node: PathNode, key: string) => {
    if (!node.children.has(key)) node.children.set(key, createNode());
    return node.children.get(key)!;
  };
  const wanted = paths.map((path) => path.map(String).reduce(childOf, root));

  const trail: (PathNode | undefined)[] = [];
  walkJson(text, {
    enter(key, start) {
      const name = () => (isObject(key) ? (JSON.parse(text.slice(key.start, key.end)) as string) : String(key));
      const node = trail.length > 0 ? trail.at(-1)?.children.get(name()) : root;
      trail.push(node);
      if (!node) return;
      node.key = isObject(key) ? key : undefined;
      node.value.start = start;
    },
    leave(end) {
      const node = trail.pop();
      if (node) node.value.end = end;
    },
    skip() {},
  });
  return wanted;
}
