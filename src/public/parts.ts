// What a client may learn of an error. It is read from the error itself, as the serialized form may be cut short.

import { mergeLayers } from "../fault/detail-layers.js";
import type { Details } from "../fault/details.js";
import type { FieldsWhere } from "../fault/fields.js";
import { type GivenFields, type LinkRole, summarize, type Summary } from "../fault/inherit.js";
import { isErrorList } from "../fault/inner.js";
import { underContext } from "../fault/select.js";
import { type Budget, createBudget, ITEM_COST } from "../fault/serialize/budget.js";
import { describeRecord, describeText } from "../fault/serialize/describe.js";
import type { JsonRecord } from "../fault/serialize/types.js";
import { isFault, kindOf } from "../fault/state.js";
import { readLink } from "../fault/summary.js";
import { mapErrors, walkCauses } from "../fault/walk.js";
import { gather } from "../internal/lists.js";
import { isFiniteNumber, tryCall, tryGet } from "../internal/safe-read.js";
import { type FieldError, issuesIn } from "./field-errors.js";
import { replaceFaults } from "./nested-faults.js";
import { statusTitle } from "./status-titles.js";

/** The public form of an error: all that a client may see of it. `K` is its kind. */
export interface PublicError<K extends string = string> {
  kind: K;
  /** Its `publicMessage`, else its status's title. */
  message: string;
  /** The details that `expose` names. */
  details: Record<string, unknown>;
  /** If the status is below 500: its schema's issues, or the errors of its list. */
  errors?: FieldError[];
  /** How many there are in all, if `errors` holds only the first ones. */
  errorCount?: number;
}

/** How much a client may see, beyond what the error itself makes public. */
export interface PublicOptions {
  /** More details to expose. */
  readonly expose?: readonly string[] | undefined;
  /** Without this, a Fault's own message stands in for a `publicMessage` when the status is below 500. */
  readonly publicOnly?: boolean | undefined;
}

/** All that a client may learn of an error. */
export interface PublicParts {
  /** From 400 to 599. */
  readonly status: number;
  readonly message: string | undefined;
  readonly url: string | undefined;
  readonly headers: Record<string, string>;
  /** The details that are exposed. */
  readonly details: JsonRecord;
  readonly listed: Pick<PublicError, "errors" | "errorCount">;
}

/** A response lists this many errors at most, so that a small bad request cannot ask for a huge answer. */
const MOST_LISTED = 3000;
/** A getter can make a list of errors endless. */
const MOST_MEMBERS = 200_000;

/** An error as the public form reads it. */
interface ErrorTree {
  readonly links: readonly unknown[];
  /** Each link's own fields and role. */
  readonly given: readonly (GivenFields & LinkRole)[];
  /** The fields after inheritance. Only the fields that the table calls public can be read. */
  readonly summary: Pick<Summary, FieldsWhere<{ isPublic: true }> | "layers">;
  /** If one of the links is a list of errors: those errors. */
  readonly members: readonly ErrorTree[];
}

function treeOf(e: unknown, budget: Budget): ErrorTree {
  const { links } = walkCauses(e);
  budget.left -= (links.length - 1) * ITEM_COST;
  // A status that is not a number is not stored either.
  const given = links
    .map((link) => tryCall(() => readLink(link), {}))
    .map((own: GivenFields) =>
      own.status === undefined || isFiniteNumber(own.status) ? own : { ...own, status: undefined },
    );
  const list = links.find(isErrorList) ?? [];
  // Once the budget is spent, what is left of the list is not an error, and says nothing of the status.
  const treeOfMember = (member: unknown) => (budget.left < 0 ? [] : treeOf(member, budget));
  const members = tryCall(() => mapErrors(list, budget, Infinity, treeOfMember).flat(), []);
  return { links, given, summary: summarize(given), members };
}

/** A list of errors has the status that they share, else 400 if all are a client's, else 500. */
function statusOf({ summary: { status }, members }: ErrorTree): number {
  if (status !== undefined || members.length === 0)
    return Number.isInteger(status) && status! >= 400 && status! <= 599 ? status! : 500;
  const statuses = [...new Set(members.map(statusOf))];
  if (statuses.length === 1) return statuses[0]!;
  return Math.max(...statuses) < 500 ? 400 : 500;
}

