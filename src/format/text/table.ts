import { jsonText } from "../../fault/serialize/describe.js";
import type { Json, SerializedFault } from "../../fault/serialize/types.js";
import { isObject } from "../../internal/safe-read.js";
import { dataOf } from "../data.js";
import { itemsOf, messagesOf } from "../messages.js";
import { type FormatOptions, indentContinuation, oneLine, type Style, styleOf } from "../style.js";
import type { Role } from "../theme.js";
import { columnWidth, padding } from "../width.js";
import { stackSection } from "./stack.js";
import { placeText } from "./place.js";

/** The options of `formatTable`. */
export interface TableOptions extends FormatOptions {
  /** `false` leaves out the stack. */
  readonly trace?: boolean | undefined;
}

type Row = [key: string, value: string | undefined, role?: Role];

/** The fields of foreign errors that hold objects, such as an SDK's record of a request's id and status. */
function metadataOf({ chain }: SerializedFault): [string, Json][] {
  return chain.flatMap(({ fields = {} }) => Object.entries(fields).filter(([, value]) => isObject(value)));
}

/**
 * A row each for the op, the message, the causes, every detail and the category; then the stack.
 * @see faultline/docs/formats.md
 * @example
 * formatTable(fault("disk full"), { trace: false }); // => 'Message disk full,'
 */
export function formatTable(e: unknown, options?: TableOptions): string {
  const withStack = options?.trace !== false;
  return itemsOf(dataOf(e, withStack ? "with locations" : "without locations"))
    .map((item) => tableOf(item, styleOf(options), withStack))
    .join("\n\n");
}

function tableOf(data: SerializedFault, style: Style, withStack: boolean): string {
  const [message, ...causes] = messagesOf(data);
  const all: Row[] = [
    ["Op", data.op],
    ["Message", message, "message"],
    ["Err", causes.join(": ")],
    ...[...Object.entries(data.details), ...metadataOf(data)].map(([key, value]): Row => [
      oneLine(key),
      jsonText(value),
    ]),
    ["Category", data.category],
  ];
  const rows = all.filter(([, value]) => value);
  const width = columnWidth(rows.map(([key]) => key));
  const lines = rows.map(([key, value = "", role]) => {
    return `${style.paint("key", key)}${padding(key, width)}${style.paint(role, indentContinuation(value, " ".repeat(width + 1)))}${role ? placeText(data, style) : ""},`;
  });
  return [lines.join("\n"), withStack && stackSection(data, style)].filter(Boolean).join("\n\n");
}
