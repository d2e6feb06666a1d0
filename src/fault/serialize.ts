import { TAKE_EXCERPTS } from "../source/keys.js";
import type { Mark, TakeExcerpts } from "../source/types.js";
import { type Budget, createBudget, descend, ITEM_COST, type Items, take } from "./budget.js";
import { chainOf } from "./causes.js";
import { describeFields, describeRecord, describeText } from "./describe.js";
import { fieldsOf } from "./foreign.js";
import { locationOf, originFrames } from "./frames.js";
import { attempt, isSpan, isString, read, UNREADABLE } from "./read.js";
import type { SerializedFault, SerializedLink, SerializedMark } from "./serialized.js";
import { stateOf } from "./state.js";
import type { Location } from "./types.js";

/** The fields that fall back to the cause's. */
export const INHERITED = ["message", "op", "category", "code", "status", "url"] as const;

/** A longer chain keeps this many links at each end. */
const LINKS_AT_EACH_END = 50;
const LINK_COST = 30 * ITEM_COST;
/** What a frame costs, and a link that is walked but left out. */
const STEP_COST = 10 * ITEM_COST;

/** The details of a chain's links as one record, the outer link winning. */
export function mergeDetails(links: readonly { readonly details?: object | undefined }[]): object {
  return Object.fromEntries(links.toReversed().flatMap(({ details }) => Object.entries(details ?? {})));
}

function serializeLocation({ file, line, column, fn }: Location, budget: Budget): Location {
  budget.left -= STEP_COST;
  const whole = (count: number) => (count > 0 ? count >>> 0 : 0);
  return {
    file: describeText(file, budget),
    line: whole(line),
    column: whole(column),
    ...(fn && { fn: describeText(fn, budget) }),
  };
}

function serializeLink(link: unknown, budget: Budget, marks: Mark[], places?: Budget): SerializedLink {
  const kind = stateOf(link)?.kind;
  const fields = fieldsOf(link, budget);
  const data: Record<string, unknown> = {};
  const text = (value: unknown) => describeText(value, budget);
  const list = (describe: (item: unknown) => unknown) => (items: Items) => take(items, budget, Infinity, describe);
  const mark = (item: unknown) => {
    const label = isString(item) ? item : read(item, "text");
    const span = read(item, "span");
    const target: SerializedMark = label == null ? {} : { text: text(label) };
    if (read(item, "primary")) target.primary = true;
    if (isSpan(span)) marks.push([target, span]);
    return target;
  };
  // A field that is empty, cannot be read or has no valid form is left out.
  const add = (key: string, value: unknown, describe: (value: never) => unknown = text) => {
    const described = value == null || value === "" ? undefined : attempt(() => describe(value as never));
    if (described !== undefined) data[key] = described;
  };

  add("kind", kind);
  add("name", fields.name);
  add("message", fields.message);
  add("reason", fields.reason);
  add("op", fields.op);
  add("category", fields.category);
  add("url", fields.url);
  add("code", fields.code, (code) => (Number.isFinite(code) ? code : text(code)));
  add("status", fields.status, (status) => (Number.isFinite(status) ? status : undefined));
  add("severity", fields.severity, (severity) => /^(error|warning|info)$/.exec(severity)?.[0]);
  add("details", fields.details, (details) => describeRecord(details, budget, Infinity));
  add("fields", kind ? null : fields.name, () => {
    const described = describeFields(link, budget);
    return Object.keys(described).length ? described : undefined;
  });
  add("labels", fields.labels, list(mark));
  add("notes", fields.notes, list(mark));
  add("helps", fields.helps, list(text));
  add("location", kind && places && locationOf(link), (place) => serializeLocation(place, places!));
  add(
    "related",
    fields.related,
    list((other) => {
      const related = descend(other, budget, () =>
        serializeChain(other, budget, places && places.left > 0 ? places : undefined),
      );
      return isString(related) ? serializeChain(related, budget) : related;
    }),
  );
  return data;
}

/** Locations have a budget of their own, so that all else comes out the same with them and without. */
function serializeChain(e: unknown, budget: Budget, places?: Budget): SerializedFault {
  const links = chainOf(e, true);
  const omitted = links.splice(LINKS_AT_EACH_END, links.length - 2 * LINKS_AT_EACH_END).length;
  const marks: Mark[] = [];
  const chain = links.map<SerializedLink>((link) =>
    attempt(() => serializeLink(link, budget, marks, places), { message: UNREADABLE }),
  );
  if (omitted) chain.splice(LINKS_AT_EACH_END, 0, { omitted });
  budget.left -= links.length * LINK_COST + omitted * STEP_COST;

  const kind = chain[0]!.kind ?? "Caught";
  const data: Record<string, unknown> = { faultline: 1, kind, message: kind };
  for (const key of INHERITED) {
    const link = chain.find((each) => key in each);
    if (link) data[key] = link[key];
  }
  data.details = mergeDetails(chain);
  data.chain = chain;
  data.frames = places ? attempt(() => originFrames(links).map((frame) => serializeLocation(frame, places)), []) : [];
  if (marks[0])
    data.sources = attempt(() => (read(marks[0]![1].source, TAKE_EXCERPTS) as TakeExcerpts)(marks, budget), []);
  return data as unknown as SerializedFault;
}

/** What every formatter reads. One that prints no locations leaves them out, and so parses no stack. */
export function snapshot(e: unknown, withPlaces: boolean): SerializedFault {
  const json = stateOf(e)?.json;
  return (
    (json && attempt(() => JSON.parse(json) as SerializedFault)) ||
    serializeChain(e, createBudget(), withPlaces ? createBudget() : undefined)
  );
}

/** Any error as plain JSON data, which `deserialize` reads back. Of a source it holds only the lines that are drawn. */
export function serialize(e: unknown): SerializedFault {
  return snapshot(e, true);
}
