/** A place in a text. Both count from 1, and the column is in code points. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A named text that spans point into. Make one with `source()` or `readSource()`. */
export interface Source {
  readonly name: string;
  readonly text: string;
  /** Only in the types: keeps a plain object from passing as a Source. */
  readonly "~source": true;
}

/** A range of a Source, as string indexes. `end` is just past the last character. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** A Position that also has `character`: the column in UTF-16 units, from 0. */
export interface Point extends Position {
  readonly character: number;
}

/** A line of a source or, if the line is very long, one stretch of it. The Point is where `text` starts. */
export interface Piece extends Point {
  readonly text: string;
  /** The line goes on after `text`. */
  readonly more?: boolean;
}

/** The lines of one source that are drawn. */
export interface Excerpt {
  readonly name: string;
  readonly lines: readonly Piece[];
  /** If set, the lines are in the outermost Fault's `sharedLines`, and `lines` holds only an empty placeholder. */
  readonly shared?: readonly (number | SharedStretch)[];
}

/** Part of the shared line at `index`. A whole shared line is referred to by a plain number instead. */
export interface SharedStretch extends Omit<Piece, "line" | "text"> {
  readonly index: number;
  readonly length: number;
}

/** How much source text may still be kept while one error is serialized. */
export interface ExcerptBudget {
  /** In characters. */
  left: number;
  /** The excerpts that have been taken. */
  excerpts?: Excerpt[];
  /** Set once an excerpt has been taken. It moves the lines that the excerpts repeat into `sharedLines`. */
  shareLines?: (stored: { sharedLines?: Piece[] }) => void;
}

/** A place as editors count it: from 0, in UTF-16 units. A BOM is a character, and a lone CR ends a line. */
export interface EditorPoint {
  readonly line: number;
  readonly character: number;
}

/** A span's ends as editors count them. */
export interface EditorRange {
  readonly start: EditorPoint;
  readonly end: EditorPoint;
}

/** A Span as plain data. `source` is an index into the serialized Fault's `sources`. */
export interface Range {
  readonly source: number;
  readonly start: Point;
  readonly end: Point;
  /** Set only if an editor would count the ends differently from `start` and `end`. */
  readonly editor?: EditorRange;
}

/** A Source's line index, over either a whole text or a stored excerpt. */
export interface Lines {
  /** Whether it holds only some lines of its text. */
  readonly isExcerpt?: boolean;
  /** Whether some of its text has been replaced with stars. */
  readonly isMasked?: boolean;
  locate(offset: number): Point;
  offsetOf(position: Position): number;
  /** A Source from an older copy of the package lacks this. */
  editorPoint?(offset: number): EditorPoint;
  /** The text of a line. For a very long line, it gives only the stretches around the given characters. */
  pieces(line: number, around: readonly number[]): readonly Piece[];
}

/** A label, note or edit being serialized, with its Span. Taking the excerpts fills in its Range. */
export type SpanRequest = readonly [target: { span?: Range; primary?: boolean }, span: Span, editsInFix?: number];
