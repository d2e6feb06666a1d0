import { linkOver } from "../fault/create.js";
import type { Details } from "../fault/details.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import { captureTrace } from "../fault/stack/capture.js";
import type { Fault, FaultInit } from "../fault/types.js";
import { isList, isObject, isString, tryParseJson } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { maskValidJson } from "../parse/json/mask-valid.js";
import { jsonFormat } from "../parse/json/parse.js";
import { maskPrivateValues } from "../parse/mask-text.js";
import { expectRedact, type RedactOptions } from "../privacy/redact-option.js";
import type { AsyncResult, Result } from "../result/types.js";
import { isPending } from "../result/waiting.js";
import { wrap } from "../result/wrap.js";
import { checkValue } from "../schema/check.js";
import type { OutputOf, Schema } from "../schema/standard-schema.js";
import { readBody, bodyStart, bodyText } from "./body.js";
import { areSchemaAndSize, type BodyCheck, checkJson, failure, toResult } from "./body-check.js";
import { isResponse } from "./is-response.js";
import { responseText } from "./response-text.js";
import { retryAfterOf } from "./retry-after.js";
import { bareUrl } from "./url.js";

/** The details of an `"Http"` Fault. */
export interface HttpDetails extends Details {
  /** The status that the other server answered with. */
  readonly status: number;
  /** Without its query or credentials. */
  readonly url: string;
  /** The milliseconds that `Retry-After` asks for. */
  readonly retryAfter?: number;
  /** The body, if it is an RFC 9457 problem of up to 2 MiB. */
  readonly problem?: Readonly<Record<string, unknown>>;
  /** The start of any other body. */
  readonly body?: string;
  /** Any other body, if it is a JSON object or list of up to 64 KiB. */
  readonly json?: unknown;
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
  /** Which values of a 2xx body a Fault masks, as for `parseJson`. By default it masks every string and number. */
  readonly redact?: RedactOptions["redact"];
}

