import type { Path } from "../../fault/path.js";
import { cached } from "../../internal/cached.js";
import { matchAt } from "../../internal/match-at.js";
import type { Entry, Extent } from "../text-format.js";
import { endOfComment, endOfString, JSON_SCALAR } from "./walk.js";

interface PathNode {
  children?: Map<string, PathNode>;
  key?: Extent | undefined;
  value?: Extent;
}

/** `\s` also matches a BOM, so this skips one at the start of the text. */
const SEPARATORS = /[\s,:]*/y;
/** Stops at a string or a comment too, as those may hold brackets. */
const UNTIL_BRACKET = /[^{}[\]"/]*/y;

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

/** The offset of the bracket that closes the object or list that `from` is in. It is far quicker than `readItems`. */
function skipItems(text: string, from: number): number {
  for (let at = from, depth = 0; ;) {
    at += matchAt(UNTIL_BRACKET, text, at)!.length;
    const character = text[at];
    if (character === '"') at = endOfString(text, at) as number;
    else if (character === "/") at = endOfComment(text, at) as number;
    else if ((depth += character === "{" || character === "[" ? 1 : -1) < 0) return at;
    else at++;
  }
}

/** Reads the value at `start`, records where each wanted path in it is, and returns the offset just past it. */
function readValue(text: string, start: number, node: PathNode | undefined): number {
  const opener = text[start];
  let end: number;
  if (opener === "{" || opener === "[") end = readItems(text, start, node) + 1;
  else end = opener === '"' ? (endOfString(text, start) as number) : start + matchAt(JSON_SCALAR, text, start)!.length;
  if (node) node.value = { start, end };
  return end;
}

/** Reads what is in the object or list at `start`. Gives the offset of its closing bracket. */
function readItems(text: string, start: number, node: PathNode | undefined): number {
  let at = nextToken(text, start + 1);
  let wanted = node?.children?.size ?? 0;
  for (let index = 0; text[at] !== "}" && text[at] !== "]"; index++) {
    if (wanted === 0) return skipItems(text, at);
    const key = text[start] === "{" ? { start: at, end: endOfString(text, at) as number } : undefined;
    const child = node?.children?.get(key ? nameAt(text, key) : String(index));
    if (child) child.key = key;
    // An object must be read to its end, as a key may come again.
    if (child && !key) wanted--;
    at = nextToken(text, readValue(text, key ? nextToken(text, key.end) : at, child));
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
