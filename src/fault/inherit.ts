// The one rule for what a link takes from its causes. It is the same for a live error and for a stored one.

import { addLayer, type DetailLayers } from "./detail-layers.js";
import { FIELDS, type FieldsWhere } from "./fields.js";
import type { FaultInit } from "./types.js";

/** A field that a link may take whole from its cause. */
export type InheritedField = FieldsWhere<{ inherited: "always" | "by context" | "with the answer" }>;

/** Whether a link may take a field whole from its cause. */
export function isInheritedWhole(key: string): key is InheritedField {
  const inherited = FIELDS[key]?.inherited ?? "never";
  return inherited !== "never" && inherited !== "merged";
}

/** What one link was given, of the fields that are passed up. */
export type GivenFields = Pick<FaultInit, InheritedField | "details">;

/** How a link was made. One that is not a Fault has no kind. */
export interface LinkRole {
  readonly kind?: string | undefined;
  readonly isContext?: boolean | undefined;
}

/** A link's fields after it has inherited from all its causes. */
export interface Summary extends Pick<FaultInit, InheritedField> {
  readonly layers: DetailLayers | undefined;
  /** The details that the failure's kind was made with. Context cannot change them, as the kind's type promises them. */
  readonly kindDetails: object | undefined;
}

/** Whether a kind's type says what its details are. */
export function hasTypedDetails(kind: string | undefined): boolean {
  return kind !== undefined && kind !== "Fault" && kind !== "Caught";
}

/** Whether a link is a new failure with its own answer for a client. What its causes made public then stays private. */
function hasOwnAnswer({ status, publicMessage }: GivenFields, { isContext }: LinkRole): boolean {
  return !isContext && Boolean(status || publicMessage);
}

/** The details of a context link, without those that the kind was made with. */
function withoutKindDetails(details: object | undefined, kindDetails: object | undefined): object | undefined {
  if (!details || !kindDetails) return details;
  const others: Record<string, unknown> = { ...details };
  for (const key of Object.keys(kindDetails)) delete others[key];
  return others;
}

/** The summary of a link, from its own fields and the summary of its cause. */
export function inherit(own: GivenFields, role: LinkRole, below: Summary | undefined): Summary {
  const { kind, isContext } = role;
  const kindDetails = isContext ? below?.kindDetails : hasTypedDetails(kind) ? own.details : undefined;
  const layers = addLayer(below?.layers, isContext ? withoutKindDetails(own.details, kindDetails) : own.details);
  const summary: Record<string, unknown> = { layers, kindDetails };
  for (const key in below) {
    const rule = FIELDS[key];
    const value = below[key as InheritedField];
    if (rule?.inherited === "always") summary[key] = value;
    else if (rule?.inherited === "with the answer") summary[key] = hasOwnAnswer(own, role) ? undefined : value;
    else if (rule?.inherited === "by context") summary[key] = kind && !isContext ? value && rule.resetTo : value;
  }
  for (const key in own) {
    // Other fields are not read, as that would join a long list.
    const value: unknown = isInheritedWhole(key) ? own[key] : undefined;
    if (value || value === 0) summary[key] = FIELDS[key]!.combines ? { ...summary[key]!, ...value } : value;
  }
  return summary as Partial<Summary> as Summary;
}

/** The summary of some links, outermost first, that each hold their own fields and their role, as stored links do. */
export function summarize(links: readonly (GivenFields & LinkRole)[], below?: Summary): Summary {
  return links.reduceRight((summary, link) => inherit(link, link, summary), below ?? inherit({}, {}, undefined));
}
