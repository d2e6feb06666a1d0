// A Fault as lines of plain text, for `console.log`. Its `stack` has the same places, helps and related errors.
//
//   Syntax: trailing comma
//     app.json:1:13: nothing follows it
//     help: remove this comma
//
// A place in a source never ends its line, so that no stack parser takes it for a frame.

import { escapeControls } from "../internal/escape.js";
import { isList } from "../internal/safe-read.js";
import { type Path, pathText } from "./path.js";
import { quotes } from "./quotes.js";
import { jsonText } from "./serialize/describe.js";
import { hostFieldsOf, serialize } from "./serialize/serialize.js";
import type { Json, SerializedFault, SerializedLabel, SerializedLink } from "./serialize/types.js";
import { frameLines, frameText } from "./stack/frame-text.js";
import type { Fault } from "./types.js";

// Most stack parsers take a line that starts with "at " for a frame. Sentry's takes "at " anywhere in a line, as in
// "that format", unless the line holds "Error: ".
const looksLikeFrame = (line: string) => /^\s*at /.test(line) || (line.includes("at ") && !line.includes("Error: "));

/** Text behind a line break. Where a parser would take it for a frame, the space after "at" becomes a no-break space. */
export function plainLine(text: string): string {
  if (!text.includes("at ")) return `\n${text}`;
  return `\n${text.replace(/.+/g, (line) => (looksLikeFrame(line) ? line.replaceAll("at ", "at\u00a0") : line))}`;
}

/** A name and a message, as in the first line of a native Error's stack. */
export function titleText(name: string = "", message: string = ""): string {
  return name && message ? `${name}: ${message}` : name + message;
}

/** A cause's name and message. If they would pass for a frame, "Error" joins the name, so the message can stay as it is. */
export function headline(name: string | undefined, message: string | undefined): string {
  const text = titleText(name, message);
  if (!message || !text.includes("at ") || !looksLikeFrame(text.split("\n", 1)[0]!)) return text;
  return `${name && name !== "Fault" ? `${name} ` : ""}Error: ${message}`;
}

/** Each of these fields on a line of its own. */
function fieldLines(fields: object): string {
  return Object.entries(fields)
    .map(([key, value]) => `\n${key}: ${jsonText(value as Json)}`)
    .join("");
}

/** For a problem that a schema found: the path to its value. */
function problemPath({ kind, details }: SerializedLink): string {
  return kind === "Invalid" && isList(details?.path) ? pathText(details.path as Path) : "";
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
    // A problem's reason only gives its path, which is in its headline.
    ...(link.reason && !isWhole && !problemPath(link) ? [`reason: ${link.reason}`] : []),
    ...labels.map(placed),
    ...(isWhole ? notes : []).map((note) => `note: ${placed(note)}`),
    ...[...advice].map((text) => `help: ${text}`),
    ...related.map((other) => `related: ${errorText(other, isWhole)}`),
  ];
  if (!isWhole) return remarks.map(plainLine).join("");
  return remarks.map((text) => `\n${text}`).join("") + fieldLines({ ...others, ...fields, ...details });
}

/** Each link of an error with its remarks. A message that the link above it quotes is not said again. */
function errorText(data: SerializedFault, isWhole?: boolean): string {
  let above = "";
  const links = data.chain.map((link, index) => {
    const { kind, name, message = index ? "" : data.message, location } = link;
    const said = quotes(above, message) ? "" : message;
    const path = isWhole || index > 0 ? "" : problemPath(link);
    const text = [path, said].filter(Boolean).join(": ");
    above = message || above;
    const first = isWhole ? [kind ?? name, text].filter(Boolean).join(": ") : headline(kind ?? name, text);
    return first + remarkLines(link, data, isWhole) + (isWhole && location ? `\nin ${frameText(location)}` : "");
  });
  return links.filter(Boolean).join("\ncaused by ").replaceAll("\n", "\n  ");
}

/** What `console.log` shows of a Fault: each link with all its context, the fields that a host added, and the frames. */
export function inspectedText(fault: Fault): string {
  const data = serialize(fault);
  const added = hostFieldsOf(fault, data);
  // The fields of the error's class are shown with their link.
  const shown = { name: data.kind, ...data.chain.find((link) => !link.isContext && link.kind)?.fields };
  for (const [key, value] of Object.entries(shown))
    if (JSON.stringify(added[key]) === JSON.stringify(value)) delete added[key];
  return escapeControls(errorText(data, true) + fieldLines(added).replaceAll("\n", "\n  ") + frameLines(data.frames));
}
