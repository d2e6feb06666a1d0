import { type Path, pathText } from "../fault/path.js";
import { problemFrom } from "../public/problem.js";
import { isList, isObject, tryGet } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { isResult } from "../result/guards.js";
import type { AsyncResult, Result } from "../result/types.js";
import { whenSettled } from "../result/waiting.js";
import { publicPartsOf, publicValueOf } from "../public/parts.js";
import { isResponse } from "./is-response.js";

type AnyResult = Result<unknown, unknown>;

const STATUSES_WITH_NO_BODY: readonly unknown[] = [204, 205, 304];

/** Throws a TypeError that gives the path of a BigInt or a cycle in a value. The runtime's own error has no path. */
function expectJson(value: unknown): void {
  const holders: unknown[] = [];
  const keys: PropertyKey[] = [];
  JSON.stringify(value, function (this: unknown, key: string, item: unknown) {
    holders.length = keys.length = holders.indexOf(this) + 1;
    const step = holders.length === 0 ? "value" : isList(this) ? Number(key) : key;
    const at = (): Path => [...keys, step];
    if (typeof item === "bigint")
      throwUsageError(`JSON data, but ${pathText(at())} is a BigInt`, "String(…) around it");
    if (holders.includes(item))
      throwUsageError(`JSON data, but ${pathText(at())} holds itself`, "a copy without that field");
    if (isObject(item)) {
      holders.push(item);
      keys.push(step);
    }
    return item;
  });
}

/** Whether a value is a stream, a generator, a file or a buffer. JSON would make `{}` of it. */
function isRawBody(value: unknown): boolean {
  if (!isObject(value) || "toJSON" in value) return false;
  const isGenerator = Symbol.iterator in value && "next" in value;
  const hasMethod = (key: string) => typeof tryGet(value, key) === "function";
  return (
    isGenerator ||
    Symbol.asyncIterator in value ||
    ["getReader", "arrayBuffer"].some(hasMethod) ||
    value instanceof ArrayBuffer
  );
}

function problemResponse(error: unknown, init: ResponseInit | undefined): Response {
  const parts = publicPartsOf(error, { publicOnly: true });
  const headers = new Headers(init?.headers);
  for (const [name, value] of Object.entries(parts.headers)) {
    // A cookie is one of several. Any other header replaces the one in `init`.
    headers[/^set-cookie$/i.test(name) ? "append" : "set"](name, value);
  }
  headers.set("content-type", "application/problem+json");
  return new Response(JSON.stringify(problemFrom(parts)), { status: parts.status, headers });
}

function respond(result: unknown, init: ResponseInit | undefined): Response {
  if (!isResult(result)) throwUsageError("a Result", "toResponse(ok(value))");
  if (!result.ok) return problemResponse(result.error, init);
  if (isResponse(result.value)) return result.value;
  if (result.value === undefined || STATUSES_WITH_NO_BODY.includes(init?.status))
    return new Response(null, { ...init, status: init?.status ?? 204 });
  if (isRawBody(result.value)) throwUsageError("JSON data, and not a stream or bytes", "ok(new Response(body))");
  const value = publicValueOf(result.value);
  try {
    return Response.json(value, init);
  } catch (thrown) {
    expectJson(value);
    throw thrown;
  }
}

/**
 * A Result as a Response. An Ok is JSON with status 200, or 204 for undefined, and a Response stays as it is. An Err is
 * an RFC 9457 problem that holds only what a client may see. `init` sets the status of an Ok, and headers for both.
 * @see faultline/docs/services.md
 * @example
 * await toResponse(err(fault("no row 7 in users", { status: 404 }))).json(); // => { type: 'about:blank', title: 'Not Found', status: 404 }
 */
export function toResponse(result: AnyResult, init?: ResponseInit): Response;
/** Waits for a Result, and gives it as a Response: JSON for an Ok, and a problem with only what is public for an Err. */
export function toResponse(
  result: AsyncResult<unknown, unknown> | PromiseLike<AnyResult>,
  init?: ResponseInit,
): Response | Promise<Response>;
export function toResponse(result: unknown, init?: ResponseInit): Response | Promise<Response> {
  return whenSettled(result, (settled) => respond(settled, init));
}
