// Where every formatter gets what it prints.

import { flatItems } from "../fault/error-list.js";
import { quotes } from "../fault/quotes.js";
import { serialize, serializeWith } from "../fault/serialize/serialize.js";
import type { SerializedFault, SerializedLink } from "../fault/serialize/types.js";
import { errorIn } from "../result/guards.js";
import { withoutSharing } from "../stored/own-lines.js";

/** An error without each message that the link above it quotes, so that it is said once. */
function saidOnce(data: SerializedFault): SerializedFault {
  let above = "";
  const chain = data.chain.map((link, index): SerializedLink => {
    const { message, ...rest } = link;
    const related = link.related && { related: link.related.map(saidOnce) };
    // Without its message, what a link points at would seem to belong to the next Fault, or to a foreign error above.
    const headsBlock =
      (link.labels ?? link.reason) &&
      data.chain.some((other, at) => (at < index ? at > 0 && !other.kind : at > index && other.kind && other.message));
    if (message && above && !headsBlock && quotes(above, message)) return { ...rest, ...related };
    above = message ?? above;
    return related ? { ...link, ...related } : link;
  });
  return { ...data, chain };
}

/** A serialized error as the formats for people take it. */
export function readyToPrint(data: SerializedFault): SerializedFault {
  return saidOnce(withoutSharing(data));
}

/** An error, or that of an Err, as plain data. Without locations, no stack is parsed. */
export function dataOf(e: unknown, locations: "with locations" | "without locations"): SerializedFault {
  const inner = errorIn(e);
  // An empty list has no text, but an Err of one is still a failure.
  const error = inner !== e && flatItems(inner)?.length === 0 ? "[]" : inner;
  return readyToPrint(locations === "with locations" ? serialize(error) : serializeWith(error));
}