function messageOf({ given, summary }: ErrorTree, status: number, { publicOnly }: PublicOptions): string | undefined {
  if (summary.publicMessage || publicOnly || status >= 500) return textOf(summary.publicMessage);
  // The message of a foreign cause, and of anything under it, was not written for a client.
  const foreign = given.findIndex((link) => !link.kind);
  return textOf(summarize(foreign < 0 ? given : given.slice(0, foreign)).message);
}

function textOf(value: unknown): string | undefined {
  return value ? describeText(value) : undefined;
}

/** The errors to list for a client, and how many more there are that were never made into Faults. */
interface Listing {
  readonly errors: FieldError[];
  leftOut: number;
}

/** Lists the schema issues of the failure itself, or what a client may see of the errors in its list. */
function listErrors(tree: ErrorTree, options: PublicOptions, listing: Listing): void {
  const failure = underContext(tree.links[0]);
  if (isErrorList(failure)) {
    for (const member of tree.members) {
      const { length } = listing.errors;
      listErrors(member, options, listing);
      const detail = listing.errors.length === length && messageOf(member, statusOf(member), options);
      if (detail) listing.errors.push({ detail });
    }
    return;
  }
  const { upstream, errorCount } = (tryGet(failure, "details") ?? {}) as Details;
  if (upstream && isFault(failure, "Invalid")) return;
  const own = tree.links.slice(0, tree.links.indexOf(failure) + 1);
  const issues = gather(own, (link) => tryCall(() => issuesIn(link)));
  for (const issue of issues) listing.errors.push(issue);
  if (issues.length > 0 && isFiniteNumber(errorCount)) listing.leftOut += Math.max(errorCount - issues.length, 0);
}

function listedFor(tree: ErrorTree, options: PublicOptions): PublicParts["listed"] {
  const listing: Listing = { errors: [], leftOut: 0 };
  listErrors(tree, options, listing);
  const errors = listing.errors.slice(0, MOST_LISTED);
  const errorCount = listing.errors.length + listing.leftOut;
  return { ...(errorCount > 0 && { errors }), ...(errorCount > errors.length && { errorCount }) };
}

/** The exposed details. A client's program reads them, so they are not cut short as they are for a log. */
function exposedDetails(
  { links: [e], summary }: ErrorTree,
  names: readonly string[],
  path: readonly unknown[],
): JsonRecord {
  const details = isFault(e) ? e.details : mergeLayers(summary.layers);
  const exposed = Object.fromEntries(Object.entries(details).filter(([name]) => names.includes(name)));
  const toPublic = (inner: unknown) =>
    inner === e || path.includes(inner) ? "[circular]" : publicErrorOf(inner, [...path, e]);
  return describeRecord(replaceFaults(exposed, toPublic) as object, { ...createBudget(), isWhole: true }, Infinity);
}

/** The public parts of any error. `path` holds the errors that have this one among their exposed details. */
export function publicPartsOf(e: unknown, options: PublicOptions, path: readonly unknown[] = []): PublicParts {
  const tree = treeOf(e, { left: MOST_MEMBERS * ITEM_COST, path: [] });
  const status = statusOf(tree);
  const exposed = tryCall(() => [...(tree.summary.expose ?? []), ...(options.expose ?? [])], []);
  return {
    status,
    message: messageOf(tree, status, options),
    // The page for a server's own failure is as private as its message.
    url: status < 500 ? textOf(tree.summary.url) : undefined,
    headers: Object.fromEntries(
      Object.entries(tree.summary.headers ?? {}).map(([name, value]) => [name, String(value)]),
    ),
    details: exposed.length > 0 ? tryCall(() => exposedDetails(tree, exposed, path), {}) : {},
    listed: status < 500 ? listedFor(tree, options) : {},
  };
}

/** The public form of any error. */
export function publicErrorOf(e: unknown, path: readonly unknown[] = []): PublicError {
  const { status, message = statusTitle(status), details, listed } = publicPartsOf(e, { publicOnly: true }, path);
  return { kind: kindOf(e) ?? "Caught", message, details, ...listed };
}

/** A value for a client, with the public form in place of each Fault in it. */
export function publicValueOf(value: unknown): unknown {
  return replaceFaults(value, (e) => publicErrorOf(e));
}
