import type { SerializedFault, SerializedLink } from "../../fault/serialize/types.js";
import { UNNAMED } from "../../source/keys.js";
import { relatedOf } from "../messages.js";
import type { Style } from "../style.js";

/** Where a link's main label points, as `app.json:1:13`. Undefined if it has none, or the source has no name. */
function placeOf({ labels = [] }: SerializedLink, { sources }: SerializedFault, style: Style): string | undefined {
  const placed = labels.filter((label) => label.span);
  const span = (placed.find((label) => label.primary) ?? placed[0])?.span;
  const name = span && sources![span.source]!.name;
  if (!name || name === UNNAMED) return undefined;
  return style.paint("place", `${style.path(name)}:${span.start.line}:${span.start.column}`);
}

function firstPlace(errors: readonly SerializedFault[], style: Style): string | undefined {
  for (const data of errors) {
    const place =
      data.chain.map((link) => placeOf(link, data, style)).find(Boolean) ?? firstPlace(relatedOf(data), style);
    if (place) return place;
  }
  return undefined;
}

/** The text that follows a link's message in a format that draws no source: ` (at app.json:1:13)`, or nothing. */
export function linkPlaceText(link: SerializedLink, data: SerializedFault, style: Style): string {
  const place = placeOf(link, data, style);
  return place ? ` (at ${place})` : "";
}

/**
 * The text that says where an error is, such as ` (at app.json:1:13)`, taken from the first link in `chain` that has a
 * place. If none has, it is ` (first at …)` with the first place among their related errors, or else nothing.
 */
export function placeText(data: SerializedFault, style: Style, chain: SerializedLink[] = data.chain): string {
  const own = chain.map((link) => linkPlaceText(link, data, style)).find(Boolean);
  const related = own ? undefined : firstPlace(relatedOf({ ...data, chain }), style);
  return own ?? (related ? ` (first at ${related})` : "");
}
