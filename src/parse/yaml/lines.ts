// Splits YAML into lines and measures their indentation, without parsing it.

/** The start of a list item, of a key with its colon, or of a document. */
export const ENTRY_START: RegExp = /^(?:-(?:\s|$)|---|\.\.\.|(?:"[^"]*"|'[^']*'|[^\s"'#[\]{}][^:#]*):(?:\s|$))/;

/** A line that is neither blank nor a comment. */
export interface Line {
  /** Where the line starts in the text. */
  readonly start: number;
  /** The line without its line break. */
  readonly text: string;
  /** The number of spaces at its start. */
  readonly indent: number;
  /** The column of what follows its indentation and its list dashes. */
  readonly column: number;
}

/**
 * Replaces a BOM and each lone CR with an LF, which moves no offset. The `yaml` package would count the BOM as
 * indentation, and would not end a line at the CR.
 */
export function withPlainLineEnds(text: string): string {
  return text.replace(/^\ufeff|\r(?!\n)/g, "\n");
}

/** The lines of a text that are neither blank nor comments. */
export function codeLines(text: string): Line[] {
  const lines: Line[] = [];
  let start = 0;
  for (const written of text.split("\n")) {
    const [dashes, { length: indent } = ""] = /^( *)(?:- +){0,10}/.exec(written)!;
    if (!/^[ \t]*(#|\r?$)/.test(written))
      lines.push({ start, text: written.replace(/\r$/, ""), indent, column: dashes.length });
    start += written.length + 1;
  }
  return lines;
}

/** How deep a line is nested. A list item gets an extra half, as it may have the same indentation as its parent key. */
export function depthOf({ indent, column }: Line): number {
  return column > indent ? indent + 0.5 : indent;
}

/** The indexes of the lines that a line is nested in, innermost first. */
export function ancestorsOf(lines: readonly Line[], index: number): number[] {
  const ancestors: number[] = [];
  let depth = lines[index] ? depthOf(lines[index]) : 0;
  for (let above = index - 1; above >= 0 && depth > 0; above--) {
    if (depthOf(lines[above]!) >= depth) continue;
    ancestors.push(above);
    depth = depthOf(lines[above]!);
  }
  return ancestors;
}
