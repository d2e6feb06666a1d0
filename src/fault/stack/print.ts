// Writes a Fault's `stack`. Each link is a headline with its own frames, so a stack parser finds only true frames,
// and the Fault's own line first.
//
//   Fault: cannot start
//       at main (/app/main.js:9:4)
//   caused by Error: disk full
//       at save (/app/store.js:3:9)
//       at main (/app/main.js:8:2)

import { escapeControls } from "../../internal/escape.js";
import { isString, tryCall, tryGet, UNREADABLE } from "../../internal/safe-read.js";
import { foldCauses, LINKS_AT_EACH_END } from "../causes.js";
import { fieldsOf } from "../foreign.js";
import { type Budget, createBudget, describeItems } from "../serialize/budget.js";
import { describeText } from "../serialize/describe.js";
import { type FaultState, isFault, stateOf } from "../state.js";
import type { FaultInit, Location } from "../types.js";
import { framesOf } from "./locations.js";
import { parseFrame } from "./parse.js";

const MOST_RELATED = 10;
/** Pages and their workers have this, and server runtimes do not. */
const IS_BROWSER = "isSecureContext" in globalThis;
/** Frames of which the first is in a file of the program, and not in the runtime. */
const STARTS_IN_A_FILE = /^\n {4}at (?:[^(\n]*\()?(?:file:)?\//;

/** A frame as V8 prints it. */
export function frameText({ fn, file, line, column }: Location): string {
  const position = `${file}:${line}:${column}`;
  return fn ? `${fn} (${position})` : position;
}

/** Frames as lines of a stack, each behind a line break. */
export function frameLines(frames: readonly Location[]): string {
  return frames.map((frame) => `\n    at ${frameText(frame)}`).join("");
}

/** The first line of any error's stack: its name and its message. */
export function headlineOf(link: unknown, budget: Budget = createBudget()): string {
  const { name, message } = isFault(link) ? link : fieldsOf(link, budget);
  const text = message ? describeText(message, budget) : "";
  return name ? describeText(name, budget) + (text && `: ${text}`) : text;
}

/** A line that is no frame. Sentry takes whatever follows "at " for one, so that space becomes a no-break space. */
function plainLine(text: string): string {
  return `\n${text.replaceAll("at ", "at\u00a0")}`;
}

function framesFromOwnLine(link: unknown): readonly Location[] {
  const frames = framesOf(link);
  const location = isFault(link) ? link.location : undefined;
  if (!location) return frames;
  return frames.includes(location) ? frames.slice(frames.indexOf(location)) : [location];
}

/**
 * A Fault's frames as V8 wrote them, if they can stand as they are. Not parsing them takes a third off the time to
 * log a Fault.
 */
function framesAsCaptured({ trace, own, awaited }: FaultState): string | undefined {
  if (awaited || trace === own.cause) return undefined;
  const stack = tryGet(trace, "stack");
  if (!isString(stack) || !stack.startsWith("Error\n    at ")) return undefined;
  const mayBeOurs = (text: string) => text.includes("faultline.") || text.includes("Impl");
  const all = stack.slice("Error".length);
  const lines = mayBeOurs(all)
    ? all.replace(/\n.*/g, (line) => (mayBeOurs(line) && !parseFrame(line) ? "" : line))
    : all;
  return STARTS_IN_A_FILE.test(lines) ? lines : undefined;
}

function frameLinesOf(link: unknown, { location }: FaultInit): string {
  const state = stateOf(link);
  // A logger reads the stack of each cause too, so a link's lines are asked for once for every link over it.
  if (state && !location) state.frameLines ??= framesAsCaptured(state);
  return state?.frameLines ?? frameLines(framesFromOwnLine(link));
}

/** What follows a link's headline: its frames, and the headlines of its related errors. */
function bodyOf(link: unknown, budget: Budget): string {
  const fields = stateOf(link)?.own ?? fieldsOf(link, budget);
  const lineFor = (other: unknown) => plainLine(`related: ${headlineOf(other, budget)}`);
  const related = fields.related ? describeItems(fields.related, budget, MOST_RELATED, lineFor) : [];
  return frameLinesOf(link, fields) + related.join("");
}

/** A Fault's `stack`: kinds, messages, causes and frames. Details stay out, as a logger could not redact them here. */
export function stackText(fault: unknown): string {
  const budget = createBudget();
  const { links, omitted } = foldCauses(fault);
  const sections = links.map((link, index) => {
    const headline = tryCall(() => headlineOf(link, budget), UNREADABLE);
    return (index === 0 ? headline : plainLine(`caused by ${headline}`)) + tryCall(() => bodyOf(link, budget), "");
  });
  if (omitted) sections.splice(LINKS_AT_EACH_END, 0, `\n… ${omitted} more causes`);
  return escapeControls(sections.join(""));
}

/** A browser's DevTools call no getter, so there the stack is written as soon as the Fault is made. */
export function showStackToDevTools(fault: { stack?: string }): void {
  if (IS_BROWSER) fault.stack = stackText(fault);
}
