import { escapeControls } from "../../internal/escape.js";
import type { SerializedFault, SerializedLink } from "../serialize/types.js";
import type { Location } from "../types.js";

/** A frame as V8 prints it. */
export function frameText({ fn, file, line, column }: Location): string {
  const position = `${file}:${line}:${column}`;
  return fn ? `${fn} (${position})` : position;
}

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

/** A Fault's `stack`. Loggers and crash reports print little else, so it holds the context and the causes too. */
export function stackText(data: SerializedFault): string {
  const frames = data.frames.map((frame) => `    at ${frameText(frame)}`);
  return escapeControls([errorText(data, "  "), ...frames].join("\n"));
}
