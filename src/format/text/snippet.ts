import { escapeControls } from "../../internal/escape.js";
import { snippetLines } from "../../source/drawn-lines.js";
import { piecesOnLine } from "../../source/offsets.js";
import { allBlocks, type Block, type ExcerptSpan } from "../blocks.js";
import { dataOf } from "../data.js";
import { adviceOf } from "../fixes.js";
import { type FormatOptions, indentContinuation, type Style, styleOf } from "../style.js";
import type { Role } from "../theme.js";

const NARROWEST = 20;

/** The text of a line. If the line was too long to be stored whole, this is only the part around `character`. */
function lineText({ source }: ExcerptSpan, line: number, character: number, width: number): string | undefined {
  const pieces = piecesOnLine(source.lines, line);
  const piece = pieces.findLast((candidate) => candidate.character <= character) ?? pieces[0];
  if (!piece || (!piece.character && !piece.more)) return piece?.text;
  const room = Math.max(width, NARROWEST);
  const from = Math.max(character - piece.character - Math.floor(room / 2), 0);
  const isCutRight = piece.more || from + room < piece.text.length;
  const text = piece.text.slice(from, from + room).replace(/^\p{Cs}|\p{Cs}$/gu, "");
  return `${piece.character + from ? "..." : ""}${text}${isCutRight ? "..." : ""}`;
}

function quotedLines(span: ExcerptSpan, { paint, width }: Style): string {
  const { start, end } = span;
  // If a span ends right after a newline, the line that follows is not shown.
  const lines = snippetLines(start.line, end.line).filter(
    (line) => line === start.line || line < end.line || end.character,
  );
  const characterOn = (line: number) => {
    if (line === start.line) return start.character;
    return line === end.line ? end.character : 0;
  };
  let previous = start.line - 1;
  const rows = lines.flatMap((line) => {
    const text = lineText(span, line, characterOn(line), width);
    if (text === undefined) return [];
    const fold = line > previous + 1 ? [paint("gutter", `... ${line - previous - 1} more lines`)] : [];
    previous = line;
    return [...fold, paint("gutter", ">") + (text && ` ${escapeControls(text)}`)];
  });
  return rows.join("\n");
}

function blockText(block: Block, style: Style): string {
  const { severity, message, reasons, cause, mainLabel, notes } = block;
  const { paint, path } = style;
  const at = (span: ExcerptSpan | undefined) =>
    span ? ` ${paint("place", `(at ${path(span.source.name)}:${span.start.line}:${span.start.column})`)}` : "";
  const remark = (role: Role, name: string, text: string) =>
    `  ${paint(role, name)}: ${indentContinuation(text, " ".repeat(name.length + 4))}`;
  const title = severity.charAt(0).toUpperCase() + severity.slice(1);
  const lines = [
    `${paint(severity, title)}: ${paint("message", indentContinuation(message, " ".repeat(title.length + 2)))}${at(mainLabel)}`,
    ...reasons.map((reason) => remark("note", "Reason", reason)),
    ...(cause ? [remark("note", "Cause", cause)] : []),
    ...notes.map(({ text, span }) => remark("note", "Note", text) + at(span)),
    ...adviceOf(block).map((text) => remark("help", "Help", text)),
  ];
  return lines.join("\n") + (mainLabel ? `\n\n${quotedLines(mainLabel, style)}` : "");
}

/**
 * Each message with its notes, then the whole lines of its primary span.
 * @see faultline/docs/formats.md
 * @example
 * formatSnippet(fault("disk full")); // => 'Error: disk full'
 */
export function formatSnippet(e: unknown, options?: FormatOptions): string {
  const style = styleOf(options);
  return allBlocks(dataOf(e, "without locations"))
    .map((block) => blockText(block, style))
    .join("\n\n");
}
