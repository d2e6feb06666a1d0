// One link as stored data. Each field is written by the function for its form.

import { isFiniteNumber, isString, tryCall, tryGet } from "../../internal/safe-read.js";
import { isCredentialName } from "../../privacy/credentials.js";
import { isSpan } from "../../source/keys.js";
import type { SpanRequest } from "../../source/types.js";
import { type Form, formOf, SEVERITIES, STORED_FIELDS } from "../fields.js";
import type { Edit, FaultInit, Fix, Location, Severity } from "../types.js";
import { type Budget, type Collection, describeItems, ITEM_COST } from "./budget.js";
import { describeRecord, describeText } from "./describe.js";
import type { JsonRecord, SerializedFix, SerializedLabel, SerializedLink, StoredForms } from "./types.js";

const LOCATION_COST = 10 * ITEM_COST;

/** What the links of one error are written with. */
export interface LinkWriter {
  readonly content: Budget;
  /** Without this, locations are left out. */
  readonly locations?: Budget | undefined;
  /** The labels that still need their spans, which are filled in together at the end. */
  readonly spans: SpanRequest[];
}

/** A location, with numbers that the stored format takes: whole, and below 2 ** 32. */
export function serializeLocation({ file, line, column, fn }: Location, budget: Budget): Location {
  budget.left -= LOCATION_COST;
  const storable = (count: number) => (count > 0 && count < Infinity ? Math.floor(count) % 2 ** 32 : 0);
  return {
    file: describeText(file, budget),
    line: storable(line),
    column: storable(column),
    ...(fn && { fn: describeText(fn, budget) }),
  };
}

function serializeText(value: unknown, { content }: LinkWriter): string {
  return describeText(value, content);
}

/** A label or a note. */
function serializeLabel(label: unknown, { content, spans }: LinkWriter): SerializedLabel {
  const text = isString(label) ? label : tryGet(label, "text");
  const span = tryGet(label, "span");
  const data: SerializedLabel = {};
  if (text != null) data.text = describeText(text, content);
  if (tryGet(label, "primary")) data.primary = true;
  if (isSpan(span)) spans.push([data, span]);
  return data;
}

function serializeFix(fix: unknown, { content, spans }: LinkWriter): SerializedFix {
  const { message = fix, edits = [] } = fix as Partial<Fix>;
  const serializeEdit = (edit: unknown) => {
    const { span, text = "" } = edit as Partial<Edit>;
    const data: SerializedLabel = { text: describeText(text, content) };
    // Text that was cut short must never be applied.
    if (isSpan(span) && data.text === text) spans.push([data, span, edits.length]);
    return data;
  };
  return { message: describeText(message, content), edits: describeItems(edits, content, Infinity, serializeEdit) };
}

type Serializer<T> = (value: unknown, writer: LinkWriter) => T;

function listOf<T>(serializeItem: Serializer<T>): Serializer<T[]> {
  return (items, writer) =>
    describeItems(items as Collection, writer.content, Infinity, (item) => serializeItem(item, writer));
}

const SERIALIZERS: { readonly [Each in Form]: Serializer<StoredForms[Each] | undefined> } = {
  text: serializeText,
  number: (value) => (isFiniteNumber(value) ? value : undefined),
  textOrNumber: (value, writer) => (isFiniteNumber(value) ? value : serializeText(value, writer)),
  severity: (value) => (SEVERITIES.includes(value) ? (value as Severity) : undefined),
  location: (value, { locations }) => locations && serializeLocation(value as Location, locations),
  record: (value, { content }) => describeRecord(value as object, content, Infinity),
  headers: (value, { content }) =>
    describeRecord(value as object, content, Infinity, (name) => !isCredentialName(name)) as StoredForms["headers"],
  texts: /* @__PURE__ */ listOf(serializeText),
  labels: /* @__PURE__ */ listOf(serializeLabel),
  fixes: /* @__PURE__ */ listOf(serializeFix),
  // This only holds the field's place. The errors are written last, so that they cannot use up the links' budget.
  errors: () => [],
};

/** Adds fields to a stored link. One that is empty, cannot be read or has no valid form is left out. */
export function addFields(data: SerializedLink, fields: FaultInit, writer: LinkWriter): SerializedLink {
  for (const key of STORED_FIELDS) {
    const value = fields[key];
    const stored = value == null || value === "" ? undefined : tryCall(() => SERIALIZERS[formOf(key)](value, writer));
    if (stored !== undefined) (data as Record<string, unknown>)[key] = stored;
  }
  const { details = {} } = fields;
  const unset = tryCall(() => Object.keys(details).filter((key) => tryGet(details, key, null) === undefined), []);
  if (unset.length > 0) data.unset = SERIALIZERS.texts(unset, writer)!;
  return data;
}

/** Stored links as `inherit` takes them. Unset details are undefined again, and omitted links stand as one link. */
export function restoreLinks(chain: readonly SerializedLink[]): SerializedLink[] {
  return chain.map((stored, index) => {
    const link = stored.omitted ? { kind: chain[index - 1]?.kind ?? "Fault", isContext: true, ...stored } : stored;
    if (!link.unset) return link;
    const { unset, details, ...rest } = link;
    return {
      ...rest,
      details: { ...Object.fromEntries(unset.map((key) => [key, undefined])), ...details } as JsonRecord,
    };
  });
}
