import { isFiniteNumber, isString, tryCall, tryGet, tryParseJson, UNREADABLE } from "../../internal/safe-read.js";
import { isSpan, type SourceImpl, TAKE_EXCERPTS } from "../../source/keys.js";
import type { SpanRequest } from "../../source/types.js";
import { foldCauses, LINKS_AT_EACH_END } from "../causes.js";
import { INHERITED_FIELDS, mergeDetails, SEVERITIES } from "../fields.js";
import { fieldsOf } from "../foreign.js";
import { isErrorLike, isErrorList } from "../inner.js";
import { locationOf, originFrames } from "../stack/locations.js";
import { kindOf, stateOf } from "../state.js";
import type { Edit, Fix, Location } from "../types.js";
import { isHostField, writtenDetails } from "../writes.js";
import { type Budget, type Collection, createBudget, describeInside, describeItems, ITEM_COST } from "./budget.js";
import { describeFields, describeRecord, describeText } from "./describe.js";
import type { Json, JsonRecord, SerializedFault, SerializedFix, SerializedLabel, SerializedLink } from "./types.js";

const LINK_COST = 30 * ITEM_COST;
const OMITTED_LINK_COST = 10 * ITEM_COST;
const LOCATION_COST = 10 * ITEM_COST;

/**
 * Some formats print locations, and some spare the time that parsing stacks takes. Locations are paid for apart from
 * everything else, so that both kinds of format cut a huge error at the same point.
 */
interface Budgets {
  readonly content: Budget;
  /** Without this, locations are left out. */
  readonly locations?: Budget | undefined;
  /** How many related errors of each link are kept. All that fit, by default. */
  readonly mostRelated?: number;
  /** Takes each list of related errors, for a caller that goes through them itself. */
  readonly takeRelated?: (errors: Collection) => SerializedFault[];
}

function serializeLocation({ file, line, column, fn }: Location, budget: Budget): Location {
  budget.left -= LOCATION_COST;
  // The stored format takes whole numbers below 2 ** 32.
  const storable = (count: number) => (count > 0 && count < Infinity ? Math.floor(count) % 2 ** 32 : 0);
  return {
    file: describeText(file, budget),
    line: storable(line),
    column: storable(column),
    ...(fn && { fn: describeText(fn, budget) }),
  };
}

/** A label or a note. Its span is filled in later, with all the others, through `spans`. */
function serializeLabel(label: unknown, budget: Budget, spans: SpanRequest[]): SerializedLabel {
  const text = isString(label) ? label : tryGet(label, "text");
  const span = tryGet(label, "span");
  const data: SerializedLabel = {};
  if (text != null) data.text = describeText(text, budget);
  if (tryGet(label, "primary")) data.primary = true;
  if (isSpan(span)) spans.push([data, span]);
  return data;
}

function serializeFix(fix: unknown, budget: Budget, spans: SpanRequest[]): SerializedFix {
  const { message = fix, edits = [] } = fix as Partial<Fix>;
  const serializeEdit = (edit: unknown) => {
    const { span, text = "" } = edit as Partial<Edit>;
    const data: SerializedLabel = { text: describeText(text, budget) };
    // Text that was cut short must never be applied.
    if (isSpan(span) && data.text === text) spans.push([data, span, edits.length]);
    return data;
  };
  return { message: describeText(message, budget), edits: describeItems(edits, budget, Infinity, serializeEdit) };
}

function serializeRelated(other: unknown, outer: Budgets): SerializedFault {
  const { content, locations } = outer;
  const budgets = locations && locations.left <= 0 ? { content } : outer;
  // A value that is not an error is described whole, and must not be met on the path as if it held itself.
  const data = describeInside(isErrorLike(other) || isErrorList(other) ? other : {}, content, () =>
    serializeError(other, budgets),
  );
  // Text, such as "[circular]", stands for an error that could not be entered.
  return isString(data) ? serializeError(data, { content }) : data;
}

/** A link's details, with the values that a host has written over them on the outermost link. */
function withWritten(details: object, written: Record<string, unknown> | undefined): object {
  if (!written) return details;
  const entries = Object.entries(details) as [string, unknown][];
  return Object.fromEntries(entries.map(([key, value]) => [key, Object.hasOwn(written, key) ? written[key] : value]));
}

