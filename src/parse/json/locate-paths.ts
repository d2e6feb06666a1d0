import type { Path } from "../../fault/path.js";
import { cached } from "../../internal/cached.js";
import { matchAt } from "../../internal/match-at.js";
import type { Entry, Extent } from "../text-format.js";
import { JSON_SCALAR, pastString } from "./grammar.js";
import { endOfComment } from "./walk.js";

type Children = Map<string, PathNode>;

interface PathNode {
  children?: Children;
  key?: Extent | undefined;
  value?: Extent;
}

/** `\s` also matches a BOM, so this skips one at the start of the text. */
const SEPARATORS = /[\s,:]*/y;

function nameAt(text: string, { start, end }: Extent): string {
  const written = text.slice(start + 1, end - 1);
  return written.includes("\\") ? (JSON.parse(`"${written}"`) as string) : written;
}

/** Where the next key, value or closing bracket starts. */
function nextToken(text: string, from: number): number {
  for (let at = from; ;) {
    at += matchAt(SEPARATORS, text, at)!.length;
    if (text[at] !== "/") return at;
    at = endOfComment(text, at) as number;
  }
}

/** Steps over `count` items, to the comma after them. It stops at the closing bracket if that comes first. */
function skipItems(text: string, from: number, count: number): number {
  for (let at = from, depth = 0, left = count; ; at++) {
    const character = text[at];
    if (character === '"') at = pastString(text, at) - 1;
    else if (character === "/") at = (endOfComment(text, at) as number) - 1;
    else if (character === "{" || character === "[") depth++;
    else if ((character === "}" || character === "]") && --depth < 0) return at;
    else if (character === "," && depth === 0 && --left === 0) return at;
  }
}

/** Reads the value at `start`, records where each wanted path in it is, and returns the offset just past it. */
function readValue(text: string, start: number, node: PathNode): number {
  const opener = text[start];
  let end: number;
  if (opener === "{" || opener === "[") {
    const readItems = opener === "{" ? readObject : readList;
    const rest = node.children ? readItems(text, nextToken(text, start + 1), node.children) : start + 1;
    end = skipItems(text, rest, Infinity) + 1;
  } else end = opener === '"' ? pastString(text, start) : start + matchAt(JSON_SCALAR, text, start)!.length;
  node.value = { start, end };
  return end;
}

/** Reads an object's wanted values, and gives the offset of its closing brace. It goes on, as a key may repeat. */
function readObject(text: string, first: number, wanted: Children): number {
  let at = first;
  while (text[at] !== "}") {
    const key = { start: at, end: pastString(text, at) };
    const child = wanted.get(nameAt(text, key));
    if (child) child.key = key;
    at = nextToken(text, child ? readValue(text, nextToken(text, key.end), child) : skipItems(text, key.end, 1));
  }
  return at;
}

/** Reads a list's wanted items, and gives the offset of what follows the last of them. */
function readList(text: string, first: number, wanted: Children): number {
  let at = first;
  let next = 0;
  const indexes = Array.from(wanted.keys(), Number).filter((index) => index >= 0 && wanted.has(String(index)));
  for (const index of indexes.sort((a, b) => a - b)) {
    if (index > next) at = nextToken(text, skipItems(text, at, index - next));
    if (text[at] === "]") break;
    at = nextToken(text, readValue(text, at, wanted.get(String(index))!));
    next = index + 1;
  }
  return at;
}

/** Finds all the paths in one pass over valid JSON. If a key is repeated the last one counts, as in `JSON.parse`. */
export function locateJsonPaths(text: string, paths: readonly Path[]): Entry[] {
  const root: PathNode = {};
  const childOf = (node: PathNode, key: PropertyKey) =>
    cached((node.children ??= new Map<string, PathNode>()), String(key), () => ({}));
  const wanted = paths.map((path) => path.reduce(childOf, root));
  readValue(text, nextToken(text, 0), root);
  return wanted;
}
