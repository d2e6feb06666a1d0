import { errorIn } from "../result/guards.js";
import type { FieldError } from "../public/field-errors.js";
import { publicPartsOf } from "../public/parts.js";
import { statusTitle } from "../public/status-titles.js";

/** An Error in the shape of the http-errors package, which Express, Koa, Fastify and NestJS answer with its status. */
export interface HttpError extends Error {
  /** From 400 to 599. */
  status: number;
  /** The status again, as some hosts read this name. */
  statusCode: number;
  /** Whether the status is below 500. */
  expose: boolean;
  /** The Fault's `headers`, which Express, Koa and Fastify send. */
  headers?: Record<string, string>;
  /** The fields' errors, as in `toProblem`. */
  errors?: FieldError[];
}

/** A route and an error handler may both call `toHttpError` for one failure. */
const made = /* @__PURE__ */ new WeakSet<object>();

/**
 * An Error for a framework that turns a throw into a response. Its message is the `publicMessage`, or else the
 * status's title. The error itself is its `cause`, which frameworks do not send.
 * @see faultline/docs/services.md
 * @example
 * toHttpError(fault("no row 7 in users", { status: 404 })).message; // => 'Not Found'
 */
export function toHttpError(e: unknown): HttpError {
  const cause = errorIn(e);
  if (made.has(cause as object)) return cause as HttpError;
  const { status, message = statusTitle(status), headers, listed } = publicPartsOf(cause, { publicOnly: true });
  const error = Object.assign(new Error(message, { cause }), {
    status,
    statusCode: status,
    expose: status < 500,
    ...(Object.keys(headers).length > 0 && { headers }),
    ...(listed.errors && { errors: listed.errors }),
  });
  made.add(error);
  return error;
}
