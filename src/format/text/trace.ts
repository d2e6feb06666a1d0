import type { SerializedFault } from "../../fault/serialize/types.js";
import { nearestOwnFrame } from "../../fault/stack/locations.js";
import { dataOf } from "../data.js";
import { itemsOf, messageOf } from "../messages.js";
import { type FormatOptions, indentContinuation, type Style, styleOf } from "../style.js";
import { columnWidth, padding } from "../width.js";
import { placeText } from "./place.js";

/**
 * A row for each link, outermost first, in aligned columns: function, place, message.
 * @see faultline/docs/formats.md
 * @example
 * formatTrace(fault("disk full", { location: { fn: "save", file: "a.ts", line: 3, column: 1 } })); // => 'save a.ts:3 disk full'
 */
export function formatTrace(e: unknown, options?: FormatOptions): string {
  return itemsOf(dataOf(e, "with locations"))
    .map((item) => traceOf(item, styleOf(options)))
    .join("\n\n");
}

function traceOf(data: SerializedFault, style: Style): string {
  const { paint, fn, place } = style;
  // A foreign cause gets no row if it has no message left to show, as when an outer link already includes it.
  const chain = data.chain.filter((link) => link.kind ?? messageOf(link) !== undefined);
  const rows = chain.map((link, index) => {
    // Only a Fault records a location, but a bare Error should still say where it was thrown.
    const location = index || link.kind ? link.location : nearestOwnFrame(data.frames);
    return { name: location ? fn(location) : "??", where: location ? place(location) : "??", text: messageOf(link) };
  });
  const nameWidth = columnWidth(rows.map((row) => row.name));
  const placeWidth = columnWidth(rows.map((row) => row.where));
  const indent = " ".repeat(nameWidth + placeWidth + 2);
  const main = rows.find((row) => row.text);
  return rows
    .map((row, index) => {
      const { name, where, text = index + 1 < rows.length ? "↓" : "↑" } = row;
      const columns =
        paint("key", name) + padding(name, nameWidth) + paint("place", where) + padding(where, placeWidth);
      return (
        columns +
        paint(row === main ? "message" : undefined, indentContinuation(text, indent)) +
        placeText(data, style, [chain[index]!])
      );
    })
    .join("\n");
}
