import { summarize } from "../fault/inherit.js";
import type { SerializedFault, SerializedLabel, SerializedLink } from "../fault/serialize/types.js";
import type { Severity } from "../fault/types.js";
import { gather } from "../internal/lists.js";
import type { EditorRange, Excerpt, Point } from "../source/types.js";
import { type ExcerptFix, toExcerptFix } from "./fixes.js";
import { codeText, isBareList, messageOf, relatedOf } from "./messages.js";

/** A place in a source that can be drawn. */
export interface ExcerptSpan {
  readonly source: Excerpt;
  readonly start: Point;
  readonly end: Point;
  readonly editor?: EditorRange | undefined;
}

/** A label with its place. */
export interface ExcerptLabel extends ExcerptSpan {
  readonly text: string;
  readonly primary: boolean;
}

/** One message with all that belongs to it: what a reader takes for one error. */
export interface Block {
  readonly severity: Severity;
  readonly code: string | undefined;
  readonly message: string;
  readonly reasons: readonly string[];
  /** The message of a cause that is not a Fault. Only a block with no reason and no labels has one. */
  readonly cause: string | undefined;
  readonly labels: readonly ExcerptLabel[];
  readonly mainLabel: ExcerptLabel | undefined;
  readonly notes: readonly { readonly text: string; readonly span: ExcerptSpan | undefined }[];
  readonly helps: readonly string[];
  readonly fixes: readonly ExcerptFix[];
  readonly url: string | undefined;
  readonly links: readonly SerializedLink[];
}

/** The label that says where an error is: the first primary one, else the first. */
export function mainLabelOf(labels: readonly ExcerptLabel[]): ExcerptLabel | undefined {
  return labels.find((label) => label.primary) ?? labels[0];
}

/** A foreign error's name says something when it is not just `Error`. */
function headline(link: SerializedLink): string | undefined {
  const message = messageOf(link);
  const { name } = link;
  return name && name !== "Error" && message && !message.startsWith(name) ? `${name}: ${message}` : message;
}

// A block is a run of links with one message at its head. Under that message is an arrow, which can show one thing:
// a reason, a place in a source, or the message of a foreign cause.
//
//   Fault "cannot start"      ┐ error: cannot start
//   Fault, no message         ┐
//   Fault "cannot load"       │ error: cannot load
//   Fault, no message         │
//   Error "no such file"      ┘   --> no such file
//   Error "disk failed"       ┐ error: disk failed

const isForeign = (link: SerializedLink) => !link.kind;
const needsArrow = (link: SerializedLink) =>
  Boolean((isForeign(link) && messageOf(link)) || link.reason || link.labels?.length);

/** Cuts the links after each one that has a message. The last part may end without one. */
function splitAfterMessages(links: readonly SerializedLink[]): SerializedLink[][] {
  const parts: SerializedLink[][] = [[]];
  for (const link of links) {
    parts.at(-1)!.push(link);
    if (messageOf(link) !== undefined) parts.push([]);
  }
  return parts.filter((part) => part.length > 0);
}

/** Groups links into blocks, so that no message, reason or label is hidden by another. */
function groupLinks(links: readonly SerializedLink[]): SerializedLink[][] {
  const blocks: SerializedLink[][] = [];
  for (const part of splitAfterMessages(links)) {
    const silent = part.filter((link) => messageOf(link) === undefined);
    const speaker = part.find((link) => messageOf(link) !== undefined);
    const previous = blocks.at(-1);
    const startsWithFault = speaker !== undefined && !isForeign(speaker);
    const wouldHideCause = silent.some(needsArrow) && previous?.slice(1).some(isForeign);
    if (!previous || startsWithFault || wouldHideCause) {
      blocks.push(part);
      continue;
    }
    // Links with no message over a foreign cause add to the block above, and the cause takes its arrow if it is free.
    previous.push(...silent);
    if (!speaker) continue;
    if (speaker.omitted || previous.some(needsArrow)) blocks.push([speaker]);
    else previous.push(speaker);
  }
  return blocks;
}

function toBlock(links: readonly SerializedLink[], { sources, kind }: SerializedFault): Block {
  const spanOf = ({ span }: SerializedLabel) =>
    span && { source: sources![span.source]!, start: span.start, end: span.end, editor: span.editor };
  const allLabels = gather(links, (link) => link.labels);
  const labels = gather(allLabels, ({ span, text = "", primary = false }) => {
    return (
      span && { source: sources![span.source]!, start: span.start, end: span.end, editor: span.editor, text, primary }
    );
  });
  // A label that has no place to be drawn at still has something to say.
  const unplaced = allLabels.filter((label) => !label.span && label.text);
  const notes = [...unplaced, ...gather(links, (link) => link.notes)];
  const [message = kind, cause] = gather(links, headline);
  const { severity = "error", code, url } = summarize(links);
  return {
    severity,
    code: code === undefined ? undefined : codeText(code, severity),
    message,
    reasons: gather(links, (link) => link.reason),
    cause,
    labels,
    mainLabel: mainLabelOf(labels),
    notes: notes.map((note) => ({ text: note.text ?? "", span: spanOf(note) })),
    helps: gather(links, (link) => link.helps),
    fixes: gather(links, (link) => link.fixes).map((fix) => toExcerptFix(fix, sources)),
    url,
    links,
  };
}

/** A block for each link that has a message of its own. */
export function causeBlocks(data: SerializedFault): Block[] {
  return groupLinks(data.chain).map((links) => toBlock(links, data));
}

/** The blocks of an error and its causes, then those of each related error. */
export function allBlocks(data: SerializedFault): Block[] {
  return (isBareList(data) ? [] : causeBlocks(data)).concat(gather(relatedOf(data), allBlocks));
}
