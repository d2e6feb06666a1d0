import { isString, tryCall, tryGet, tryParseJson, UNREADABLE } from "../../internal/safe-read.js";
import { type SourceImpl, TAKE_EXCERPTS } from "../../source/keys.js";
import { mergeLayers } from "../detail-layers.js";
import { flatItems, severityOf } from "../error-list.js";
import { PROPERTY_FIELDS } from "../fields.js";
import { fieldsOf, type LinkFields, otherFieldsOf } from "../foreign.js";
import { summarize } from "../inherit.js";
import { addsContext } from "../older-copies.js";
import { locationOf, originFrames } from "../stack/locations.js";
import { kindOf, stateOf } from "../state.js";
import type { Fault, Label, Location } from "../types.js";
import { foldCauses, LINKS_AT_EACH_END, mapErrors } from "../walk.js";
import { isHostField, writtenDetails } from "../writes.js";
import { type Budget, createBudget, describeInside, ITEM_COST } from "./budget.js";
import { describeRecord, describeText } from "./describe.js";
import { addFields, type LinkWriter, restoreLinks, serializeLocation } from "./link.js";
import { serializeOmitted } from "./omitted.js";
import type { Json, JsonRecord, SerializedFault, SerializedLink } from "./types.js";

const LINK_COST = 30 * ITEM_COST;
const OMITTED_LINK_COST = 10 * ITEM_COST;
/** However bulky the outermost error is, this much is left for its related errors. */
const LEAST_FOR_RELATED = 100_000;

/** How to serialize an error and those inside it. */
export interface SerializeOptions {
  readonly content: Budget;
  /**
   * Without this, locations are left out, and no stack is parsed. They have a budget of their own, so that a huge error
   * is cut at the same point with them and without.
   */
  readonly locations?: Budget | undefined;
  /** How many related errors of each link are kept. All that fit, by default. */
  readonly mostRelated?: number;
  /** Sees each link, and gives the labels for it to have if it has none. `index` is its place among the causes. */
  readonly labelsFor?: (link: unknown, index: number) => Label[] | undefined;
  /** Sets the budget for an error's related errors, once its own links are written. */
  readonly afterLinks?: (error: unknown) => void;
}

/** Details with the values that a host has written over them, on this link or one above it. */
function overwrite(details: object, written: Record<string, unknown>): object {
  const entries = Object.entries(details) as [string, unknown][];
  return Object.fromEntries(entries.map(([key, value]) => [key, Object.hasOwn(written, key) ? written[key] : value]));
}

/** The fields to store of each link. */
function fieldsToStore(links: readonly unknown[], { content, locations, labelsFor }: SerializeOptions): LinkFields[] {
  let written: Record<string, unknown> | undefined;
  const read = (link: unknown, index: number): LinkFields => {
    const state = stateOf(link);
    const own = fieldsOf(link, content);
    const writtenHere = writtenDetails(link);
    if (writtenHere) written = { ...writtenHere, ...written };
    const labels = labelsFor?.(link, index);
    // V8 builds a new object shape each time that a field is added to a spread copy.
    return Object.assign({}, own, {
      details: own.details && written ? overwrite(own.details, written) : own.details,
      // A reader that does not know `isContext` could not work out the severity.
      severity: own.severity ?? state?.initial?.severity,
      location: own.location ?? (state && locations && tryCall(() => locationOf(link))),
      labels: own.labels?.length ? own.labels : (labels ?? own.labels),
    });
  };
  return links.map((link, index) => tryCall(() => read(link, index), { message: UNREADABLE }));
}

/** Describes some of a Fault's own properties. One that is named like a credential is redacted. */
function describeProperties(fault: Fault, budget: Budget, isKept: (key: string) => boolean): JsonRecord {
  const entries = Object.keys(fault)
    .filter(isKept)
    .map((key) => [key, tryGet(fault, key, UNREADABLE)] as const);
  const fields = Object.fromEntries(entries);
  const described = describeInside(fields, budget, () => describeRecord(fields, budget, Infinity));
  return isString(described) ? {} : described;
}

/** The fields of an error's own class: those that a Fault lacks, and those that do not fit a Fault's of that name. */
function classFieldsOf(link: Fault, fields: LinkFields, stored: SerializedLink, budget: Budget): JsonRecord {
  return describeProperties(link, budget, (key) => {
    if (key === "name") return link.name !== stored.kind;
    return key !== "cause" && (isHostField(link, key) || (tryGet(fields, key) !== undefined && !(key in stored)));
  });
}

function serializeLink(link: unknown, fields: LinkFields, writer: LinkWriter): SerializedLink {
  const state = stateOf(link);
  if (state) {
    const data = addFields({ kind: describeText(kindOf(link), writer.content) }, fields, writer);
    if ("cause" in fields) data.isContext = addsContext(state);
    const added =
      state.instance && !state.isContext && tryCall(() => classFieldsOf(link as Fault, fields, data, writer.content));
    return added && Object.keys(added).length > 0 ? Object.assign(data, { fields: added }) : data;
  }
  const data = addFields(fields.name ? { name: describeText(fields.name, writer.content) } : {}, fields, writer);
  const others = otherFieldsOf(link, writer.content);
  return others ? Object.assign(data, { fields: others }) : data;
}

