// Reads the frames out of a `stack` string. These are the forms that engines print:
//
//   V8                   "    at load (/app/a.js:3:4)"    "    at /app/a.js:3:4"
//   V8, inside eval      "    at eval (eval at load (/app/a.js:3:4), <anonymous>:1:7)"
//   Firefox and Safari   "load@/app/a.js:3:4"
//   Firefox, in eval     "load@/app/a.js line 3 > eval:1:7"
//
// A frame inside eval stands for the line that called eval.

import { cached } from "../../internal/cached.js";
import { gather } from "../../internal/lists.js";
import { isString, tryCall, tryGet } from "../../internal/safe-read.js";
import type { Location } from "../types.js";

/** These limits keep the time spent on any one stack small. */
const LONGEST_STACK = 100_000;
const MOST_LINES = 200;
const LONGEST_LINE = 1000;

const ENDS_IN_POSITION = /:\d+:\d+\)?$/;
const V8_PREFIX = /^\s+at (?:async )?/;
/** What a frame inside eval has around the line that called eval. */
const V8_EVAL = /^(.*?) \(eval at (?:.*\(eval at )?(.*?:\d+:\d+\))\)*, /;
/** A bracket before the start of an absolute path or a URL. */
const BEFORE_FULL_PATH = / \((?=[/\\]|[\w+-]+:)/g;
const FILE_LINE_COLUMN = /^(.+):(\d+):(\d+)$/s;
const FIREFOX_EVAL = /^(.+?) line (\d+) > /s;

/** The names that the build gives to the package's files. A bundler's development mode may add a query. */
const OWN_FILE = /\bfaultline\.(shared-[\w-]+|index|format|node|json|yaml|http|otel|neverthrow|fp-ts)\.[cm]js(\?.*)?$/;
/** The package's methods, as they are named once a bundler has merged them into the user's file. */
const OWN_METHOD = /^_?(Ok|Err|AsyncResult)Impl\d*\./;

/** A frame cut in two: the function's name, and the text that says where it is. */
interface FrameParts {
  readonly name?: string | undefined;
  readonly where: string;
}

/** Both a name and a path may hold ` (`: `list (all) (/app (copy)/a.js:3:4)`. The last before a full path divides them. */
function splitV8Frame(text: string): FrameParts {
  if (!text.endsWith(")")) return { where: text };
  const first = text.indexOf(" (");
  const isOnly = first === text.lastIndexOf(" (");
  const bracket = isOnly ? first : ([...text.matchAll(BEFORE_FULL_PATH)].at(-1)?.index ?? text.lastIndexOf(" ("));
  return { name: text.slice(0, bracket), where: text.slice(bracket + " (".length, -")".length) };
}

function splitFrame(text: string): FrameParts | undefined {
  const prefix = V8_PREFIX.exec(text)?.[0];
  if (prefix === undefined) {
    const at = text.indexOf("@");
    return at < 0 ? undefined : { name: text.slice(0, at), where: text.slice(at + 1) };
  }
  const rest = text.slice(prefix.length);
  const [, name, caller] = (rest.includes("(eval at ") && V8_EVAL.exec(rest)) || [];
  return caller ? { name, where: splitV8Frame(caller).where } : splitV8Frame(rest);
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

/** The frame on one line of a stack. Undefined if there is none, or it is this package's own. */
export function parseFrame(text: string): Location | undefined {
  // Most other lines stop here, before a pattern could backtrack over them.
  if (text.length >= LONGEST_LINE || !ENDS_IN_POSITION.test(text.slice(-30))) return undefined;
  const parts = splitFrame(text);
  const position = parts && (FIREFOX_EVAL.exec(parts.where) ?? FILE_LINE_COLUMN.exec(parts.where));
  if (!position) return undefined;
  const [, file = "", line, column = 1] = position;
  const fn = plainName(parts.name);
  if (OWN_FILE.test(file) || OWN_METHOD.test(fn ?? "")) return undefined;
  return Object.freeze({ file: toPath(file), line: Number(line), column: Number(column), ...(fn && { fn }) });
}

/** A program fails in the same few places again and again. Parsing each stack once saves a third of a logged failure. */
const knownStacks = /* @__PURE__ */ new Map<string, readonly Location[]>();
const MOST_KNOWN_STACKS = 200;
const LONGEST_KNOWN_STACK = 4000;

/** The frames in the `stack` of an error or a trace, without this package's own. */
export function parseFrames(trace: unknown): readonly Location[] {
  const stack = tryGet(trace, "stack");
  const message = tryGet(trace, "message");
  if (!isString(stack) || stack.length > LONGEST_STACK) return [];
  // The message is taken out first, as it may hold lines that look like frames.
  const body = isString(message) && message ? stack.replace(`: ${message}`, "") : stack;
  if (knownStacks.size >= MOST_KNOWN_STACKS) knownStacks.clear();
  const parse = () => Object.freeze(gather(body.split("\n", MOST_LINES), parseFrame));
  return body.length > LONGEST_KNOWN_STACK ? parse() : cached(knownStacks, body, parse);
}

/** The frames of the functions that were waiting when a trace was captured. */
export function parseAsyncFrames(trace: unknown): Location[] {
  const stack = tryGet(trace, "stack");
  return isString(stack) ? gather(stack.match(/^ +at async .*/gm) ?? [], parseFrame) : [];
}
