import { serialize } from "../../fault/serialize/serialize.js";
import { escapeControls } from "../../internal/escape.js";
import { errorIn } from "../../result/guards.js";
import type { FormatOptions } from "../style.js";

/** The options of `formatJson`. Only `indent` changes its output. */
export interface JsonOptions extends FormatOptions {
  /** Spreads the JSON over lines, with this many spaces or this string for each level. */
  readonly indent?: number | string | undefined;
}

/**
 * `serialize(e)` as JSON, on one line unless `indent` is given.
 * @see faultline/docs/formats.md
 * @example
 * JSON.parse(formatJson(fault("disk full"))).message; // => 'disk full'
 */
export function formatJson(e: unknown, options?: JsonOptions): string {
  // `JSON.stringify` leaves some control characters as they are. As `\uXXXX` they parse back to the same text.
  return escapeControls(JSON.stringify(serialize(errorIn(e)), undefined, options?.indent));
}
