// Reads the frames out of a `stack` string. These are the forms that engines print:
//
//   V8                   "    at load (/app/a.js:3:4)"    "    at /app/a.js:3:4"
//   V8, inside eval      "    at eval (eval at load (/app/a.js:3:4), <anonymous>:1:7)"
//   Firefox and Safari   "load@/app/a.js:3:4"
//   Firefox, in eval     "load@/app/a.js line 3 > eval:1:7"
//
// A frame inside eval stands for the line that called eval.

import { isString, tryCall, tryGet } from "../../internal/safe-read.js";
import type { Location } from "../types.js";

/** These limits keep the time spent on any one stack small. */
const LONGEST_STACK = 100_000;
const MOST_LINES = 200;
const LONGEST_LINE = 1000;

const ENDS_IN_POSITION = /:\d+:\d+\)?$/;
const V8_PREFIX = /^\s+at (?:async )?/;
/** A name has no slash in it, which tells `load (/app/a.js…)` from `/app (copy)/a.js…`. */
const V8_NAME = /^([^/\\]*?) \(/;
const V8_EVAL_PREFIXES = /^(?:eval at \S+ \()+/;
const FILE_LINE_COLUMN = /^(.+?):(\d+):(\d+)(?:\)+(?:, .*)?)?$/s;
const FIREFOX_EVAL = /^(.+?) line (\d+) > /s;

/** The build names every file of the package this way, so that frames of any copy can be told from the user's. */
const OWN_FILE = /(^|[/\\])faultline\.[\w-]+\.[cm]js$/;

/** A frame cut in two: the function's name, and the text that says where it is. */
interface FrameParts {
  readonly name?: string | undefined;
  readonly where: string;
}

function splitFrame(text: string): FrameParts | undefined {
  const prefix = V8_PREFIX.exec(text)?.[0];
  if (prefix === undefined) {
    const at = text.indexOf("@");
    return at < 0 ? undefined : { name: text.slice(0, at), where: text.slice(at + 1) };
  }
  const rest = text.slice(prefix.length);
  const named = V8_NAME.exec(rest);
  if (!named) return { where: rest };
  return { name: named[1], where: rest.slice(named[0].length).replace(V8_EVAL_PREFIXES, "") };
}

/** A `file:` URL as a path, without its query. Any other name stays as it is. */
function toPath(file: string): string {
  if (!file.startsWith("file:")) return file;
  const path = file
    .replace(/[?#].*/, "")
    .replace(/^file:\/\/\/(?=\w:)/, "") // A Windows drive.
    .replace(/^file:\/\/(?=\/)/, "") // No host.
    .replace(/^file:/, ""); // A network share.
  return tryCall(() => decodeURIComponent(path), path);
}

/** V8 puts `Object.` before a method of any plain object, and writes `<anonymous>` for a function with no name. */
function plainName(name: string | undefined): string | undefined {
  const unqualified = name?.replace(/^Object\./, "");
  return unqualified === "<anonymous>" ? undefined : unqualified;
}

function parseFrame(text: string): Location | undefined {
  // Most other lines stop here, before a pattern could backtrack over them.
  if (text.length >= LONGEST_LINE || !ENDS_IN_POSITION.test(text.slice(-30))) return undefined;
  const parts = splitFrame(text);
  const position = parts && (FIREFOX_EVAL.exec(parts.where) ?? FILE_LINE_COLUMN.exec(parts.where));
  if (!position) return undefined;
  const [, file = "", line, column = 1] = position;
  if (OWN_FILE.test(file)) return undefined;
  const fn = plainName(parts.name);
  return Object.freeze({ file: toPath(file), line: Number(line), column: Number(column), ...(fn && { fn }) });
}

/** The frames in the `stack` of an error or a trace, without this package's own. */
export function parseFrames(trace: unknown): Location[] {
  const stack = tryGet(trace, "stack");
  const message = tryGet(trace, "message");
  if (!isString(stack) || stack.length > LONGEST_STACK) return [];
  // The message is taken out first, as it may hold lines that look like frames.
  const body = isString(message) && message ? stack.replace(`: ${message}`, "") : stack;
  return body
    .split("\n", MOST_LINES)
    .map(parseFrame)
    .filter((frame) => frame !== undefined);
}
