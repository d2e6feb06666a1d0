export { asyncResult, asyncResultFn, errAsync, fromNullable, fromPair, okAsync } from "./result/constructors.js";
export { isResult } from "./result/guards.js";
export { err, ok } from "./result/result.js";
export type { AsyncResult, Err, ErrorOf, Ok, Result, Settled, ValueOf } from "./result/types.js";
export { wrap, wrapFn } from "./result/wrap.js";

export { applyFixes } from "./fault/apply-fixes.js";
export { causes, findCause, rootCause } from "./fault/causes.js";
export { Fault } from "./fault/class.js";
export { fault, propagate, toFault } from "./fault/create.js";
export type {
  AbortedDetails,
  CaughtDetails,
  Details,
  ExecDetails,
  InvalidDetails,
  PanicDetails,
  SyntaxDetails,
  TimeoutDetails,
  UnreadableDetails,
} from "./fault/details.js";
export { amend, at, fix, help, helpIf, label, note, noteAt, relate } from "./fault/enrich.js";
export { defineFault, type FaultDefinition, type FaultKind, type FaultOf } from "./fault/kinds.js";
export { matchFault } from "./fault/match.js";
export { secret, type Secret } from "./privacy/secret.js";
export { serialize } from "./fault/serialize/serialize.js";
export type { SerializedFault, SerializedLink } from "./fault/serialize/types.js";
export { here } from "./fault/stack/locations.js";
export { isFault } from "./fault/state.js";
export { suggest } from "./fault/suggest.js";
export type { AsFault, Edit, FaultInit, Fix, Label, Location, Note, Propagated, Severity } from "./fault/types.js";

export { position, source, span } from "./source/source.js";
export type { Position, Source, Span } from "./source/types.js";

export { all, collect, partition } from "./combinators/all.js";
export { any } from "./combinators/any.js";
export { bracket } from "./combinators/bracket.js";
export { each, type EachOptions } from "./combinators/each.js";
export { gen } from "./combinators/gen.js";
export { retry, type RetryOptions } from "./combinators/retry.js";
export { timeout } from "./combinators/timeout.js";
export { viaThrow } from "./combinators/via-throw.js";
export type { RedactOptions } from "./privacy/redact-option.js";
export { validate, validateAsync } from "./schema/validate.js";

export { deserialize, reviveResult } from "./stored/deserialize.js";

export { fromPublic, type PublicResult, toPublic } from "./public/result.js";
export { type FieldError, fieldErrors } from "./public/field-errors.js";
export type { PublicError } from "./public/parts.js";

// These types turn up in what the compiler infers, so a project that emits declarations must be able to name them.
export type { FaultConstructor, FaultInstance } from "./fault/class.js";
export type { Enricher } from "./fault/enrich.js";
export type { Json, JsonRecord, SerializedFix, SerializedLabel } from "./fault/serialize/types.js";
export type { KindOf, OfKind } from "./fault/types.js";
export type { Chained, Ended } from "./result/timing.js";
export type { AnyResult, Yielded } from "./result/types.js";
export type { OutputOf, Schema } from "./schema/standard-schema.js";
export type { PublicKind } from "./public/result.js";
export type { Excerpt } from "./source/types.js";
