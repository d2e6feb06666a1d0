import type { ExcerptSpan } from "../blocks.js";
import { encodeUriText, toUri } from "../paths.js";
import { findingsOf } from "./findings.js";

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

/** The options of `toLsp`. */
export interface LspOptions {
  /** The folder, as a path or a URI, that relative source names are resolved against, to make URIs. */
  readonly root?: string | undefined;
  /** The name of your tool, which editors show beside the message. */
  readonly source?: string | undefined;
}

const SEVERITIES = { error: 1, warning: 2, info: 3 } as const;

/** A span as an LSP range. No span is the document's start. */
export function rangeOf(span: ExcerptSpan | undefined): LspRange {
  if (span?.editor) return { start: { ...span.editor.start }, end: { ...span.editor.end } };
  const at = ({ line, character } = { line: 1, character: 0 }) => ({ line: line - 1, character });
  return { start: at(span?.start), end: at(span?.end) };
}

/**
 * A Language Server Protocol diagnostic for each labelled error. One with no label is put at the document's start.
 * @example
 * toLsp(parseJson(source("[1,]", "a.json")).error)[0]?.range.start; // => { line: 0, character: 2 }
 */
export function toLsp(e: unknown, options?: LspOptions): LspDiagnostic[] {
  const uriOf = (span: ExcerptSpan) => toUri(span.source.name, options?.root);
  return findingsOf(e).map(({ severity, code, url, text, span, others }) => ({
    range: rangeOf(span),
    severity: SEVERITIES[severity],
    message: text,
    ...(code && { code }),
    ...(url && { codeDescription: { href: encodeUriText(url) } }),
    ...(options?.source && { source: options.source }),
    ...(others.length > 0 && {
      relatedInformation: others.map((other) => ({
        location: { uri: uriOf(other.span), range: rangeOf(other.span) },
        message: other.text,
      })),
    }),
    ...(span && { data: { uri: uriOf(span) } }),
  }));
}
