import { tryCall } from "../../internal/safe-read.js";
import { encodeUriText, toUri } from "../../internal/uri.js";
import type { ExcerptSpan } from "../blocks.js";
import type { ExcerptEdit } from "../fixes.js";
import { type Finding, findingsOf } from "./findings.js";

/** A range as the Language Server Protocol counts: from 0, with characters in UTF-16 units. */
export interface LspRange {
  start: { line: number; character: number };
  end: { line: number; character: number };
}

/** A Language Server Protocol diagnostic. */
export interface LspDiagnostic {
  range: LspRange;
  severity: 1 | 2 | 3;
  message: string;
  code?: string;
  codeDescription?: { href: string };
  source?: string;
  relatedInformation?: { location: { uri: string; range: LspRange }; message: string }[];
  /** The document that `range` is in, for sorting diagnostics by file. */
  data?: { uri: string };
}

/** A Language Server Protocol code action that fixes a diagnostic. */
export interface LspCodeAction {
  title: string;
  kind: "quickfix";
  diagnostics: LspDiagnostic[];
  /** Set on an error's first fix. */
  isPreferred: boolean;
  edit: { changes: Record<string, { range: LspRange; newText: string }[]> };
}

/** The options of `toLsp` and `toCodeActions`. */
export interface LspOptions {
  /** The folder, as a path or a URI, that source names are resolved against. The working directory by default. */
  readonly root?: string | undefined;
  /** The name of your tool, which editors show beside the message. */
  readonly source?: string | undefined;
}

const SEVERITIES = { error: 1, warning: 2, info: 3 } as const;

/** An editor needs an absolute URI, so a name is resolved against `root`, or else any working directory. */
function documentUri(name: string, options: LspOptions | undefined): string {
  const folder = toUri(tryCall(() => (globalThis as { process?: { cwd(): string } }).process?.cwd()) ?? "/");
  return toUri(name, toUri(options?.root ?? folder, folder));
}

/** The range of a span, or the start of the document if there is no span. */
function rangeOf(span: ExcerptSpan | undefined): LspRange {
  if (span?.editor) return { start: { ...span.editor.start }, end: { ...span.editor.end } };
  const at = ({ line, character } = { line: 1, character: 0 }) => ({ line: line - 1, character });
  return { start: at(span?.start), end: at(span?.end) };
}

function toDiagnostic(
  { severity, code, url, text, span, others }: Finding,
  options: LspOptions | undefined,
): LspDiagnostic {
  const uriOf = ({ source }: ExcerptSpan) => documentUri(source.name, options);
  const relatedInformation = others.map((other) => ({
    location: { uri: uriOf(other.span), range: rangeOf(other.span) },
    message: other.text,
  }));
  return {
    range: rangeOf(span),
    severity: SEVERITIES[severity],
    message: text,
    ...(code && { code }),
    ...(url && { codeDescription: { href: encodeUriText(url) } }),
    ...(options?.source && { source: options.source }),
    ...(others.length > 0 && { relatedInformation }),
    ...(span && { data: { uri: uriOf(span) } }),
  };
}

/**
 * A Language Server Protocol diagnostic for each labelled error. One with no label is put at the document's start.
 * @see faultline/docs/formats.md
 * @example
 * toLsp(parseJson(source("[1,]", "a.json")).error)[0]?.range.start; // => { line: 0, character: 2 }
 */
export function toLsp(e: unknown, options?: LspOptions): LspDiagnostic[] {
  return findingsOf(e).map((finding) => toDiagnostic(finding, options));
}

/**
 * A Language Server Protocol quick fix for each fix, with the diagnostic that `toLsp` gives for its error.
 * @see faultline/docs/formats.md
 * @example
 * toCodeActions(parseJson(source("[1,]", "a.json")).error)[0]?.title; // => 'remove this comma'
 */
export function toCodeActions(e: unknown, options?: LspOptions): LspCodeAction[] {
  const changesTo = (edits: readonly ExcerptEdit[]) =>
    [
      documentUri(edits[0]!.source.name, options),
      edits.map((edit) => ({ range: rangeOf(edit), newText: edit.text })),
    ] as const;
  return findingsOf(e).flatMap((finding) =>
    finding.fixes.map(({ message, files }, index) => ({
      title: message,
      kind: "quickfix",
      diagnostics: [toDiagnostic(finding, options)],
      isPreferred: index === 0,
      edit: { changes: Object.fromEntries(files.map(changesTo)) },
    })),
  );
}