/** The links under the fields that sum them up for queries. */
function assemble(chain: SerializedLink[], frames: Location[]): SerializedFault {
  const kind = chain[0]?.kind ?? "Caught";
  const summary = summarize(restoreLinks(chain));
  const data: Record<string, unknown> = { faultline: 1, kind, message: kind };
  for (const key of PROPERTY_FIELDS) if (summary[key] !== undefined) data[key] = summary[key];
  const details = mergeLayers<Json | undefined>(summary.layers);
  for (const key of Object.keys(details)) if (details[key] === undefined) delete details[key];
  return Object.assign(data, { details, chain, frames }) as Partial<SerializedFault> as SerializedFault;
}

function serializeFrames(links: readonly unknown[], budget: Budget | undefined): Location[] {
  if (!budget) return [];
  return tryCall(() => originFrames(links).map((frame) => serializeLocation(frame, budget)), []);
}

/** The warnings that are still to be written. They wait for every error at any depth, so that they are cut first. */
type Later = (() => void)[];

/** Writes a link's related errors, in their order. Where some are cut, a text that counts them has the first one's place. */
function addRelated(link: SerializedLink, related: readonly unknown[], options: SerializeOptions, later: Later): void {
  const { content, locations, mostRelated = Infinity } = options;
  const serializeOne = (error: unknown) =>
    serializeError(error, locations && locations.left <= 0 ? { ...options, locations: undefined } : options, later);
  const canWait = flatItems(related, content) ? Array.from(related, (e) => severityOf(e, content) !== "error") : [];
  const waiting = canWait.flatMap((waits, index) => (waits ? [related[index]] : []));
  const errors = waiting.length > 0 ? related.filter((_, index) => !canWait[index]) : related;
  link.related = mapErrors(errors, content, mostRelated, serializeOne);
  if (waiting.length === 0) return;

  const path = [...content.path];
  const serializeWarning = (e: unknown) =>
    isString(e) ? assemble([{ kind: "Fault", message: e, severity: severityOf(waiting) }], []) : serializeOne(e);
  later.push(() => {
    content.path.push(...path);
    const warnings = mapErrors(waiting, content, mostRelated, serializeWarning).values();
    content.path.length = 0;
    const written = link.related!.values();
    link.related = canWait.flatMap((waits) => (waits ? warnings : written).next().value ?? []);
  });
}

function serializeError(e: unknown, options: SerializeOptions, later: Later): SerializedFault {
  const { content, locations } = options;
  const writer: LinkWriter = { content, locations, spans: [] };
  const { links, omitted } = foldCauses(e);
  const fields = fieldsToStore(links, options);
  const stored = links.map((link, index) => serializeLink(link, fields[index]!, writer));
  const chain = [...stored];
  if (omitted.length > 0) {
    const entry = tryCall(() =>
      serializeOmitted(stored.slice(0, LINKS_AT_EACH_END), omitted, links[LINKS_AT_EACH_END], writer),
    );
    chain.splice(LINKS_AT_EACH_END, 0, entry ?? { omitted: omitted.length });
  }
  content.left -= links.length * LINK_COST + omitted.length * OMITTED_LINK_COST;

  const data = assemble(chain, serializeFrames(links, locations));
  const source = writer.spans[0]?.[1].source as SourceImpl | undefined;
  if (source) data.sources = tryCall(() => source[TAKE_EXCERPTS](writer.spans, content), []);
  if (options.afterLinks) options.afterLinks(e);
  else if (content.path.length === 0) content.left = Math.max(content.left, LEAST_FOR_RELATED);
  for (const [index, link] of stored.entries()) {
    if (!link.related) continue;
    try {
      addRelated(link, fields[index]!.related!, options, later);
    } catch {
      link.related = [assemble([{ message: UNREADABLE }], [])];
    }
  }
  return data;
}

/** What a deserialized Fault was read from, unless it has been written to since. */
function storedFormOf(e: unknown): SerializedFault | undefined {
  const state = stateOf(e);
  if (!state?.json || fieldsOf(e) !== state.own || kindOf(e) !== state.kind) return undefined;
  return tryParseJson(state.json) as SerializedFault | undefined;
}

/** As `serialize`, for a format. By default it has no locations, and so parses no stack. */
export function serializeWith(e: unknown, options: SerializeOptions = { content: createBudget() }): SerializedFault {
  const later: Later = [];
  const data = storedFormOf(e) ?? serializeError(e, options, later);
  // The list grows as it is read.
  for (const write of later) write();
  return data;
}

/**
 * Any error as plain JSON data, which `deserialize` reads back. Of a source it holds only the lines that are drawn.
 * @example
 * serialize(fault("disk full", { trace: false })).chain; // => [ { kind: 'Fault', message: 'disk full' } ]
 */
export function serialize(e: unknown): SerializedFault {
  const content = createBudget();
  const data = serializeWith(e, { content, locations: createBudget() });
  content.shareLines?.(data);
  return data;
}

/** The fields that its class or a host has put on a Fault beside ours. `data` is that Fault, serialized. */
export function hostFieldsOf(fault: Fault, data: SerializedFault): JsonRecord {
  return describeProperties(fault, createBudget(), (key) => isHostField(fault, key) && !Object.hasOwn(data, key));
}
