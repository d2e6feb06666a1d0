export { asyncResult, err, fromNullable, fromPair, ok } from "./result/constructors.js";
export { isResult } from "./result/brand.js";
export { wrap, wrapFn } from "./result/wrap.js";
export type { AsyncResult, Err, ErrorOf, Ok, Result, Settled, ValueOf } from "./result/types.js";

export { fault, propagate, toFault } from "./fault/create.js";
export { amend, at, help, helpIf, label, note, noteAt, relate } from "./fault/enrich.js";
export { here } from "./fault/here.js";
export { causes, findCause, rootCause } from "./fault/inspect.js";
export { isFault } from "./fault/is-fault.js";
export { defineFault, matchFault } from "./fault/kinds.js";
export { secret } from "./fault/secret.js";
export { serialize } from "./fault/serialize.js";
export { suggest } from "./fault/suggest.js";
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
export type { FaultDefinition, FaultKind } from "./fault/kinds.js";
export type { Secret } from "./fault/secret.js";
export type { SerializedFault, SerializedLink } from "./fault/serialized.js";
export type { AsFault, Fault, FaultInit, Label, Location, Note, Propagated, Severity } from "./fault/types.js";

export { position, source, span } from "./source/source.js";
export type { Position, Source, Span } from "./source/types.js";

export { all, collect, partition } from "./compose/combine.js";
export { each, type EachOptions } from "./compose/each.js";
export { gen } from "./compose/gen.js";
export { retry, type RetryOptions } from "./compose/retry.js";
export { timeout } from "./compose/timeout.js";
export { validate, validateAsync } from "./compose/validate.js";

export { deserialize, reviveResult } from "./wire/deserialize.js";
