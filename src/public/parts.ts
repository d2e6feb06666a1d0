// What a client may learn of an error. It is read from the error itself, as the serialized form may be cut short.

import { walkCauses } from "../fault/causes.js";
import { linkOver } from "../fault/create.js";
import { fieldsOf } from "../fault/foreign.js";
import { isErrorList } from "../fault/inner.js";
import { createBudget, MOST_DEPTH } from "../fault/serialize/budget.js";
import { describeRecord, describeText } from "../fault/serialize/describe.js";
import type { JsonRecord } from "../fault/serialize/types.js";
import { isFault, kindOf, stateOf } from "../fault/state.js";
import type { FaultInit } from "../fault/types.js";
import { gather } from "../internal/lists.js";
import { isFiniteNumber, isList, tryCall, tryGet } from "../internal/safe-read.js";
import { encodeUriPart } from "../internal/uri.js";
import { replaceFaults } from "./nested-faults.js";
import { statusTitle } from "./status-titles.js";

/** One problem that a client may see: a schema's issue, or an error of a list. */
export interface FieldError {
  detail: string;
  /** For a schema's issue: where it is in the value, as a JSON Pointer such as `#/ports/1`. */
  pointer?: string;
}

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

/** What to tell of an error. */
export interface Telling {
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
  /** The details that are exposed. */
  readonly details: JsonRecord;
  readonly listed: Pick<PublicError, "errors" | "errorCount">;
}

/** A response lists this many errors at most, so that a small bad request cannot ask for a huge answer. */
const MOST_LISTED = 3000;
/** A list of errors may be endless. */
const MOST_MEMBERS = 200_000;

/** An error's links and, if one of them is a list of errors, the same for each of its members. */
interface ErrorTree {
  readonly links: readonly unknown[];
  /** The fields of each link that is a Fault. */
  readonly fields: readonly (FaultInit | undefined)[];
  readonly members: readonly ErrorTree[];
}

function treeOf(e: unknown, path: readonly unknown[] = [], room: { left: number } = { left: MOST_MEMBERS }): ErrorTree {
  const { links } = walkCauses(e);
  room.left -= links.length;
  const fields = links.map((link) => (isFault(link) ? tryCall(() => fieldsOf(link)) : undefined));
  const list = links.find(isErrorList);
  if (!list || path.includes(list) || path.length > MOST_DEPTH) return { links, fields, members: [] };
  const members: ErrorTree[] = [];
  const length = tryGet(list, "length") as number;
  for (let index = 0; index < length && room.left > 0; index++)
    members.push(treeOf(tryGet(list, index), [...path, list], room));
  return { links, fields, members };
}

/** A text of the outermost Fault that has it. */
function outermostText(fields: ErrorTree["fields"], key: "message" | "publicMessage" | "url"): string | undefined {
  const text = fields.find((own) => own?.[key])?.[key];
  return text && describeText(text);
}

/** A list of errors has the status that they share, else 400 if all are a client's, else 500. */
function statusOf({ fields, members }: ErrorTree): number {
  const status = fields.find((own) => isFiniteNumber(own?.status))?.status;
  if (status !== undefined || members.length === 0)
    return Number.isInteger(status) && status! >= 400 && status! <= 599 ? status! : 500;
  const statuses = [...new Set(members.map(statusOf))];
  if (statuses.length === 1) return statuses[0]!;
  return Math.max(...statuses) < 500 ? 400 : 500;
}

function messageOf({ fields }: ErrorTree, status: number, { publicOnly }: Telling): string | undefined {
  const publicMessage = outermostText(fields, "publicMessage");
  if (publicMessage || publicOnly || status >= 500) return publicMessage;
  // The message of a foreign cause was not written for a client.
  const foreign = fields.indexOf(undefined);
  return outermostText(foreign < 0 ? fields : fields.slice(0, foreign), "message");
}

/** The links that stand for the failure itself: those that only add context, and the one under them. */
function ownLinks(links: readonly unknown[]): readonly unknown[] {
  const addsContext = (link: unknown, index: number) => {
    const state = stateOf(link);
    // A stored Fault does not say how a link was made, but context keeps the kind.
    const keepsKind = state?.kind === (kindOf(links[index + 1]) ?? "Caught");
    return state?.isContext || (keepsKind && state.frames !== undefined);
  };
  const last = links.findIndex((link, index) => !addsContext(link, index));
  return last < 0 ? links : links.slice(0, last + 1);
}

/** A path as a JSON Pointer in a URI fragment. */
function toPointer(path: readonly unknown[]): string {
  const escaped = path.map((key) => describeText(key).replaceAll("~", "~0").replaceAll("/", "~1"));
  return ["#", ...escaped.map(encodeUriPart)].join("/");
}

function issuesIn(link: unknown): FieldError[] {
  if (!isFault(link, "Invalid") || link.details.upstream) return [];
  return gather(link.related, (issue) =>
    isFault(issue, "Invalid") && isList(issue.details.path)
      ? { detail: describeText(issue.message), pointer: toPointer(issue.details.path) }
      : undefined,
  );
}

/** The schema issues of the failure itself, or what a client may see of the errors in its list. */
function errorsOf({ links, members }: ErrorTree, telling: Telling): FieldError[] {
  const own = ownLinks(links);
  if (!isErrorList(own.at(-1))) return gather(own, (link) => tryCall(() => issuesIn(link)));
  return gather(members, (member) => {
    const inner = errorsOf(member, telling);
    const detail = inner.length > 0 ? undefined : messageOf(member, statusOf(member), telling);
    return detail ? { detail } : inner;
  });
}

/** A program reads these, so they are described without the cuts that keep a log short. */
function exposedDetails(e: unknown, names: readonly string[], path: readonly unknown[]): JsonRecord {
  const { details } = isFault(e) ? e : linkOver(e, undefined, undefined);
  const exposed = Object.fromEntries(Object.entries(details).filter(([name]) => names.includes(name)));
  const toPublic = (inner: unknown) =>
    inner === e || path.includes(inner) ? "[circular]" : publicErrorOf(inner, [...path, e]);
  return describeRecord(replaceFaults(exposed, toPublic) as object, { ...createBudget(), isWhole: true }, Infinity);
}

/** The public parts of any error. `path` holds the errors that have this one among their exposed details. */
export function publicPartsOf(e: unknown, telling: Telling, path: readonly unknown[] = []): PublicParts {
  const tree = treeOf(e);
  const status = statusOf(tree);
  const exposed = tryCall(
    () => [...(tree.fields.find((own) => own?.expose)?.expose ?? []), ...(telling.expose ?? [])],
    [],
  );
  const errors = status < 500 ? errorsOf(tree, telling) : [];
  return {
    status,
    message: messageOf(tree, status, telling),
    // The page for a server's own failure is as private as its message.
    url: status < 500 ? outermostText(tree.fields, "url") : undefined,
    details: exposed.length > 0 ? tryCall(() => exposedDetails(e, exposed, path), {}) : {},
    listed: {
      ...(errors.length > 0 && { errors: errors.slice(0, MOST_LISTED) }),
      ...(errors.length > MOST_LISTED && { errorCount: errors.length }),
    },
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
