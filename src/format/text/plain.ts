import { dataOf } from "../data.js";
import { type FormatOptions, indentContinuation, oneLine, styleOf } from "../style.js";

/**
 * The op and the message: `ReadConfig: cannot load the config`.
 * @example
 * formatPlain(fault("disk full", { op: "Save" })); // => 'Save: disk full'
 */
export function formatPlain(e: unknown, options?: FormatOptions): string {
  const { op, message } = dataOf(e, "without locations");
  const { paint } = styleOf(options);
  return (op ? `${paint("key", oneLine(op))}: ` : "") + paint("message", indentContinuation(message, ""));
}
