import { dataOf } from "../data.js";
import { itemsOf } from "../messages.js";
import { type FormatOptions, indentContinuation, oneLine, styleOf } from "../style.js";
import { placeText } from "./place.js";

/**
 * The op and the message: `ReadConfig: cannot load the config`.
 * @see faultline/docs/formats.md
 * @example
 * formatPlain(fault("disk full", { op: "Save" })); // => 'Save: disk full'
 */
export function formatPlain(e: unknown, options?: FormatOptions): string {
  const data = dataOf(e, "without locations");
  if (itemsOf(data).length === 0) return "";
  const style = styleOf(options);
  const { op, message } = data;
  const { paint } = style;
  return (
    (op ? `${paint("key", oneLine(op))}: ` : "") +
    paint("message", indentContinuation(message, "")) +
    placeText(data, style)
  );
}
