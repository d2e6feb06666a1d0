// The symbols under which a Source keeps its hidden members. Every copy of the package shares them.

import { tryGet } from "../internal/safe-read.js";
import type { takeExcerpts } from "./excerpt.js";
import type { Lines, Source, Span } from "./types.js";

/** A Source carries the function that takes excerpts, so a bundle that never makes a Source leaves it out. */
export const TAKE_EXCERPTS: unique symbol = /* @__PURE__ */ Symbol.for("faultline.excerpts");

/** The key of a Source's line index. */
export const LINES: unique symbol = /* @__PURE__ */ Symbol.for("faultline.lines");

/** The name of a Source that was given none. */
export const UNNAMED: string = "<dummy>";

/** A Source with the members that its public type leaves out. */
export interface SourceImpl extends Source {
  readonly [LINES]: Lines;
  readonly [TAKE_EXCERPTS]: typeof takeExcerpts;
}

/** A Source's line index. */
export function linesOf(source: Source): Lines {
  return (source as SourceImpl)[LINES];
}

/** Whether a value points into a Source. */
export function isSpan(value: unknown): value is Span {
  return Boolean(tryGet(tryGet(value, "source"), TAKE_EXCERPTS));
}
