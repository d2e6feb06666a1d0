import { expectResult } from "../combinators/items.js";
import { createFault } from "../fault/create.js";
import type { Details } from "../fault/details.js";
import { serializeWithoutLocations } from "../fault/serialize/serialize.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import { captureTrace, keepingFrame } from "../fault/stack/capture.js";
import type { Fault } from "../fault/types.js";
import { isString, tryCall } from "../internal/safe-read.js";
import { waitFor } from "../result/async-result.js";
import type { UnknownResult } from "../result/guards.js";
import type { IfSync } from "../result/timing.js";
import type { AnyResult, AsyncResult, ErrorOf, Result, ResultLike, ValueOf } from "../result/types.js";
import { isPending, whenSettled } from "../result/waiting.js";
import { decodeIf, decodeObject, decodeRecord, type Decoding } from "./decoders.js";
import { readResult, readUntrusted } from "./deserialize.js";
import { publicPartsOf } from "./public-parts.js";
import { statusTitle } from "./status-titles.js";

/** The public form of an error: all that a client may see of it. `K` is its kind. */
export interface PublicError<K extends string = string> {
  kind: K;
  /** Its `publicMessage`, else its status's title. */
  message: string;
  /** The details that `expose` names. */
  details: Record<string, unknown>;
}

/** A Result as plain objects, for RPC and server actions. */
export type PublicResult<T, K extends string = string> = { ok: true; value: T } | { ok: false; error: PublicError<K> };

/** The kinds of the errors `E` in their public form. An error that is no Fault is `"Caught"`. */
export type PublicKind<E> = unknown extends E
  ? string
  : E extends { readonly kind: infer K extends string; readonly own: unknown }
    ? K
    : "Caught";

function toPublicResult(result: UnknownResult): PublicResult<unknown> {
  if (result.ok) return { ok: true, value: result.value };
  const data = serializeWithoutLocations(result.error);
  const { status, message = statusTitle(status), details } = publicPartsOf(result.error, data);
  return { ok: false, error: { kind: data.kind, message, details } };
}

/**
 * A Result as plain objects that are safe to send to a client. Of an error they hold the kind, the `publicMessage`
 * and the details that `expose` names, and nothing else. Await it for an AsyncResult.
 * @example
 * toPublic(err(fault("the disk is full"))); // => { ok: false, error: { kind: 'Fault', message: 'Internal Server Error', details: {} } }
 */
export function toPublic<R extends AnyResult>(result: R): PublicResult<ValueOf<R>, PublicKind<ErrorOf<R>>>;
export function toPublic<R extends ResultLike>(
  result: R,
): PublicResult<ValueOf<R>, PublicKind<ErrorOf<R>>> | Promise<PublicResult<ValueOf<R>, PublicKind<ErrorOf<R>>>>;
export function toPublic(result: unknown): PublicResult<unknown> | Promise<PublicResult<unknown>> {
  return whenSettled(result, (settled) => toPublicResult(expectResult(settled)));
}

function readPublicError(data: unknown, decoding: Decoding, trace: object): Fault {
  const decoders = {
    kind: decodeIf<string>((kind) => isString(kind) && kind !== "", "a name"),
    message: decodeIf<string>(isString, "a string"),
    details: decodeRecord,
  };
  decoding.path.push("error");
  const { kind, message, details } = decodeObject<PublicError>(decoders, "kind", "message", "details")(data, decoding);
  // What was public stays so, in case this side passes it on.
  return createFault(
    kind,
    { message, details, publicMessage: message, expose: Object.freeze(Object.keys(details)) },
    trace,
  );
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
 * @example
 * const NotFound = defineFault("NotFound", { status: 404 });
 * fromPublic(toPublic(err(NotFound()))).recover("NotFound", (e) => ok(e.message)); // => Ok('Not Found')
 */
export function fromPublic<D>(data: D & IfSync<D>): Result<PublicValue<D>, PublicFaults<D>>;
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
