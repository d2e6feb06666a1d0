// Reads live errors for `inherit`. Each Fault keeps its summary, so a new link costs the same however many are below it.

import { isString, tryCall, tryGet, UNREADABLE } from "../internal/safe-read.js";
import { addLayer, mergeLayers } from "./detail-layers.js";
import { FIELDS } from "./fields.js";
import { fieldsOf, otherFieldsOf, passedUpBy } from "./foreign.js";
import { type GivenFields, inherit, isInheritedWhole, type LinkRole, summarize, type Summary } from "./inherit.js";
import { addsContext } from "./older-copies.js";
import { createBudget } from "./serialize/budget.js";
import { describeText } from "./serialize/describe.js";
import type { JsonRecord } from "./serialize/types.js";
import { type FaultState, type InitialFields, isFault, kindOf, stateOf } from "./state.js";
import type { Fault } from "./types.js";
import { LINKS_AT_EACH_END, walkCauses } from "./walk.js";
import { areDetailsMerged, currentFields, isWritable } from "./writes.js";

/** With more details than this below it, a Fault merges its details only when they are read. */
const MOST_MERGED_AT_ONCE = 100;

const INHERITED_FIELDS = /* @__PURE__ */ Object.keys(FIELDS).filter(isInheritedWhole);

/** Any link as `summarize` takes it. */
export function readLink(link: unknown): GivenFields & LinkRole {
  const state = stateOf(link);
  if (!state) return passedUpBy(link);
  return Object.assign({}, currentFields(link as Fault, state), { kind: kindOf(link), isContext: addsContext(state) });
}

/** The summary that a Fault was made with, unless its cause was replaced. One from an older copy of the package has none. */
function keptSummary(link: unknown): InitialFields | undefined {
  const { initial, own } = stateOf(link) ?? {};
  return initial && "layers" in initial && tryGet(link, "cause") === own!.cause ? initial : undefined;
}

/** A Fault's summary, with what its class or a host has written to the Fault since. */
function withWrites(fault: Fault, initial: InitialFields): Summary {
  const state = stateOf(fault)!;
  if (state.instance === fault) return summarize([readLink(fault)], initial);
  const layers = areDetailsMerged(fault, initial) ? addLayer(undefined, { ...fault.details }) : initial.layers;
  const summary: Record<string, unknown> = { ...initial, layers };
  // A write makes any field an own property, and a delete takes one away.
  for (const key of INHERITED_FIELDS) {
    if (!isWritable(key, state)) continue;
    if (Object.hasOwn(fault, key)) summary[key] = (fault as unknown as Record<string, unknown>)[key];
    else if (FIELDS[key]!.isProperty && key in summary) summary[key] = undefined;
  }
  return summary as Partial<Summary> as Summary;
}

/** The summary of any error. Describing a foreign value takes time, so `message` is used if the caller has one. */
export function summaryOf(cause: unknown, message?: string): Summary {
  const kept = keptSummary(cause);
  if (kept) return withWrites(cause as Fault, kept);
  const { links } = walkCauses(cause, keptSummary);
  const below = keptSummary(links.at(-1)) && summaryOf(links.pop());
  return {
    ...summarize(links.map(readLink), below),
    message: message ?? (isFault(cause) ? cause : fieldsOf(cause)).message,
  };
}

/** The other fields of the foreign errors among `cause` and its causes, such as an ORM's and its driver's. */
function foreignFieldsOf(cause: unknown): JsonRecord | undefined {
  const kept = keptSummary(cause);
  if (kept) return kept.foreignFields;
  const { links } = walkCauses(cause, keptSummary);
  const budget = createBudget();
  const fieldsOfEach = links
    .slice(0, LINKS_AT_EACH_END)
    .map((link) => (isFault(link) ? keptSummary(link)?.foreignFields : otherFieldsOf(link, budget)));
  // The nearest error wins.
  return fieldsOfEach.reduce((nearer, fields) => (fields && nearer ? { ...fields, ...nearer } : (nearer ?? fields)));
}

/** What a Fault shows as `causeFields`. That is nothing if its code and its details say it all. */
export function causeFieldsOf({ foreignFields, code, details = {} }: InitialFields): JsonRecord | undefined {
  const isSaid = ([key, value]: [string, unknown]) => value === (key === "code" ? code : tryGet(details, key));
  return foreignFields && !Object.entries(foreignFields).every(isSaid) ? { ...foreignFields } : undefined;
}

/** The fields that a Fault starts with. `inheritedMessage` is its cause's message, if that is known. Never throws. */
export function initialFields(state: FaultState, inheritedMessage: string | undefined): InitialFields {
  const { kind, own } = state;
  const below =
    "cause" in own
      ? (tryCall(() => summaryOf(own.cause, own.message || inheritedMessage)) ?? summarize([{ message: UNREADABLE }]))
      : undefined;
  const initial = inherit(own, state, below) as { -readonly [Key in keyof InitialFields]: InitialFields[Key] };
  const message = initial.message ?? own.message ?? kind;
  initial.message = isString(message) ? message : describeText(message);
  initial.details = (below?.layers?.count ?? 0) > MOST_MERGED_AT_ONCE ? undefined : mergeLayers(initial.layers);
  if (below) initial.foreignFields = foreignFieldsOf(own.cause);
  return initial;
}
