// Writes a Fault's `stack`. Each link is a headline with its own frames, so a stack parser finds only true frames,
// and the Fault's own line first.
//
//   Fault: cannot start
//       at main (/app/main.js:9:4)
//   caused by Error: disk full
//       at save (/app/store.js:3:9)
//       at main (/app/main.js:8:2)

import { escapeControls } from "../../internal/escape.js";
import { tryCall, UNREADABLE } from "../../internal/safe-read.js";
import { foldCauses, LINKS_AT_EACH_END } from "../walk.js";
import { fieldsOf } from "../foreign.js";
import { errorText, fieldLines, plainLine, remarkLines } from "../inspect.js";
import { type Budget, createBudget } from "../serialize/budget.js";
import { describeText } from "../serialize/describe.js";
import { hostFieldsOf, serialize, serializeWith } from "../serialize/serialize.js";
import { isFault, stateOf } from "../state.js";
import type { Location } from "../types.js";
import { frameLines } from "./frame-text.js";
import { framesOf } from "./locations.js";

const MOST_RELATED = 10;
/** Pages and their workers have this, and server runtimes do not. */
const IS_BROWSER = "isSecureContext" in globalThis;

/** The first line of any error's stack: its name and its message. */
export function headlineOf(link: unknown, budget: Budget = createBudget()): string {
  const { name, message } = isFault(link) ? link : fieldsOf(link, budget);
  const text = message ? describeText(message, budget) : "";
  return name ? describeText(name, budget) + (text && `: ${text}`) : text;
}

function framesFromOwnLine(link: unknown): readonly Location[] {
  const frames = framesOf(link);
  const location = isFault(link) ? link.location : undefined;
  if (!location) return frames;
  return frames.includes(location) ? frames.slice(frames.indexOf(location)) : [location];
}

function frameLinesOf(link: unknown): string {
  const state = stateOf(link);
  // A logger reads the stack of each cause too, so a link's lines are asked for once for every link over it.
  if (!state || state.own.location) return frameLines(framesFromOwnLine(link));
  return (state.frameLines ??= frameLines(framesFromOwnLine(link)));
}

/** Whether a link's part of the stack may have more than its headline and its frames. */
function hasRemarks(fields: object): boolean {
  return "labels" in fields || "helps" in fields || "fixes" in fields || "related" in fields;
}

/**
 * A Fault's `stack`: kinds, messages, frames, the places of labels, helps and causes. Details stay out, as a logger
 * could not redact them here.
 */
export function stackText(fault: unknown): string {
  const budget = createBudget();
  const { links, omitted } = foldCauses(fault);
  // Most errors have no remarks, and are spared the serializing.
  const data =
    links.some((link) => hasRemarks(stateOf(link)?.own ?? fieldsOf(link, budget))) &&
    serializeWith(fault, { content: budget, mostRelated: MOST_RELATED });
  const chain = data && data.chain.filter((link) => !link.omitted);
  const sections = links.map((link, index) => {
    const headline = tryCall(() => headlineOf(link, budget), UNREADABLE);
    const body = tryCall(() => frameLinesOf(link) + (chain ? remarkLines(chain[index]!, data) : ""), "");
    return (index === 0 ? headline : plainLine(`caused by ${headline}`)) + body;
  });
  if (omitted.length > 0) sections.splice(LINKS_AT_EACH_END, 0, `\n… ${omitted.length} more causes`);
  return escapeControls(sections.join(""));
}

/** What `console.log` shows of a Fault: each link with all its context, the fields that a host added, and the frames. */
export function inspectedText(fault: object): string {
  const data = serialize(fault);
  return escapeControls(
    errorText(data, true) + fieldLines(hostFieldsOf(fault, data)).replaceAll("\n", "\n  ") + frameLines(data.frames),
  );
}

/** A browser's DevTools call no getter, so there the stack is written as soon as the Fault is made. */
export function showStackToDevTools(fault: { stack?: string }): void {
  if (IS_BROWSER) fault.stack = stackText(fault);
}
