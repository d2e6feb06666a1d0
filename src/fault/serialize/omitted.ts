// The middle of a long list of causes is stored as one entry. That entry keeps what the middle passes up, such as a
// status, so that the stored error comes to the same as the live one.

import { mergeLayers } from "../detail-layers.js";
import { FIELDS } from "../fields.js";
import { type InheritedField, isInheritedWhole, summarize } from "../inherit.js";
import { isFault, stateOf } from "../state.js";
import { summaryOf } from "../summary.js";
import { addFields, type LinkWriter, restoreLinks } from "./link.js";
import type { SerializedLink } from "./types.js";

const MOST_DETAILS = 1000;

/** The entry for the links `omitted`. It has only what the links `above` do not replace, and the link `below` lacks. */
export function serializeOmitted(
  above: SerializedLink[],
  omitted: unknown[],
  below: unknown,
  writer: LinkWriter,
): SerializedLink {
  const [outer, middle, inner] = [summarize(restoreLinks(above)), summaryOf(omitted[0]), summaryOf(below)];
  const [outerDetails, details, innerDetails] = [outer, middle, inner].map(({ layers }) => mergeLayers(layers));
  const kindKeys = Object.keys((middle.kindDetails !== inner.kindDetails && middle.kindDetails) || {});
  const isNew = (key: string) => !Object.hasOwn(outerDetails!, key) && details![key] !== innerDetails![key];
  const keys = [...kindKeys, ...Object.keys(details!).filter(isNew)].slice(0, MOST_DETAILS);
  const endsContext = !omitted.every((link) => stateOf(link)?.isContext);
  // An entry that is not context may count as having its own answer, so it holds all of that answer.
  const isAnswer = (key: string) => key === "status" || FIELDS[key]!.inherited === "with the answer";
  const isNeeded = (key: InheritedField) =>
    (endsContext && isAnswer(key)) ||
    ((outer[key] === undefined || FIELDS[key]!.combines) && middle[key] !== inner[key]);
  const fields = Object.fromEntries(Object.entries(middle).filter(([key]) => isInheritedWhole(key) && isNeeded(key)));
  if (keys.length > 0) fields.details = Object.fromEntries(keys.map((key) => [key, details![key]]));
  // A foreign error's message is not for a client, and nor is any under it. So this text takes its place.
  const speaker = omitted.find((link) => !isFault(link) || link.own.message);
  if (!outer.message && speaker && !isFault(speaker)) fields.message = "… more causes";
  return addFields({ omitted: omitted.length, ...(endsContext && { isContext: false }) }, fields, writer);
}
