import { captureTrace } from "../fault/stack/capture.js";
import type { Fault, FaultInit } from "../fault/types.js";
import { isObject, tryCall, tryGet } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { expectRedact, type RedactOptions } from "../privacy/redact-option.js";
import { waitFor } from "../result/async-result.js";
import type { AsyncResult, Result } from "../result/types.js";
import { checkValue } from "../schema/check.js";
import type { OutputOf, Schema } from "../schema/standard-schema.js";
import { type HasBody, readBody, bodyText } from "./body.js";
import { areSchemaAndSize, type BodyCheck, checkJson, failure, toResult } from "./body-check.js";
import { fieldsOf, type FormEntries, hasLostBytes, isOtherText, readMultipart, readUrlEncoded } from "./form.js";
import { limitDiscarding, requestChunksOf } from "./refused-body.js";
import { bareUrl } from "./url.js";

/** The options of `fromRequest`. */
export interface RequestOptions {
  /** The most of a body to read. 1 MiB by default. */
  readonly maxBytes?: number | undefined;
  /** Which values of the body a Fault masks, as for `parseJson`. By default it masks every string and number. */
  readonly redact?: RedactOptions["redact"];
}

/** The parts of a request of Node's `http`, or of Express, that `fromRequest` reads. */
export interface NodeRequest extends AsyncIterable<unknown> {
  readonly headers: Readonly<Record<string, string | readonly string[] | undefined>>;
  readonly url?: string | undefined;
  readonly readableDidRead: boolean;
}

/** What we need from a request, whether it is a Fetch Request or one of Node's. */
interface RequestParts {
  readonly path: string;
  readonly header: (name: string) => string;
  readonly message: HasBody;
}

const DEFAULT_MAX_BYTES = 1024 * 1024;
const SUBJECT = "the request's body";
const JSON_TYPE = /^application\/([\w.+-]+\+)?json\s*(;|$)/i;
const URL_ENCODED = /^application\/x-www-form-urlencoded\s*(;|$)/i;
const MULTIPART = /^multipart\/form-data\s*;/i;
const OTHER_CHARSET = /;\s*charset=(?!"?(utf-?8|us-ascii)\b)/i;
const PUBLIC_FIELDS = {
  Syntax: { status: 400, publicMessage: "The body is not valid JSON." },
  Invalid: { status: 422, publicMessage: "The request is not valid." },
};

function partsOf(request: Request | NodeRequest): RequestParts | undefined {
  const headers = tryGet(request, "headers");
  if (!isObject(headers)) return undefined;
  const path = bareUrl(request.url ?? "").replace(/^\w+:\/\/[^/]*/, "");
  if (Symbol.asyncIterator in request) {
    const header = (name: string) => String(request.headers[name] ?? "");
    return { path, header, message: { body: request, bodyUsed: request.readableDidRead } };
  }
  const isRequest = typeof request.text === "function" && typeof request.headers.get === "function";
  return isRequest ? { path, header: (name) => request.headers.get(name) ?? "", message: request } : undefined;
}

async function readRequest({ path, header, message }: RequestParts, check: BodyCheck): Promise<Result<unknown, Fault>> {
  const { maxBytes } = check;
  const refuse = (status: number, problem: string, fields?: FaultInit) => {
    const messages = { message: `${SUBJECT} ${problem}`, publicMessage: `The body ${problem}.` };
    return failure(check, "Unreadable", { status, ...messages, details: { path }, ...fields });
  };
  const tooLong = () => refuse(413, `is larger than ${maxBytes} bytes`, { details: { path, maxBytes } });
  const unsupported = () => refuse(415, "must be JSON or a form, in UTF-8 and not compressed");

  const type = header("content-type");
  const isKnownType =
    [JSON_TYPE, URL_ENCODED, MULTIPART].some((pattern) => pattern.test(type)) && !OTHER_CHARSET.test(type);
  if ((type && !isKnownType) || !/^(identity)?$/i.test(header("content-encoding"))) return unsupported();
  if (Number(header("content-length")) > maxBytes) return tooLong();
  if (message.bodyUsed)
    throwUsageError(
      "a request whose body has not been read",
      "fromRequest before any body parser, or validate(schema, body) after one",
    );

  const body = await readBody(message, type ? maxBytes : 0, requestChunksOf);
  if (body.failure) return refuse(400, "could not be read to its end", body.failure);
  if (body.isTooLong) return type ? tooLong() : unsupported();
  // A form with nothing ticked has an empty body too, but it is still a form.
  if (body.content.length === 0 && !URL_ENCODED.test(type))
    return toResult(await checkValue(SUBJECT, undefined, check), check);

  const notUtf8 = () => refuse(400, "is not valid UTF-8");
  const notForm = () => refuse(400, "is not a valid form");
  const checkForm = (form: FormEntries) => checkValue(SUBJECT, fieldsOf(form, check.schema), check);
  if (MULTIPART.test(type)) {
    const form = await readMultipart(body, type);
    if (!form) return notForm();
    return hasLostBytes(form, body) ? notUtf8() : toResult(await checkForm(form), check);
  }
  const text = tryCall(() => bodyText(body, true));
  if (text === undefined) return notUtf8();
  if (JSON_TYPE.test(type)) return toResult(await checkJson(text, SUBJECT, check), check);
  const form = readUrlEncoded(text);
  if (!form) return notUtf8();
  const verdict = await checkForm(form);
  // All of another text would be one key, and a Fault does not mask keys.
  return "value" in verdict || !isOtherText(text) ? toResult(verdict, check) : notForm();
}

/**
 * The body of a request, from JSON or a form, with no schema to check it. Each Fault has a `status` and a
 * `publicMessage`.
 * @see faultline/docs/services.md
 * @example
 * const request = new Request("http://shop/orders", { method: "POST", body: new URLSearchParams("item=tea") });
 * await fromRequest(request); // => Ok({ item: 'tea' })
 */
export function fromRequest(
  request: Request | NodeRequest,
  schema?: undefined,
  options?: RequestOptions,
): AsyncResult<unknown, Fault<"Unreadable"> | Fault<"Syntax">>;
/**
 * The body of a request, from JSON or a form, checked by the schema. Each Fault has a `status` and a `publicMessage`:
 * 400 for bad syntax, 413 past `maxBytes`, 415 for another content type, and 422 with the fields' errors.
 * @see faultline/docs/services.md
 * @example
 * const request = new Request("http://shop/orders", { method: "POST", body: new URLSearchParams("item=tea") });
 * await fromRequest(request, z.object({ item: z.string() })); // => Ok({ item: 'tea' })
 */
export function fromRequest<S extends Schema>(
  request: Request | NodeRequest,
  schema: S,
  options?: RequestOptions,
): AsyncResult<OutputOf<S>, Fault<"Unreadable"> | Fault<"Syntax"> | Fault<"Invalid">>;
export function fromRequest(
  request: Request | NodeRequest,
  schema?: Schema,
  { maxBytes = DEFAULT_MAX_BYTES, redact = true }: RequestOptions = {},
): AsyncResult<unknown, Fault> {
  const parts = partsOf(request);
  if (!parts || !areSchemaAndSize(schema, maxBytes)) {
    throwUsageError(
      "a Request, a Standard Schema and a size",
      "fromRequest(request, schema, { maxBytes: 100_000 }), in Hono with c.req.raw",
    );
  }
  expectRedact(redact);
  limitDiscarding(request);
  const trace = captureTrace(fromRequest, "one frame");
  const check = { schema, maxBytes, redact, trace, fieldsByKind: PUBLIC_FIELDS };
  return waitFor(readRequest(parts, check));
}
