import { nearestOwnFrame } from "../../fault/stack/locations.js";
import { dataOf } from "../data.js";
import { itemsOf, messagesOf } from "../messages.js";
import { type FormatOptions, indentContinuation, oneLine, styleOf } from "../style.js";
import { placeText } from "./place.js";

/** The options of `formatLocated`. */
export interface LocatedOptions extends FormatOptions {
  /** Prints `[TAG][place]: …` in place of the siren. */
  readonly tag?: string | undefined;
}

/**
 * The place and every message: `🚨 src/config.ts:12 — cannot load the config: no such file`.
 * @see faultline/docs/formats.md
 * @example
 * formatLocated(fault("disk full", { location: { file: "a.ts", line: 3, column: 1 } })); // => '🚨 a.ts:3 — disk full'
 */
export function formatLocated(e: unknown, options?: LocatedOptions): string {
  const data = dataOf(e, "with locations");
  if (itemsOf(data).length === 0) return "";
  const style = styleOf(options);
  const { paint, place } = style;
  const location = data.chain.find((link) => link.location)?.location ?? nearestOwnFrame(data.frames);
  const where = paint("place", location ? place(location) : "??");
  const [first, ...rest] = messagesOf(data).map((message) => indentContinuation(message, ""));
  const text = [paint("message", first!), ...rest].join(": ") + placeText(data, style);
  return options?.tag ? `[${paint("key", oneLine(options.tag))}][${where}]: ${text}` : `🚨 ${where} — ${text}`;
}
