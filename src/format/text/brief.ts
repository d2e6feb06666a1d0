import { summarize } from "../../fault/inherit.js";
import { dataOf } from "../data.js";
import { itemsOf, messagesOf } from "../messages.js";
import { type FormatOptions, indentContinuation, styleOf } from "../style.js";
import { placeText } from "./place.js";

/**
 * The op and every message: `ERROR: ReadConfig: cannot load the config: no such file`. Red with colour.
 * @see faultline/docs/formats.md
 * @example
 * formatBrief(fault("cannot save", { cause: "disk full" })); // => 'ERROR: cannot save: disk full'
 */
export function formatBrief(e: unknown, options?: FormatOptions): string {
  const data = dataOf(e, "without locations");
  if (itemsOf(data).length === 0) return "";
  const { severity = "error" } = summarize(data.chain);
  const parts = [severity.toUpperCase(), ...(data.op ? [data.op] : []), ...messagesOf(data)];
  const style = styleOf(options);
  return style.paint(severity, indentContinuation(parts.join(": "), "")) + placeText(data, style);
}
