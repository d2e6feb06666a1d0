import type { SerializedFault, SerializedLink, SerializedMark } from "../fault/serialized.js";
import type { Severity } from "../fault/types.js";
import type { Excerpt, Point } from "../source/types.js";
import { gather } from "./lists.js";
import { codeText, messageOf, relatedOf, severityOf } from "./messages.js";

/** A place in a source that can be drawn. */
export interface Spot {
  readonly source: Excerpt;
  readonly start: Point;
  readonly end: Point;
}

/** A label with its place. */
export interface PlacedLabel extends Spot {
  readonly text: string;
  readonly primary: boolean;
}

/** One message with all that belongs to it: what a reader takes for one error. */
export interface Block {
  readonly severity: Severity;
  readonly code: string | undefined;
  readonly message: string;
  readonly reasons: readonly string[];
  /** The message of a cause that is no Fault. Only a block with no reason and no labels has one. */
  readonly cause: string | undefined;
  readonly labels: readonly PlacedLabel[];
  readonly lead: PlacedLabel | undefined;
  readonly notes: readonly { readonly text: string; readonly spot: Spot | undefined }[];
  readonly helps: readonly string[];
  readonly url: string | undefined;
  readonly links: readonly SerializedLink[];
}

/** The label that says where an error is: the first primary one, else the first. */
export function leadOf(labels: readonly PlacedLabel[]): PlacedLabel | undefined {
  return labels.find((label) => label.primary) ?? labels[0];
}

/** A foreign error's name says something when it is not just `Error`. */
function headline(link: SerializedLink): string | undefined {
  const message = messageOf(link);
  const { name } = link;
  return name && name !== "Error" && message && !message.startsWith(name) ? `${name}: ${message}` : message;
}

/** The arrow shows one thing: a reason, a place or a foreign cause. */
const leavesArrowFree = (links: readonly SerializedLink[]) =>
  links.every((link) => link.kind && !link.reason && !link.labels?.length);

/** Whether these links can join a block without taking the arrow from the foreign cause that it shows. */
const canJoin = (block: readonly SerializedLink[], links: readonly SerializedLink[]) =>
  leavesArrowFree(links) || block.every((link, index) => link.kind || !index);

/** Groups links by message. One without its own joins the Fault whose message it shows, else the one before it. */
function group(chain: readonly SerializedLink[]): SerializedLink[][] {
  const groups: SerializedLink[][] = [];
  let waiting: SerializedLink[] = [];
  for (const link of chain) {
    if (messageOf(link) === undefined) {
      waiting.push(link);
      continue;
    }
    const last = groups.at(-1);
    if (link.kind || !last || !canJoin(last, waiting)) {
      groups.push([...waiting, link]);
    } else {
      last.push(...waiting);
      if (!link.omitted && leavesArrowFree(last)) last.push(link);
      else groups.push([link]);
    }
    waiting = [];
  }
  const last = groups.at(-1);
  if (last && canJoin(last, waiting)) last.push(...waiting);
  else groups.push(waiting);
  return groups;
}

function toBlock(links: readonly SerializedLink[], { sources, kind }: SerializedFault): Block {
  const spotOf = ({ span }: SerializedMark) =>
    span && { source: sources![span.source]!, start: span.start, end: span.end };
  const marks = gather(links, (link) => link.labels);
  const labels = gather(marks, ({ span, text = "", primary = false }) => {
    return span && { source: sources![span.source]!, start: span.start, end: span.end, text, primary };
  });
  // A label that has no place to be drawn at still has something to say.
  const notes = marks.filter((mark) => !mark.span && mark.text).concat(gather(links, (link) => link.notes));
  const [message = kind, cause] = gather(links, headline);
  const severity = severityOf(links);
  const code = links.find((link) => link.code !== undefined)?.code;
  return {
    severity,
    code: code === undefined ? undefined : codeText(code, severity),
    message,
    reasons: gather(links, (link) => link.reason),
    cause,
    labels,
    lead: leadOf(labels),
    notes: notes.map((note) => ({ text: note.text ?? "", spot: spotOf(note) })),
    helps: gather(links, (link) => link.helps),
    url: links.find((link) => link.url)?.url,
    links,
  };
}

/** A block for each link of the chain that has a message of its own. */
export function chainBlocks(data: SerializedFault): Block[] {
  return group(data.chain).map((links) => toBlock(links, data));
}

/** The chain's blocks, then those of each related error. */
export function allBlocks(data: SerializedFault): Block[] {
  return chainBlocks(data).concat(gather(relatedOf(data), allBlocks));
}
