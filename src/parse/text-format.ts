// The interface between a text format, such as JSON, and the code that all formats share.

import type { Path } from "../fault/path.js";
import type { RedactOptions } from "../privacy/redact-option.js";
import type { TextEdit } from "../source/edits.js";

/** A stretch of a text, by string indexes. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Where a value is written, and the key that it is under. */
export interface Entry {
  /** Undefined for a value that is left out, as YAML allows. */
  readonly value?: Extent | undefined;
  readonly key?: Extent | undefined;
  /** Whether the value is unquoted, and adding quotes would turn exactly that text into a string. */
  readonly isBare?: boolean;
  /** Whether the value may be text that was read as something else, for lack of quotes. */
  readonly mayBeText?: boolean | undefined;
  /** Which parts were made by a tag. No edit can correct them, as they are not what is written. */
  readonly isComputed?: { readonly key: boolean; readonly value: boolean };
}

/** A text that has been parsed. */
export interface ParsedText {
  readonly value: unknown;
  /** Finds where each of these paths of the value is written. */
  readonly locate: (paths: readonly Path[]) => Entry[];
  /** Only for a text with aliases. For the key or scalar at each extent, lists every path where the value uses it. */
  readonly usesOf?: (extents: readonly Extent[]) => Path[][];
}

/** Where and why parsing failed. Its messages may quote only the text in its own extent, as only that gets masked. */
export interface SyntaxProblem extends Extent {
  readonly message: string;
  readonly label: string;
  readonly help?: string | undefined;
  /** A second place, such as the bracket that was still open. */
  readonly other?: (Extent & { readonly label: string }) | undefined;
  /** Its edits never repeat a value, which may be private. */
  readonly fix?: { readonly message: string; readonly edits: readonly TextEdit[] } | undefined;
}

/** A text format. The two functions for masking must work on text that does not parse. */
export interface TextFormat {
  readonly parse: (text: string) => ParsedText | SyntaxProblem;
  /** Whether the value is a list of documents, each of which the schema checks. */
  readonly isStream?: boolean;
  /** Writes `word` as a string of this format, to replace the text `replaced`. */
  readonly quote: (word: string, replaced: string) => string;
  /** Where the values under private keys are. They may overlap. */
  readonly findPrivate: (text: string, hidesKey: (key: string) => boolean) => Extent[];
  /** Stars out the strings and numbers of a whole text, or of the value of one key, without changing its length. */
  readonly mask: (text: string, isUnderKey: boolean) => string;
  /**
   * For a text that is too long to mask whole: what a Fault with these labels shows of it. `mistake` is where the text
   * stops parsing, if it does. Every offset still holds, but the end may be cut off.
   */
  readonly maskNear?: (
    labels: readonly Extent[],
    text: string,
    redact: RedactOptions["redact"],
    mistake?: Extent,
  ) => string;
}

/** An edit that adds text and removes none. */
export function insertion(at: number, text: string): TextEdit {
  return { start: at, end: at, text };
}
