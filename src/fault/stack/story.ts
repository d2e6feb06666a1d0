// Writes a Fault's `stack`. Some hosts read only that text, so the outermost Fault tells the whole story there, with
// each message and each frame once. Others print the `stack` of every cause, so a cause tells only its own part.
//
//   Fault: cannot start
//       at main (/app/main.js:9:4)
//   caused by Error: disk full
//       at save (/app/store.js:3:9)
//       at main (/app/main.js:8:2)

import { escapeControls } from "../../internal/escape.js";
import { tryCall, tryGet, UNREADABLE } from "../../internal/safe-read.js";
import { tally } from "../error-list.js";
import { fieldsOf } from "../foreign.js";
import { membersOf } from "../inner.js";
import { headline, plainLine, remarkLines, titleText } from "../inspect.js";
import { quotes } from "../quotes.js";
import { type Budget, createBudget } from "../serialize/budget.js";
import { describeText } from "../serialize/describe.js";
import { serializeWith } from "../serialize/serialize.js";
import { isFault, stateOf } from "../state.js";
import type { Fault, Location } from "../types.js";
import { foldCauses, LINKS_AT_EACH_END } from "../walk.js";
import { frameLine, frameText } from "./frame-text.js";
import { framesOf, hasOwnTrace, originFrames, originIndex } from "./locations.js";

const MOST_RELATED = 10;
/** The fields that give a link lines beside its headline and its frames. */
const REMARKS = ["reason", "labels", "helps", "fixes", "related"];
/** These names are not worth a line without a message. */
const VAGUE_NAMES = ["", "Error", "Fault", "Caught"];
/** Pages and their workers have this, and server runtimes do not. */
const IS_BROWSER = "isSecureContext" in globalThis;

/** The name and the message of any error, as text. A Fault's message may be its cause's. */
function titleOf(error: unknown, budget: Budget): { name: string; message: string } {
  const { name, message } = isFault(error) ? error : fieldsOf(error, budget);
  return { name: name ? describeText(name, budget) : "", message: message ? describeText(message, budget) : "" };
}

/** The first line of an error's stack, which is as a native Error's. */
export function firstLine(error: unknown, budget: Budget = createBudget()): string {
  const { name, message } = titleOf(error, budget);
  return titleText(name, message);
}

/** Whether a Fault was given a message, or has had one written to it. Any other has its cause's. */
function hasOwnMessage(fault: Fault): boolean {
  const { own, initial } = stateOf(fault)!;
  return Boolean(own.message) || (initial !== undefined && fault.message !== initial.message);
}

/** The line that brings in each cause. A cause that has nothing new to say gets none. */
function causeLines([error, ...causes]: readonly unknown[], budget: Budget): string[] {
  let above = titleOf(error, budget);
  const lineOf = (link: unknown) => {
    if (isFault(link) && !hasOwnMessage(link)) return "";
    const { name, message } = titleOf(link, budget);
    if (quotes(above.message, message))
      return name === above.name || VAGUE_NAMES.includes(name) ? "" : plainLine(`caused by ${name}`);
    above = { name, message };
    // The message that stands in for a list's only names its errors, and each of those gets a line.
    const members = tryGet(link, "message") ? undefined : membersOf(link);
    return plainLine(`caused by ${headline(name, members?.length ? tally(members, budget).counts : message)}`);
  };
  return causes.map((link) => tryCall(() => lineOf(link), `\ncaused by ${UNREADABLE}`));
}

/** A link's frames. A Fault's start at its own line, which is what a stack parser takes for the place of the error. */
function framesFromOwnLine(link: unknown): readonly Location[] {
  const frames = framesOf(link);
  const location = isFault(link) ? link.location : undefined;
  if (!location || location === frames[0]) return frames;
  const index = frames.findIndex((frame) => frameText(frame) === frameText(location));
  if (index >= 0) return frames.slice(index);
  // A location that the Fault was given stands in place of what it captured.
  return stateOf(link)!.own.location ? [location] : [location, ...frames];
}