const DEFAULT_MAX_BYTES = 64 * 1024 * 1024;
const LONGEST_ERROR_BODY = 64 * 1024;
/** A problem may list 3,000 errors, as ours do. */
const LONGEST_PROBLEM = 2 * 1024 * 1024;
const LONGEST_BODY_START = 1000;
/** Captures the inside of a string, or the stars that stand for a number. */
const STRING_OR_STARS = /"([^"\\]*(?:\\.[^"\\]*)*)"|(\*+)/g;
const USAGE = "fromResponse(fetch(url), schema, { maxBytes: 1_000_000 })";

const typeOf = (response: Response) => response.headers.get("content-type") ?? "";

function httpDetails(response: Response, body: string): HttpDetails {
  const retryAfter = retryAfterOf(response.headers);
  return {
    status: response.status,
    url: bareUrl(response.url),
    ...(retryAfter !== undefined && { retryAfter }),
    ...(body && { body }),
  };
}

/** The object or the list that a text holds, with its private values masked. A masked number becomes a string. */
function maskedJson(text: string, redact: RedactOptions["redact"]): unknown {
  if (!isObject(tryParseJson(text))) return undefined;
  return tryParseJson(maskValidJson(text, redact).replace(STRING_OR_STARS, '"$1$2"'));
}

async function readFailure(response: Response, check: BodyCheck): Promise<Result<never, Fault>> {
  const { status, statusText, url } = response;
  const message = `${bareUrl(url) || "the server"} answered ${status} ${statusText}`.trimEnd();
  const isProblem = /^application\/problem\+json\b/i.test(typeOf(response));
  const body = await readBody(response, Math.min(check.maxBytes, isProblem ? LONGEST_PROBLEM : LONGEST_ERROR_BODY));
  // An error's body says what went wrong, so only its credentials are masked, and a bad byte does not lose it.
  const redact = check.redact === true ? undefined : check.redact;
  const text = responseText(body, typeOf(response)) ?? bodyText(body);
  const json = maskedJson(text, redact);
  if (isObject(json) && !isList(json) && isProblem) {
    const problem = json as Record<string, unknown>;
    const details = { ...httpDetails(response, ""), problem };
    return failure(check, "Http", { message, reason: [problem.detail, problem.title].find(isString), details });
  }
  const length = body.content.length > LONGEST_BODY_START ? bodyStart(body, LONGEST_BODY_START).length : text.length;
  const start = maskPrivateValues(text.slice(0, LONGEST_ERROR_BODY), jsonFormat(false), redact).slice(0, length);
  const hasJson = json !== undefined && body.content.length <= LONGEST_ERROR_BODY;
  const details = { ...httpDetails(response, start), ...(hasJson && { json }) };
  return failure(check, "Http", { message, details });
}

async function readSuccess(response: Response, check: BodyCheck): Promise<Result<unknown, Fault>> {
  const { maxBytes, redact, trace } = check;
  const url = bareUrl(response.url);
  const name = url ? `the response from ${url}` : "the response";
  const withContext = (e: Fault, context: FaultInit) => withAwaiters(linkOver(e, context, trace));
  const body = await readBody(response, maxBytes);
  if (body.failure) return failure(check, "Caught", { ...body.failure, message: `cannot read ${name} to its end` });
  if (body.isTooLong) {
    const message = `${name} is larger than the limit of ${maxBytes} bytes (maxBytes)`;
    const start = maskPrivateValues(bodyStart(body, LONGEST_BODY_START), jsonFormat(false), redact);
    return failure(check, "Http", { message, details: httpDetails(response, start) });
  }
  const notes = [`its content type is ${typeOf(response) || "not given"}`];
  const text = responseText(body, typeOf(response));
  if (text === undefined) return failure(check, "Syntax", { message: `${name} is not valid UTF-8`, notes });
  if (!text)
    return toResult(await checkValue("the value", undefined, check), check).mapErr((e) =>
      withContext(e, { message: `${name} is empty` }),
    );

  return toResult(await checkJson(text, url || name, check), check).mapErr((e) =>
    e.kind === "Syntax" ? withContext(e, { message: `${name} is not JSON`, notes }) : e,
  );
}

/**
 * The JSON body of a 2xx response, with no schema to check it. Any other status is an `"Http"` Fault.
 * @see faultline/docs/services.md
 * @example
 * await fromResponse(Response.json({ id: 7 })); // => Ok({ id: 7 })
 */
export function fromResponse(
  response: Response | PromiseLike<Response>,
  schema?: undefined,
  options?: ResponseOptions,
): AsyncResult<unknown, Fault<"Http"> | Fault<"Caught"> | Fault<"Syntax">>;
/**
 * The JSON body of a 2xx response, checked as by `parseJson`, or undefined if it is empty. Any other status is an
 * `"Http"` Fault, whose own `status` is unset so that it never becomes your server's. A rejection is a `"Caught"`.
 * @see faultline/docs/services.md
 * @example
 * await fromResponse(Response.json({ id: 7 }), z.object({ id: z.number() })); // => Ok({ id: 7 })
 */
export function fromResponse<S extends Schema>(
  response: Response | PromiseLike<Response>,
  schema: S,
  options?: ResponseOptions,
): AsyncResult<OutputOf<S>, Fault<"Http"> | Fault<"Caught"> | Fault<"Syntax"> | Fault<"Invalid">>;
export function fromResponse(
  pending: Response | PromiseLike<Response>,
  schema?: Schema,
  { maxBytes = DEFAULT_MAX_BYTES, redact = true }: ResponseOptions = {},
): AsyncResult<unknown, Fault> {
  if (!(isResponse(pending) || isPending(pending)) || !areSchemaAndSize(schema, maxBytes)) {
    throwUsageError("a Response or a promise of one, a Standard Schema and a size", USAGE);
  }
  expectRedact(redact);
  const trace = captureTrace(fromResponse, "one frame");
  return wrap(Promise.resolve(pending)).andThen((response) => {
    if (!isResponse(response)) throwUsageError("a promise of a Response", USAGE);
    const details = { upstream: bareUrl(response.url) || "the response" };
    const check = { schema, maxBytes, redact, trace, fieldsByKind: { Invalid: { details } } };
    return response.ok ? readSuccess(response, check) : readFailure(response, check);
  });
}
