import { toOwn } from "../fault/create.js";
import { Fault as Link } from "../fault/link.js";
import type { SerializedFault, SerializedLink, SerializedMark } from "../fault/serialized.js";
import { frameText } from "../fault/stack-text.js";
import { stateOf } from "../fault/state.js";
import type { Fault, Label, Location } from "../fault/types.js";
import { createSource } from "../source/source.js";
import { StoredLines } from "../source/stored-lines.js";
import type { Range, Span } from "../source/types.js";

type Cause = { cause?: unknown };

function spanReader({ sources = [] }: SerializedFault): (range: Range) => Span {
  const stored = sources.map(({ name, lines: pieces }) => {
    const lines = new StoredLines(pieces);
    return { lines, source: createSource(lines.text, name, () => lines) };
  });
  return ({ source: index, start, end }) => {
    const { source, lines } = stored[index]!;
    return Object.freeze({ source, start: lines.offsetOfPoint(start), end: lines.offsetOfPoint(end) });
  };
}

/** A foreign error comes back as an Error with the same name, message and primitive fields; any other value as text. */
function rebuildForeign(link: SerializedLink, below: Cause, frames: readonly Location[]): unknown {
  const { name, message = "", code, details, fields, related } = link;
  if (name === undefined && !("cause" in below)) return message;
  const stack = [`${name ?? "Error"}: ${message}`, ...frames.map((frame) => `    at ${frameText(frame)}`)].join("\n");
  const hidden = {
    name,
    message,
    stack,
    code,
    ...details,
    ...below,
    ...(related && { errors: related.map(rebuildChain) }),
  };
  // Not `new Error`, whose stack would cost more than all the rest.
  const error = Object.create(Error.prototype) as Error;
  for (const [record, enumerable] of [
    [hidden, false],
    [fields ?? {}, true],
  ] as const) {
    for (const [key, value] of Object.entries<unknown>(record)) {
      if (value !== undefined)
        Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
    }
  }
  return error;
}

function rebuildChain(data: SerializedFault): unknown {
  const toSpan = spanReader(data);
  const toLabel = ({ span, ...mark }: SerializedMark) => ({ ...mark, ...(span && { span: toSpan(span) }) }) as Label;
  const origin = data.chain.findLast((link) => link.name !== undefined || link.location);
  let below: Cause = {};
  for (const link of data.chain.toReversed()) {
    const { kind, omitted, labels, notes, related, name: _name, fields: _fields, ...plain } = link;
    const frames = Object.freeze(link === origin ? data.frames : []);
    if (kind === undefined && !omitted) {
      below = { cause: rebuildForeign(link, below, frames) };
      continue;
    }
    const own = toOwn({
      ...plain,
      ...below,
      ...(labels && { labels: labels.map(toLabel) }),
      ...(notes && { notes: notes.map(({ text = "", span }) => (span ? { text, span: toSpan(span) } : text)) }),
      ...(omitted && { notes: [`… ${omitted} more causes`] }),
      ...(related && { related: related.map(rebuildChain) }),
    });
    below = { cause: new Link({ kind: kind ?? "Fault", own, trace: {}, frames }) };
  }
  return below.cause;
}

/** The Fault that checked data describes. */
export function rebuild(data: SerializedFault): Fault {
  const top = rebuildChain(data);
  const state = stateOf(top) ?? { kind: "Caught", own: { cause: top }, trace: top };
  return new Link({ ...state, json: JSON.stringify(data) }) as unknown as Fault;
}
