import { expectResult } from "../combinators/items.js";
import { createFault } from "../fault/create.js";
import type { Details } from "../fault/details.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import { captureTrace, keepingFrame } from "../fault/stack/capture.js";
import type { Fault } from "../fault/types.js";
import { isString, tryCall } from "../internal/safe-read.js";
import { waitFor } from "../result/async-result.js";
import type { UnknownResult } from "../result/guards.js";
import type { IfSync } from "../result/timing.js";
import type { AnyResult, AsyncResult, ErrorOf, Result, ResultLike, ValueOf } from "../result/types.js";
import { isPending, whenSettled } from "../result/waiting.js";
import { decodeIf, decodeList, decodeObject, decodeRecord, type Decoding } from "../stored/decoders.js";
import { readResult, readUntrusted } from "../stored/deserialize.js";
import { type FieldError, toRelated } from "./field-errors.js";
import { type PublicError, publicErrorOf, publicValueOf } from "./parts.js";
import { clientStatusTitled } from "./status-titles.js";

/** A Result as plain objects, for RPC and server actions. */
export type PublicResult<T, K extends string = string> = { ok: true; value: T } | { ok: false; error: PublicError<K> };

/** The kinds of the errors `E` in their public form. An error that is not a Fault is `"Caught"`. */
export type PublicKind<E> = unknown extends E
  ? string
  : E extends { readonly kind: infer K extends string; readonly own: unknown }
    ? K
    : "Caught";

function toPublicResult(result: UnknownResult): PublicResult<unknown> {
  return result.ok
    ? { ok: true, value: publicValueOf(result.value) }
    : { ok: false, error: publicErrorOf(result.error) };
}

/**
 * A Result as plain objects that are safe to send to a client. Of an error, also one inside an Ok's value, they hold
 * only the kind, the `publicMessage`, the details that `expose` names and the fields' errors. Await it for an AsyncResult.
 * @see faultline/docs/services.md
 * @example
 * toPublic(err(fault("the disk is full"))); // => { ok: false, error: { kind: 'Fault', message: 'Internal Server Error', details: {} } }
 */
export function toPublic<R extends AnyResult>(result: R): PublicResult<ValueOf<R>, PublicKind<ErrorOf<R>>>;
/** Waits for a Result, and gives it as plain objects that are safe to send to a client. Await it. */
export function toPublic<R extends ResultLike>(
  result: R,
): PublicResult<ValueOf<R>, PublicKind<ErrorOf<R>>> | Promise<PublicResult<ValueOf<R>, PublicKind<ErrorOf<R>>>>;
export function toPublic(result: unknown): PublicResult<unknown> | Promise<PublicResult<unknown>> {
  return whenSettled(result, (settled) => toPublicResult(expectResult(settled)));
}

function readPublicError(data: unknown, decoding: Decoding, trace: object): Fault {
  const text = decodeIf<string>(isString, "a string");
  const decoders = {
    kind: decodeIf<string>((kind) => isString(kind) && kind !== "", "a name"),
    message: text,
    details: decodeRecord,
    errors: decodeList(decodeObject<FieldError>({ detail: text, pointer: text }, "detail")),
    errorCount: decodeIf<number>(Number.isSafeInteger, "a whole number"),
  };
  decoding.path.push("error");
  const decode = decodeObject<PublicError>(decoders, "kind", "message", "details");
  const { kind, message, details, errors, errorCount } = decode(data, decoding);
  // What was public stays so, in case this side passes it on.
  const own = { message, details, publicMessage: message, expose: Object.freeze(Object.keys(details)) };
  if (!errors) return createFault(kind, own, trace);
  // The public form has no status. But only a client's mistake has errors, and its message may be its status's title.
  const status = clientStatusTitled(message);
  const listed = {
    status: status ?? 422,
    publicMessage: status ? undefined : message,
    related: Object.freeze(errors.map(toRelated)),
  };
  return createFault(kind, { ...own, ...listed, ...(errorCount && { details: { errorCount, ...details } }) }, trace);
}

/** The value in the public form `D`. */
export type PublicValue<D> = unknown extends D ? unknown : D extends { ok: true; value: infer T } ? T : never;

/** A Fault for each kind `K`, with details of no known type. */
export type FaultsOfKinds<K> = K extends string ? Fault<K, Details> : never;

/** The errors that `fromPublic` gives for the data `D`. */
export type PublicFaults<D> = unknown extends D
  ? Fault
  : (D extends { error: { kind: infer K } } ? FaultsOfKinds<K> : never) | Fault<"Invalid">;

/**
 * The Result that `toPublic` wrote, with its error as a Fault of the same kind. Other data gives an `"Invalid"` Fault.
 * @see faultline/docs/services.md
 * @example
 * const NotFound = defineFault("NotFound", { status: 404 });
 * fromPublic(toPublic(err(NotFound()))).recover("NotFound", (e) => ok(e.message)); // => Ok('Not Found')
 */
export function fromPublic<D>(data: D & IfSync<D>): Result<PublicValue<D>, PublicFaults<D>>;
/** Waits for what `toPublic` wrote, and gives it as a Result whose error is a Fault of the same kind. */
export function fromPublic<D>(data: D): AsyncResult<PublicValue<Awaited<D>>, PublicFaults<Awaited<D>>>;
export function fromPublic(data: unknown): AsyncResult<unknown, unknown> {
  const trace = captureTrace(fromPublic, "one frame");
  const read = (resolved: unknown) =>
    readUntrusted(fromPublic, "public Result", (decoding) =>
      readResult(resolved, (error) => readPublicError(error, decoding, trace)),
    );
  if (!tryCall(() => isPending(data))) return keepingFrame(read(data));
  return waitFor(data as Promise<unknown>, (resolved) => read(resolved).mapErr((e) => withAwaiters(e as Fault)));
}