function serializeLink(
  link: unknown,
  budgets: Budgets,
  spans: SpanRequest[],
  written: Record<string, unknown> | undefined,
): SerializedLink {
  const { content, locations } = budgets;
  const kind = kindOf(link);
  const fields = fieldsOf(link, content);
  const severity = fields.severity ?? stateOf(link)?.initial?.severity;
  const data: SerializedLink = {};

  /** A field that is empty, cannot be read or has no valid form is left out. */
  function add<Key extends keyof SerializedLink, T>(
    key: Key,
    value: T,
    describe: (value: NonNullable<T>) => SerializedLink[Key],
  ): void {
    if (value == null || value === "") return;
    const described = tryCall(() => describe(value));
    if (described !== undefined) data[key] = described;
  }
  const text = (value: unknown) => describeText(value, content);
  const label = (value: unknown) => serializeLabel(value, content, spans);
  const related = (value: unknown) => serializeRelated(value, budgets);
  const listOf =
    <T>(describe: (item: unknown) => T, most: number = Infinity) =>
    (items: Collection) =>
      describeItems(items, content, most, describe);

  add("kind", kind, text);
  add("name", fields.name, text);
  add("message", fields.message, text);
  add("reason", fields.reason, text);
  add("op", fields.op, text);
  add("category", fields.category, text);
  add("url", fields.url, text);
  add("publicMessage", fields.publicMessage, text);
  add("expose", fields.expose, listOf(text));
  add("code", fields.code, (code) => (isFiniteNumber(code) ? code : text(code)));
  add("status", fields.status, (status) => (isFiniteNumber(status) ? status : undefined));
  add("severity", severity, () => (SEVERITIES.includes(severity) ? severity : undefined));
  add("details", fields.details, (details) => describeRecord(withWritten(details, written), content, Infinity));
  if (!kind) {
    add("fields", fields.name, () => {
      const described = describeFields(link as object, content);
      return Object.keys(described).length > 0 ? described : undefined;
    });
  }
  add("labels", fields.labels, listOf(label));
  add("notes", fields.notes, listOf(label));
  add("helps", fields.helps, listOf(text));
  add(
    "fixes",
    fields.fixes,
    listOf((fix) => serializeFix(fix, content, spans)),
  );
  if (kind && locations)
    add("location", fields.location ?? locationOf(link), (location) => serializeLocation(location, locations));
  add("related", fields.related, budgets.takeRelated ?? listOf(related, budgets.mostRelated));
  return data;
}

/** The links under the fields that sum them up for queries. `maker` is the link whose details outrank the others. */
function withSummary(chain: SerializedLink[], maker: SerializedLink | undefined, frames: Location[]): SerializedFault {
  const kind = chain[0]?.kind ?? "Caught";
  const summary: Record<string, unknown> = { faultline: 1, kind, message: kind };
  for (const key of INHERITED_FIELDS) {
    const link = chain.find((each) => each[key] !== undefined);
    if (link) summary[key] = link[key];
  }
  const details = mergeDetails<Json>(maker ? [maker, ...chain] : chain);
  return Object.assign(summary, { details, chain, frames }) as Partial<SerializedFault> as SerializedFault;
}

function serializeFrames(links: readonly unknown[], budget: Budget | undefined): Location[] {
  if (!budget) return [];
  return tryCall(() => originFrames(links).map((frame) => serializeLocation(frame, budget)), []);
}

function serializeError(e: unknown, budgets: Budgets): SerializedFault {
  const { links, omitted } = foldCauses(e);
  const written = writtenDetails(e);
  const spans: SpanRequest[] = [];
  const chain = links.map((link): SerializedLink =>
    tryCall(() => serializeLink(link, budgets, spans, written), { message: UNREADABLE }),
  );
  const maker = chain[links.indexOf(stateOf(e)?.maker)];
  if (omitted) chain.splice(LINKS_AT_EACH_END, 0, { omitted });
  budgets.content.left -= links.length * LINK_COST + omitted * OMITTED_LINK_COST;

  const data = withSummary(chain, maker, serializeFrames(links, budgets.locations));
  const [firstRequest] = spans;
  if (firstRequest) {
    const [, { source }] = firstRequest;
    data.sources = tryCall(() => (source as SourceImpl)[TAKE_EXCERPTS](spans, budgets.content), []);
  }
  return data;
}

/** What a deserialized Fault was read from, unless it has been written to since. */
function storedFormOf(e: unknown): SerializedFault | undefined {
  const state = stateOf(e);
  if (!state?.json || fieldsOf(e) !== state.own || kindOf(e) !== state.kind) return undefined;
  return tryParseJson(state.json) as SerializedFault | undefined;
}

/** As `serialize`, for a format that prints no locations. It parses no stack. */
export function serializeWithoutLocations(e: unknown, budgets: Budgets = { content: createBudget() }): SerializedFault {
  return storedFormOf(e) ?? serializeError(e, budgets);
}

/**
 * Any error as plain JSON data, which `deserialize` reads back. Of a source it holds only the lines that are drawn.
 * @example
 * serialize(fault("disk full", { trace: false })).chain; // => [ { kind: 'Fault', message: 'disk full' } ]
 */
export function serialize(e: unknown): SerializedFault {
  const content = createBudget();
  const data = storedFormOf(e) ?? serializeError(e, { content, locations: createBudget() });
  content.shareLines?.(data);
  return data;
}

/** The fields that a host has put on a Fault beside ours. `data` is that Fault, serialized. */
export function hostFieldsOf(fault: object, data: SerializedFault): JsonRecord {
  return describeRecord(fault, createBudget(), Infinity, (key) => isHostField(key) && !Object.hasOwn(data, key));
}
