import picocolors from "picocolors";

/** The colours of the output: for each kind of text, a function that wraps it in escape codes. */
export interface Theme {
  /** The word `error`, and an error's primary underlines. */
  readonly error: (text: string) => string;
  /** The word `warning`, and a warning's primary underlines. */
  readonly warning: (text: string) => string;
  /** The word `info`, and the primary underlines of a message with that severity. */
  readonly info: (text: string) => string;
  /** The word `note`, and a note's underlines. */
  readonly note: (text: string) => string;
  /** The word `help`. */
  readonly help: (text: string) => string;
  /** The main message. */
  readonly message: (text: string) => string;
  /** File names and line numbers outside the gutter. */
  readonly place: (text: string) => string;
  /** The gutter, and secondary underlines. */
  readonly gutter: (text: string) => string;
  /** The names of details, and of functions. */
  readonly key: (text: string) => string;
  /** What a fix adds. */
  readonly added?: (text: string) => string;
  /** What a fix removes. */
  readonly removed?: (text: string) => string;
}

/** A kind of text that has a colour. */
export type Role = keyof Theme;

const { bold, blue, cyan, gray, green, red, yellow } = picocolors.createColors(true);

/** The colours used where `theme` names none. */
export const DEFAULT_THEME: Required<Theme> = {
  error: (text) => bold(red(text)),
  warning: (text) => bold(yellow(text)),
  info: (text) => bold(cyan(text)),
  note: (text) => bold(green(text)),
  help: (text) => bold(cyan(text)),
  message: bold,
  place: gray,
  gutter: (text) => bold(blue(text)),
  key: cyan,
  added: green,
  removed: red,
};
