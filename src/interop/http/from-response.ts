import {
  type AsyncResult,
  type Details,
  err,
  type Fault,
  ok,
  type OutputOf,
  type Result,
  type Schema,
  source,
  validate,
  wrap,
} from "../../index.js";
import { createFault, linkOver } from "../../fault/create.js";
import { withAwaiters } from "../../fault/stack/awaiters.js";
import { captureTrace } from "../../fault/stack/capture.js";
import { parseJson } from "../../parse/json/index.js";
import { isPending } from "../../result/waiting.js";
import { type Body, readBody } from "./body.js";
import { isResponse } from "./is-response.js";
import { retryAfterOf } from "./retry-after.js";

/** The details of an `"Http"` Fault. */
export interface HttpDetails extends Details {
  /** The status that the other server answered with. */
  readonly status: number;
  /** Without its query or credentials. */
  readonly url: string;
  /** The milliseconds that `Retry-After` asks for. */
  readonly retryAfter?: number;
  /** The body, if it is an RFC 9457 problem. */
  readonly problem?: Readonly<Record<string, unknown>>;
  /** The start of any other body. */
  readonly body?: string;
}

declare global {
  interface FaultlineEntryKinds {
    Http: HttpDetails;
  }
}

/** The options of `fromResponse`. */
export interface ResponseOptions {
  /** The most of a body to read. 64 MiB by default. */
  readonly maxBytes?: number | undefined;
}

const DEFAULT_MAX_BYTES = 64 * 1024 * 1024;
/** The most that is read of a problem, and the most that is kept of any other error's body. */
const LONGEST_PROBLEM = 64 * 1024;
const LONGEST_BODY_START = 1000;
const USAGE = "fromResponse(fetch(url), schema, { maxBytes: 1_000_000 })";

/** One response that is being read. */
interface Reading {
  readonly response: Response;
  /** Where the caller's line was, as it is off the stack once the response has come. */
  readonly trace: object;
}

const urlOf = (response: Response) => response.url.replace(/[?#].*/s, "").replace(/\/\/[^/]*@/, "//");
const nameOf = (response: Response) => (response.url ? `the response from ${urlOf(response)}` : "the response");
const isProblem = (response: Response) =>
  /^application\/problem\+json\b/i.test(response.headers.get("content-type") ?? "");

function httpFault({ response, trace }: Reading, message: string, { text }: Body): Fault<"Http"> {
  const parsed = isProblem(response) ? parseJson(text).value : undefined;
  const problem =
    typeof parsed === "object" && parsed && !Array.isArray(parsed) ? (parsed as HttpDetails["problem"]) : undefined;
  const retryAfter = retryAfterOf(response.headers);
  const details = {
    status: response.status,
    url: urlOf(response),
    ...(retryAfter !== undefined && { retryAfter }),
    ...(problem ? { problem } : text && { body: text.slice(0, LONGEST_BODY_START) }),
  };
  const reason = [problem?.detail, problem?.title].find((part) => typeof part === "string");
  return withAwaiters(createFault("Http", { message, reason, details }, trace));
}

async function readFailure(reading: Reading, maxBytes: number): Promise<Result<never, Fault>> {
  const { response } = reading;
  const body = await readBody(response, Math.min(maxBytes, isProblem(response) ? LONGEST_PROBLEM : LONGEST_BODY_START));
  const message = `${urlOf(response) || "the server"} answered ${response.status} ${response.statusText}`.trimEnd();
  return err(httpFault(reading, message, body));
}

async function readSuccess(
  reading: Reading,
  schema: Schema | undefined,
  maxBytes: number,
): Promise<Result<unknown, Fault>> {
  const { response, trace } = reading;
  const name = nameOf(response);
  const body = await readBody(response, maxBytes);
  if (body.failure)
    return err(
      withAwaiters(createFault("Caught", { ...body.failure, message: `cannot read ${name} to its end` }, trace)),
    );
  if (body.isTooLong)
    return err(httpFault(reading, `${name} is larger than the limit of ${maxBytes} bytes (maxBytes)`, body));
  if (!body.text)
    return schema
      ? validate(schema, undefined).mapErr((e) => withAwaiters(linkOver(e, `${name} is empty`, trace)))
      : ok(undefined);

  const file = source(body.text, urlOf(response) || "the response");
  const parsed: Result<unknown, Fault> = schema ? parseJson(file, schema) : parseJson(file);
  if (parsed.ok || parsed.error.kind !== "Syntax") return parsed;
  const type = `its content type is ${response.headers.get("content-type") ?? "not given"}`;
  return err(withAwaiters(linkOver(parsed.error, { message: `${name} is not JSON`, notes: [type] }, trace)));
}

/**
 * The JSON body of a 2xx response, checked as by `parseJson`, or undefined if it is empty. Any other status is an
 * `"Http"` Fault, whose own `status` is unset so that it never becomes your server's. A rejection is a `"Caught"`.
 * @example
 * await fromResponse(Response.json({ id: 7 }), z.object({ id: z.number() })); // => Ok({ id: 7 })
 */
export function fromResponse(
  response: Response | PromiseLike<Response>,
  schema?: undefined,
  options?: ResponseOptions,
): AsyncResult<unknown, Fault<"Http"> | Fault<"Caught"> | Fault<"Syntax">>;
export function fromResponse<S extends Schema>(
  response: Response | PromiseLike<Response>,
  schema: S,
  options?: ResponseOptions,
): AsyncResult<OutputOf<S>, Fault<"Http"> | Fault<"Caught"> | Fault<"Syntax"> | Fault<"Invalid">>;
export function fromResponse(
  pending: Response | PromiseLike<Response>,
  schema?: Schema,
  { maxBytes = DEFAULT_MAX_BYTES }: ResponseOptions = {},
): AsyncResult<unknown, Fault> {
  const isGiven = isResponse(pending) || isPending(pending);
  const isSchema = schema === undefined || typeof schema?.["~standard"]?.validate === "function";
  if (!isGiven || !isSchema || typeof maxBytes !== "number" || !(maxBytes >= 0)) {
    throw new TypeError(`expected a Response or a promise of one, a Standard Schema and a size: write ${USAGE}`);
  }
  const trace = captureTrace(fromResponse, "one frame");
  return wrap(Promise.resolve(pending)).andThen((response) => {
    if (!isResponse(response)) throw new TypeError(`expected a promise of a Response: write ${USAGE}`);
    const reading = { response, trace };
    return response.ok ? readSuccess(reading, schema, maxBytes) : readFailure(reading, maxBytes);
  });
}
