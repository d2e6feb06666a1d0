import { escapeControls } from "../internal/escape.js";
import type { SerializedFault, SerializedLink } from "./serialize/types.js";
import { frameLines, frameText } from "./stack/print.js";

function linkText({ kind, name, message, location, related = [], ...context }: SerializedLink, indent: string): string {
  const lines = [[kind ?? name, message].filter(Boolean).join(": ")];
  if (Object.keys(context).length > 0) lines.push(`with ${JSON.stringify(context)}`);
  if (location) lines.push(`in ${frameText(location)}`);
  for (const other of related) lines.push(`related: ${errorText(other, `${indent}  `)}`);
  return lines.join(`\n${indent}`);
}

function errorText({ chain: [outermost, ...rest], message }: SerializedFault, indent: string): string {
  const links = [{ ...outermost, message }, ...rest];
  return links.map((link) => linkText(link, indent)).join(`\n${indent}caused by `);
}

/** What `console.log` shows of a Fault: each link with all its context, and then the frames. */
export function inspectedText(data: SerializedFault): string {
  return escapeControls(errorText(data, "  ") + frameLines(data.frames));
}
