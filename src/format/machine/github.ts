import { escapeControls } from "../../internal/escape.js";
import { type FormatOptions, shortPath } from "../style.js";
import { type Finding, findingsOf } from "./findings.js";

const COMMANDS = { error: "error", warning: "warning", info: "notice" } as const;

const escape = (text: string, characters: string) =>
  [...characters].reduce((escaped, character) => escaped.replaceAll(character, encodeURIComponent(character)), text);
const escapeData = (text: string) => escapeControls(escape(text, "%\r\n"));
const escapeProperty = (text: string) => escape(escapeData(text), ":,");

function annotation({ severity, code, text, span }: Finding, options: FormatOptions | undefined): string {
  const properties: string[] = [];
  if (span) {
    const { source, start, end } = span;
    properties.push(
      `file=${escapeProperty(shortPath(source.name, options))}`,
      `line=${start.line}`,
      `endLine=${end.line}`,
    );
    // GitHub takes columns only for an annotation within one line.
    if (start.line === end.line) properties.push(`col=${start.column}`, `endColumn=${end.column}`);
  }
  if (code) properties.push(`title=${escapeProperty(code)}`);
  return `::${COMMANDS[severity]}${properties.length ? " " : ""}${properties.join(",")}::${escapeData(text)}`;
}

/**
 * GitHub Actions annotations, a line for each labelled error. Give `root`, as GitHub wants paths in the repository.
 * @see faultline/docs/formats.md
 * @example
 * formatGithub(fault("disk full")); // => '::error::disk full'
 */
export function formatGithub(e: unknown, options?: FormatOptions): string {
  return findingsOf(e)
    .map((finding) => annotation(finding, options))
    .join("\n");
}
