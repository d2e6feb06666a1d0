import { snapshot } from "../fault/serialize.js";
import { type FormatOptions, hanging, oneLine, styleOf } from "./style.js";

/** The op and the message: `ReadConfig: cannot load the config`. */
export function formatPlain(e: unknown, options?: FormatOptions): string {
  const { op, message } = snapshot(e, false);
  const { paint } = styleOf(options);
  return (op ? `${paint("key", oneLine(op))}: ` : "") + paint("message", hanging(message, ""));
}
