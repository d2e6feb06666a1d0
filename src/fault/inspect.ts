// A Fault as lines of plain text, for `console.log`. Its `stack` has the same places, helps and related errors.
//
//   Syntax: trailing comma
//     app.json:1:13: nothing follows it
//     help: remove this comma
//
// A place in a source never ends its line, so that no stack parser takes it for a frame.

import { quotes } from "./quotes.js";
import { jsonText } from "./serialize/describe.js";
import { frameText } from "./stack/frame-text.js";
import type { Json, SerializedFault, SerializedLabel, SerializedLink } from "./serialize/types.js";

/** A line that is not a frame. Sentry takes whatever follows "at " for one, so that space becomes a no-break space. */
export function plainLine(text: string): string {
  return `\n${text.replaceAll("at ", "at\u00a0")}`;
}

/** Each of these fields on a line of its own. */
export function fieldLines(fields: object): string {
  return Object.entries(fields)
    .map(([key, value]) => plainLine(`${key}: ${jsonText(value as Json)}`))
    .join("");
}

/** What a link says beside its message. Only with `isWhole` does that include its notes, details and other fields. */
export function remarkLines(link: SerializedLink, { sources }: SerializedFault, isWhole?: boolean): string {
  const {
    kind: _kind,
    name: _name,
    message: _message,
    location: _location,
    isContext: _isContext,
    unset: _unset,
    ...said
  } = link;
  const { labels = [], notes = [], helps = [], fixes = [], related = [], details, fields, ...others } = said;
  const placed = ({ text = "here", span }: SerializedLabel) =>
    span ? `${sources![span.source]!.name}:${span.start.line}:${span.start.column}: ${text}` : text;
  const advice = new Set([...helps, ...fixes.map((fix) => fix.message)]);
  const remarks = [
    ...labels.map(placed),
    ...(isWhole ? notes : []).map((note) => `note: ${placed(note)}`),
    ...[...advice].map((text) => `help: ${text}`),
    ...related.map((other) => `related: ${errorText(other, isWhole)}`),
  ];
  return remarks.map(plainLine).join("") + (isWhole ? fieldLines({ ...others, ...fields, ...details }) : "");
}

/** Each link of an error with its remarks. A message that the link above it quotes is not said again. */
export function errorText(data: SerializedFault, isWhole?: boolean): string {
  let above = "";
  const links = data.chain.map((link, index) => {
    const { kind, name, message = index ? "" : data.message, location } = link;
    const headline = [kind ?? name, !quotes(above, message) && message].filter(Boolean).join(": ");
    above = message || above;
    return headline + remarkLines(link, data, isWhole) + (isWhole && location ? `\nin ${frameText(location)}` : "");
  });
  return links.filter(Boolean).join("\ncaused by ").replaceAll("\n", "\n  ");
}
