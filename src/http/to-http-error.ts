import { errorIn } from "../result/guards.js";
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
}

/**
 * An Error for a framework that turns a throw into a response. Its message is the `publicMessage`, or else the
 * status's title. The error itself is its `cause`, which frameworks log but do not send.
 * @see faultline/docs/services.md
 * @example
 * toHttpError(fault("no row 7 in users", { status: 404 })).message; // => 'Not Found'
 */
export function toHttpError(e: unknown): HttpError {
  const cause = errorIn(e);
  const { status, message = statusTitle(status) } = publicPartsOf(cause, { publicOnly: true });
  return Object.assign(new Error(message, { cause }), { status, statusCode: status, expose: status < 500 });
}
