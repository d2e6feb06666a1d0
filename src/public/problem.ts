import { encodeUriText } from "../internal/uri.js";
import { throwUsageError } from "../internal/usage.js";
import { errorIn } from "../result/guards.js";
import { type PublicParts, publicPartsOf } from "./parts.js";
import { statusTitle } from "./status-titles.js";

/** An RFC 9457 problem, to send as `application/problem+json`. Exposed details are its other members. */
export interface Problem {
  type: string;
  title: string;
  status: number;
  detail?: string;
  instance?: string;
  [extension: string]: unknown;
}

/** The options of `toProblem`. */
export interface ProblemOptions {
  /** The names of the details that the client may see. */
  readonly expose?: readonly string[] | undefined;
  /** A URI for this occurrence, such as the request's path. */
  readonly instance?: string | undefined;
  /** Sends no message but a `publicMessage`. Without this, a Fault's own message is sent when the status is below 500. */
  readonly publicOnly?: boolean | undefined;
}

const STANDARD_MEMBERS = ["type", "title", "status", "detail", "instance"];

/** The exposed details as members of a problem. Those whose names are taken go under `details`. */
function extensionsOf(details: object, taken: readonly string[]): object {
  const entries = Object.entries(details);
  if (!entries.some(([name]) => taken.includes(name))) return details;
  const isNested = ([name]: [string, unknown]) => taken.includes(name) || name === "details";
  return {
    ...Object.fromEntries(entries.filter((entry) => !isNested(entry))),
    details: Object.fromEntries(entries.filter(isNested)),
  };
}

/**
 * An RFC 9457 problem. The status defaults to 500, and from 500 up there is no message but a `publicMessage`. It never
 * holds a stack, a cause or details, except those that the Fault's `expose` or the option names.
 * @see faultline/docs/services.md
 * @example
 * toProblem(fault("no user 7", { status: 404 })).detail; // => 'no user 7'
 */
export function toProblem(e: unknown, options?: ProblemOptions): Problem {
  const { expose = [], instance, publicOnly } = options ?? {};
  if (!Array.isArray(expose)) throwUsageError("a list of detail names", 'toProblem(e, { expose: ["id"] })');
  return problemFrom(publicPartsOf(errorIn(e), { expose, publicOnly }), instance);
}

/** The problem that says these public parts. */
export function problemFrom({ status, message, url, details, listed }: PublicParts, instance?: string): Problem {
  return {
    type: url ? encodeUriText(url) : "about:blank",
    title: statusTitle(status),
    status,
    ...(message && { detail: message }),
    ...(instance && { instance: encodeUriText(String(instance)) }),
    ...listed,
    ...extensionsOf(details, [...STANDARD_MEMBERS, ...Object.keys(listed)]),
  };
}
