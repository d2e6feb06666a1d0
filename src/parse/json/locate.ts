import type { Path } from "../../fault/path.js";
import { walkJson } from "./walk.js";

/** Where a path leads in a JSON text: to its value or, if that is missing, to the last value on the way. */
export interface Found {
  readonly start: number;
  readonly end: number;
  readonly isMissing: boolean;
}

interface Node {
  readonly children: Map<string, Node>;
  start: number;
  end: number;
}

const createNode = (): Node => ({ children: new Map(), start: -1, end: -1 });

/** Finds all the paths in one pass. Of two equal keys the last counts, as it does for `JSON.parse`. */
export function locatePaths(text: string, paths: readonly Path[]): Found[] {
  const root = createNode();
  for (const path of paths) {
    let node = root;
    for (const key of path.map(String)) {
      if (!node.children.has(key)) node.children.set(key, createNode());
      node = node.children.get(key)!;
    }
  }

  const trail: (Node | undefined)[] = [];
  walkJson(text, {
    enter(key, start) {
      const name = () => (typeof key === "string" ? (JSON.parse(key) as string) : String(key));
      const node = trail.length ? trail.at(-1)?.children.get(name()) : root;
      if (node) node.start = start;
      trail.push(node);
    },
    leave(end) {
      const node = trail.pop();
      if (node) node.end = end;
    },
    skip() {},
  });

  return paths.map((path) => {
    let node = root;
    for (const key of path.map(String)) {
      const child = node.children.get(key)!;
      // Never entered, or entered under a duplicate key that a later one replaced.
      if (child.start < node.start) return { start: node.start, end: node.end, isMissing: true };
      node = child;
    }
    return { start: node.start, end: node.end, isMissing: false };
  });
}
