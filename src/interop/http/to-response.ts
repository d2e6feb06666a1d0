import { toProblem } from "../../format/index.js";
import { type AsyncResult, isResult, type Result } from "../../index.js";
import { whenSettled } from "../../result/waiting.js";
import { isResponse } from "./is-response.js";

type AnyResult = Result<unknown, unknown>;

function respond(result: unknown, init: ResponseInit | undefined): Response {
  if (!isResult(result)) throw new TypeError("expected a Result: write toResponse(ok(value))");
  if (!result.ok) {
    const problem = toProblem(result.error, { publicOnly: true });
    const headers = new Headers(init?.headers);
    headers.set("content-type", "application/problem+json");
    return new Response(JSON.stringify(problem), { status: problem.status, headers });
  }
  if (isResponse(result.value)) return result.value;
  if (result.value === undefined) return new Response(null, { ...init, status: init?.status ?? 204 });
  return Response.json(result.value, init);
}

/**
 * A Result as a Response. An Ok is JSON with status 200, or 204 for undefined, and a Response stays as it is. An Err is
 * an RFC 9457 problem that holds only what a client may see. `init` sets the status of an Ok, and headers for both.
 * @example
 * await toResponse(err(fault("no row 7 in users", { status: 404 }))).json(); // => { type: 'about:blank', title: 'Not Found', status: 404 }
 */
export function toResponse(result: AnyResult, init?: ResponseInit): Response;
export function toResponse(
  result: AsyncResult<unknown, unknown> | PromiseLike<AnyResult>,
  init?: ResponseInit,
): Response | Promise<Response>;
export function toResponse(result: unknown, init?: ResponseInit): Response | Promise<Response> {
  return whenSettled(result, (settled) => respond(settled, init));
}
