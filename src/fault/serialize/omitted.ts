// The middle of a long list of causes is stored as one entry. That entry keeps what the middle passes up, such as a
// status, so that the stored error comes to the same as the live one.

import { mergeLayers } from "../detail-layers.js";
import { isInheritedWhole, summarize } from "../inherit.js";
import { readLink } from "../summary.js";
import { addFields, type LinkWriter, restoreLinks } from "./link.js";
import type { SerializedLink } from "./types.js";

/** The entry for some links. It has only what the links `above` it do not replace. */
export function serializeOmitted(omitted: unknown[], above: SerializedLink[], writer: LinkWriter): SerializedLink {
  // A foreign error's message is not for a client, and nor is any under it. So this text takes its place.
  const links = omitted.map(readLink).map((link) => (link.kind ? link : { ...link, message: "… more causes" }));
  const [middle, outer] = [summarize(links), summarize(restoreLinks(above))];
  const outerDetails = mergeLayers(outer.layers);
  const isKept = (key: string) => !Object.hasOwn(outerDetails, key) || Object.hasOwn(middle.kindDetails ?? {}, key);
  const details = Object.entries(mergeLayers(middle.layers)).filter(([key]) => isKept(key));
  const fields = Object.entries(middle).filter(([key]) => isInheritedWhole(key) && outer[key] === undefined);
  if (details.length > 0) fields.push(["details", Object.fromEntries(details)]);
  const endsContext = above.at(-1)?.isContext && !links.every((link) => link.isContext);
  const entry = { omitted: omitted.length, ...(endsContext && { isContext: false }) };
  return addFields(entry, Object.fromEntries(fields), writer);
}
