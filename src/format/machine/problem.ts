import { jsonText } from "../../fault/serialize/describe.js";
import { serializeWithoutLocations } from "../../fault/serialize/serialize.js";
import type { Json, SerializedFault } from "../../fault/serialize/types.js";
import { gather } from "../../internal/lists.js";
import { throwUsageError } from "../../internal/usage.js";
import { isListLink, publicMessageOf, publicPartsOf, statusOf } from "../../wire/public-parts.js";
import { statusTitle } from "../../wire/status-titles.js";
import { encodeUriPart, encodeUriText } from "../paths.js";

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

/** One entry of a problem's `errors`. */
interface ProblemEntry {
  detail: string;
  pointer?: string;
}

/** A path as a JSON Pointer in a URI fragment: `#/ports/1`. */
function toPointer(path: readonly Json[]): string {
  const escaped = path.map((key) => jsonText(key).replaceAll("~", "~0").replaceAll("/", "~1"));
  return ["#", ...escaped.map(encodeUriPart)].join("/");
}

/** The outermost message that a Fault was given. That of a foreign cause was not written for a client. */
function faultMessageOf({ chain }: SerializedFault): string | undefined {
  const foreign = chain.findIndex((link) => !link.kind);
  return (foreign < 0 ? chain : chain.slice(0, foreign)).find((link) => link.message)?.message;
}

/** The schema issues in an error, and what a client may see of the errors in a list. */
function entriesOf({ chain }: SerializedFault, publicOnly: boolean | undefined): ProblemEntry[] {
  return gather(chain, (link) => {
    if (link.kind === "Invalid") {
      return gather(link.related ?? [], ({ kind, message, details: { path } }) =>
        kind === "Invalid" && Array.isArray(path) ? { detail: message, pointer: toPointer(path) } : undefined,
      );
    }
    return gather(isListLink(link) ? link.related! : [], (member) => {
      const inner = entriesOf(member, publicOnly);
      const mayTell = !publicOnly && statusOf(member) < 500;
      const detail = publicMessageOf(member) ?? (mayTell ? faultMessageOf(member) : undefined);
      return inner.length > 0 || !detail ? inner : { detail };
    });
  });
}

/**
 * An RFC 9457 problem. The status defaults to 500, and from 500 up there is no message but a `publicMessage`. It never
 * holds a stack, a cause or details, except those that the Fault's `expose` or the option names.
 * @example
 * toProblem(fault("no user 7", { status: 404 })).detail; // => 'no user 7'
 */
export function toProblem(e: unknown, options?: ProblemOptions): Problem {
  const { expose = [], instance, publicOnly } = options ?? {};
  if (!Array.isArray(expose)) throwUsageError("a list of detail names", 'toProblem(e, { expose: ["id"] })');
  const data = serializeWithoutLocations(e);
  const { status, message, details } = publicPartsOf(e, data, expose);
  const isClientError = status < 500;
  const detail = message ?? (isClientError && !publicOnly ? faultMessageOf(data) : undefined);
  const errors = isClientError ? entriesOf(data, publicOnly) : [];
  const exposed = Object.entries(details).filter(([name]) => !STANDARD_MEMBERS.includes(name));
  return {
    // The page for a server's own failure is as private as its message.
    type: isClientError && data.url ? encodeUriText(data.url) : "about:blank",
    title: statusTitle(status),
    status,
    ...(detail && { detail }),
    ...(instance && { instance: encodeUriText(String(instance)) }),
    ...(errors.length > 0 && { errors }),
    ...Object.fromEntries(exposed),
  };
}
