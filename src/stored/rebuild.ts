import { FAULT_PROTOTYPE, faultFrom } from "../fault/fault.js";
import { copyFields } from "../fault/own-fields.js";
import { restoreLinks } from "../fault/serialize/link.js";
import type { Json, JsonRecord, SerializedFault, SerializedLabel, SerializedLink } from "../fault/serialize/types.js";
import { frameLines } from "../fault/stack/frame-text.js";
import { kindOf, stateOf } from "../fault/state.js";
import { makeInstance } from "../fault/subclass.js";
import type { Edit, Fault, Label, Location } from "../fault/types.js";
import { createSource } from "../source/source.js";
import { StoredLines } from "../source/stored-lines.js";
import type { Range, Span } from "../source/types.js";
import { withoutSharing } from "./own-lines.js";

type Cause = { cause?: unknown };

function spanReader({ sources = [] }: SerializedFault): (range: Range) => Span {
  const stored = sources.map(({ name, lines: pieces }) => {
    const lines = new StoredLines(pieces);
    return { lines, source: createSource(lines.text, name, () => lines) };
  });
  return ({ source: index, start, end, editor }) => {
    const { source, lines } = stored[index]!;
    return Object.freeze({
      source,
      start: lines.offsetOfPoint(start),
      end: lines.offsetOfPoint(end),
      ...(editor && { editor }),
    });
  };
}

function defineFields(error: Error, fields: object, { enumerable }: { enumerable: boolean }): void {
  for (const [key, value] of Object.entries(fields) as [string, unknown][]) {
    if (value !== undefined)
      Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
  }
}

/** A foreign error comes back as an Error with the same name, message and primitive fields; any other value as text. */
function rebuildForeign(link: SerializedLink, below: Cause, frames: readonly Location[]): unknown {
  const { name, message = "", code, details, fields, related } = link;
  if (name === undefined && !("cause" in below)) return related?.map(rebuildError) ?? message;
  const stack = `${name ?? "Error"}: ${message}${frameLines(frames)}`;
  const hidden = {
    name,
    message,
    stack,
    code,
    ...details,
    ...below,
    ...(related && { errors: related.map(rebuildError) }),
  };
  // `new Error` would capture a stack for each of thousands of links, and the stored one replaces it anyway.
  const error = Object.create(Error.prototype) as Error;
  defineFields(error, hidden, { enumerable: false });
  defineFields(error, fields ?? {}, { enumerable: true });
  return error;
}

/**
 * Older data does not say whether a link is context. It is taken to be if it has its cause's kind, unless it has
 * another value for one of that kind's details, and the summary does not show that the kind's value won.
 */
function seemsContext({ kind, details = {} }: SerializedLink, below: Cause, summary: SerializedFault): boolean {
  const kindDetails = (stateOf(below.cause)?.initial?.kindDetails ?? {}) as JsonRecord;
  const areEqual = (a: Json | undefined, b: Json | undefined) => JSON.stringify(a) === JSON.stringify(b);
  const isReplaced = ([key, value]: [string, Json]) =>
    Object.hasOwn(kindDetails, key) && ![value, summary.details[key]].some((each) => areEqual(each, kindDetails[key]));
  return "cause" in below && kind === (kindOf(below.cause) ?? "Caught") && !Object.entries(details).some(isReplaced);
}

function rebuildError(data: SerializedFault): unknown {
  const toSpan = spanReader(data);
  const toLabel = ({ span, ...rest }: SerializedLabel) => ({ ...rest, ...(span && { span: toSpan(span) }) }) as Label;
  const links = restoreLinks(data.chain);
  const origin = links.findLast((link) => link.name !== undefined || link.location);
  let below: Cause = {};
  for (const link of links.reverse()) {
    const { kind, name: _name, fields, omitted, isContext = seemsContext(link, below, data), ...given } = link;
    const { labels, notes, fixes, related, ...plain } = given;
    const frames = Object.freeze(link === origin ? data.frames : []);
    if (kind === undefined) {
      below = { cause: rebuildForeign(link, below, frames) };
      continue;
    }
    const own = copyFields({
      ...plain,
      ...below,
      ...(labels && { labels: labels.map(toLabel) }),
      ...(notes && { notes: notes.map(({ text = "", span }) => (span ? { text, span: toSpan(span) } : text)) }),
      ...(fixes && { fixes: fixes.map(({ message, edits }) => ({ message, edits: edits.map(toLabel) as Edit[] })) }),
      ...(omitted && { notes: [`… ${omitted} more causes`] }),
      ...(related && { related: related.map(rebuildError) }),
    });
    const rebuilt = faultFrom({ kind, own, trace: {}, frames, isContext });
    // An error of a program's own class comes back as a plain Fault with that class's fields.
    if (fields) defineFields(makeInstance(rebuilt, FAULT_PROTOTYPE), fields, { enumerable: true });
    below = { cause: rebuilt };
  }
  return below.cause;
}

/** The Fault that checked data describes. */
export function rebuild(data: SerializedFault): Fault {
  const top = rebuildError(withoutSharing(data));
  const state = stateOf(top) ?? { kind: "Caught", own: { cause: top }, trace: top, isContext: true };
  return faultFrom({ ...state, json: JSON.stringify(data) }, top);
}
