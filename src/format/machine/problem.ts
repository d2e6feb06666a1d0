import { serializeWithoutLocations } from "../../fault/serialize/serialize.js";
import { throwUsageError } from "../../internal/usage.js";
import { STATUS_TITLES } from "../../wire/status-titles.js";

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
}

const STANDARD_MEMBERS = ["type", "title", "status", "detail", "instance"];

/**
 * An RFC 9457 problem. The status defaults to 500, and from 500 up there is no message. It never holds a stack,
 * a cause or details, except those that `expose` names.
 * @example
 * toProblem(fault("no user 7", { status: 404 })).detail; // => 'no user 7'
 */
export function toProblem(e: unknown, options?: ProblemOptions): Problem {
  const { expose = [], instance } = options ?? {};
  if (!Array.isArray(expose)) throwUsageError("a list of detail names", 'toProblem(e, { expose: ["id"] })');
  const { chain, details, url, status: given = 500 } = serializeWithoutLocations(e);
  const status = Number.isInteger(given) && given >= 400 && given <= 599 ? given : 500;
  // A Fault's message falls back to a foreign cause's, which was not written for a client.
  const foreign = chain.findIndex((link) => !link.kind);
  const detail = status < 500 && (foreign < 0 ? chain : chain.slice(0, foreign)).find((link) => link.message)?.message;
  const exposed = Object.entries(details).filter(([name]) => expose.includes(name) && !STANDARD_MEMBERS.includes(name));
  return {
    type: url ?? "about:blank",
    title: STATUS_TITLES[status] ?? (status < 500 ? "Client Error" : "Server Error"),
    status,
    ...(detail && { detail }),
    ...(instance && { instance }),
    ...Object.fromEntries(exposed),
  };
}