/** The lines of each link's frames. A Fault keeps its own line, and any other frame goes to the innermost link that has it. */
function shareOutFrames(links: readonly unknown[], frames: readonly (readonly Location[])[]): string[] {
  const lines = frames.map((each) => each.map(frameLine));
  const placed = new Set<string>();
  const ownLines = lines.map(([first], index) => {
    // A Fault for a rejection has no line of its own. If outermost, it shows the program's nearest line first.
    const keepsLine =
      hasOwnTrace(stateOf(links[index])) || (index === 0 && first !== lines[1]?.[0] && isFault(links[0]));
    if (!first || !keepsLine || placed.has(first)) return "";
    placed.add(first);
    return first;
  });
  for (let index = lines.length - 1; index >= 0; index--) {
    // A recursion repeats a frame within one link, and those repeats stay.
    const own = ownLines[index];
    const others = lines[index]!.filter((line, at) => (line === own ? at > 0 : !placed.has(line)));
    for (const line of others) placed.add(line);
    ownLines[index] += others.join("");
  }
  return ownLines;
}

/** The stack of a Fault that is the cause of another: its own line, and the frames that its causes lack. */
function ownPart(fault: unknown): string {
  const [first, ...rest] = framesFromOwnLine(fault).map(frameLine);
  const causes = rest.length > 0 && tryGet(fault, "cause") ? foldCauses(fault).links.slice(1) : [];
  const below = new Set(causes.flatMap((link) => framesOf(link).map(frameLine)));
  // Context with no message of its own leaves the message to its cause.
  const isSilent = stateOf(fault)!.isContext && !hasOwnMessage(fault as Fault);
  const title = isSilent ? titleOf(fault, createBudget()).name : firstLine(fault);
  return title + (first ?? "") + rest.filter((line) => !below.has(line)).join("");
}

/** Every link's message, frames and remarks. Details stay out, as a logger could not redact them here. */
function wholeStory(fault: unknown): string {
  const budget = createBudget();
  const { links, omitted } = foldCauses(fault);
  const headlines = [firstLine(fault, budget), ...causeLines(links, budget)];
  const origin = links.at(originIndex(links));
  const frames = links.map((link) =>
    tryCall(() => (link === origin ? originFrames(links, framesFromOwnLine) : framesFromOwnLine(link)), []),
  );
  const sections = shareOutFrames(links, frames).map((lines, index) => headlines[index] + lines);

  // Most errors have no remarks, and are spared the serializing.
  const hasRemarks = (link: unknown) => {
    const own = stateOf(link)?.own;
    return own ? REMARKS.some((key) => key in own) : membersOf(link);
  };
  if (links.some(hasRemarks)) {
    const data = serializeWith(fault, { content: budget, mostRelated: MOST_RELATED });
    const chain = data.chain.filter((link) => !link.omitted);
    for (const index of sections.keys()) sections[index] += tryCall(() => remarkLines(chain[index]!, data), "");
  }
  if (omitted.length > 0) sections.splice(LINKS_AT_EACH_END, 0, `\n… ${omitted.length} more causes`);
  return sections.join("");
}

/** A Fault's `stack`, or the same text for any other error. */
export function stackText(error: unknown): string {
  const write = stateOf(error)?.isCause ? ownPart : wholeStory;
  return escapeControls(tryCall(() => write(error), UNREADABLE));
}

/** A browser's DevTools call no getter, so there the stack is written at once, and again whenever it changes. */
export function showStackToDevTools(fault: Error): void {
  const state = IS_BROWSER ? stateOf(fault) : undefined;
  // A stack that the program has written is left alone.
  if (!state || (state.shownStack !== undefined && state.shownStack !== fault.stack)) return;
  state.shownStack = stackText(fault);
  Reflect.set(fault, "stack", state.shownStack);
}
