import type { Location } from "../fault/types.js";
import { escapeControls, isPlainAscii } from "../internal/escape.js";
import { isString, tryCall, tryGet } from "../internal/safe-read.js";
import { relativeTo } from "./paths.js";
import { DEFAULT_THEME, type Role, type Theme } from "./theme.js";

/** The options that every text formatter takes. */
export interface FormatOptions {
  /** Whether to add colour. Off by default. */
  readonly color?: boolean | undefined;
  /** Colours to use in place of the default ones, when `color` is on. */
  readonly theme?: Partial<Theme> | undefined;
  /** The columns that a drawn source line may take. 140 by default. */
  readonly width?: number | undefined;
  /** Paths inside this folder print relative to it. */
  readonly root?: string | undefined;
  /** Shortens each path, after `root`. `pathBase` and `pathTail(n)` are ready to use. */
  readonly path?: ((path: string) => string) | undefined;
  /** Shortens each function name. `fnBase` is ready to use. */
  readonly fn?: ((name: string) => string) | undefined;
}

/** The option that a reporter sets when `width` is that of a terminal, which wraps a longer line. */
export const WRAPS: unique symbol = Symbol("wraps");

/** The options, ready to use. What `path`, `fn` and `place` give is safe to print. */
export interface Style {
  readonly width: number;
  /** Whether a source line must fit in `width`. Otherwise it may be wider to show all that is marked, as in rustc. */
  readonly wraps: boolean;
  readonly paint: (role: Role | undefined, text: string) => string;
  readonly path: (file: string) => string;
  readonly fn: (location: Location) => string;
  /** `file:line` */
  readonly place: (location: Location) => string;
}

const DEFAULT_WIDTH = 140;

/** Text that is safe to print and stays on one line. */
export function oneLine(text: string): string {
  return isPlainAscii(text) ? text : escapeControls(text).replaceAll("\n", "\\n").replaceAll("\t", " ");
}

/** Makes text safe to print, and puts `indent` before every line but the first. CRLF counts as a line break. */
export function indentContinuation(text: string, indent: string): string {
  return isPlainAscii(text)
    ? text
    : escapeControls(text.replaceAll("\r\n", "\n")).replaceAll("\n", `\n${indent}`.replaceAll("$", "$$$$"));
}

/** Applies a user's function to text. If the function fails, the text is kept, so that the error still gets printed. */
function applySafely(change: ((text: string) => string) | undefined, text: string): string {
  const changed = change && tryCall(() => change(text));
  return isString(changed) ? changed : text;
}

/** A file's name as the options shorten it, not yet safe to print. */
export function shortPath(file: string, options: FormatOptions | undefined): string {
  return applySafely(options?.path, relativeTo(options?.root, file));
}

/** The Style for some options, with the defaults filled in. */
export function styleOf(options: FormatOptions | undefined): Style {
  const { color, theme, width = DEFAULT_WIDTH } = options ?? {};
  const path = (file: string) => oneLine(shortPath(file, options));
  return {
    width: Number.isNaN(width) ? DEFAULT_WIDTH : width,
    wraps: tryGet(options, WRAPS) === true,
    paint: (role, text) => (color && role && text ? applySafely(theme?.[role] ?? DEFAULT_THEME[role], text) : text),
    path,
    fn: ({ fn }) => (fn ? oneLine(applySafely(options?.fn, fn)) : "<anonymous>"),
    place: ({ file, line }) => `${path(file)}:${line}`,
  };
}
