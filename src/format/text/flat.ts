import type { SerializedFault } from "../../fault/serialize/types.js";
import { dataOf } from "../data.js";
import { itemsOf, messageOf, relatedOf } from "../messages.js";
import { type FormatOptions, oneLine, type Style, styleOf } from "../style.js";
import { linkPlaceText } from "./place.js";

function flatten(data: SerializedFault, style: Style): string {
  const { paint, fn, place } = style;
  const main = data.chain.find(messageOf);
  const links = data.chain.map((link) => {
    const { location } = link;
    const where = location ? `${paint("key", fn(location))}(${paint("place", place(location))})` : "";
    const message = paint(link === main ? "message" : undefined, oneLine(messageOf(link) ?? ""));
    return [where, message].filter(Boolean).join(" ") + linkPlaceText(link, data, style);
  });
  const related = relatedOf(data).map((other) => flatten(other, style));
  const line = links.filter(Boolean).join(" → ") || oneLine(data.message);
  return related.length ? `${line} [related: ${related.join("; ")}]` : line;
}

/**
 * An error and its causes on one line: `main(src/main.ts:23) cannot start → no such file`.
 * @see faultline/docs/formats.md
 * @example
 * formatFlat(fault("cannot save", { cause: "disk full", trace: false })); // => 'cannot save → disk full'
 */
export function formatFlat(e: unknown, options?: FormatOptions): string {
  const data = dataOf(e, "with locations");
  return itemsOf(data).length === 0 ? "" : flatten(data, styleOf(options));
}
