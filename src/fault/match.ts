import { isObject } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { kindOf } from "./state.js";
import type { AnyFault, KindOf, OfKind } from "./types.js";

type Handlers<E> = { readonly [K in KindOf<E>]: (fault: OfKind<E, K>) => unknown };
type Returned<H> = { [K in keyof H]: H[K] extends (error: never) => infer R ? R : never }[keyof H];
type NoOthers<E, H> = keyof H extends KindOf<E> | "_" ? unknown : { "no such kind": Exclude<keyof H, KindOf<E> | "_"> };
/** An error that may not be a Fault, or a Fault of any kind, can only be handled with `_`. */
type IfKindsAreKnown<E> = [E] extends [AnyFault]
  ? string extends KindOf<E>
    ? { _: unknown }
    : unknown
  : { _: unknown };

/**
 * Calls the handler for a Fault's kind. A missing kind is a type error, unless `_` handles the rest.
 * @see faultline/docs/faults.md
 * @example
 * const Locked = defineFault("Locked");
 * matchFault(Locked(), { Locked: () => "wait" }); // => 'wait'
 */
export function matchFault<E, H extends Partial<Handlers<E>> & { readonly _: (error: E) => unknown }>(
  e: E,
  handlers: H & NoOthers<E, H>,
): Returned<H>;
/**
 * Calls the handler for a Fault's kind. With no `_` handler, every kind needs one.
 * @see faultline/docs/faults.md
 * @example
 * const Locked = defineFault("Locked");
 * matchFault(Locked(), { Locked: () => "wait" }); // => 'wait'
 */
export function matchFault<E, H extends Handlers<E>>(
  e: E,
  handlers: H & NoOthers<E, H> & IfKindsAreKnown<E>,
): Returned<H>;
export function matchFault(e: unknown, handlers: Record<string, unknown>): unknown {
  if (!isObject(handlers)) throwUsageError("handlers", "matchFault(e, { NotFound: (fault) => … })");
  const kind = kindOf(e) ?? "_";
  const ownHandler = Object.hasOwn(handlers, kind) ? handlers[kind] : undefined;
  const handler = ownHandler || handlers._;
  if (typeof handler === "function") return (handler as (error: unknown) => unknown)(e);
  const forKind = kind === "_" ? "" : `${kind}: (fault) => …, or `;
  throw new TypeError(`no handler fits: write ${forKind}_: (error) => …`, { cause: e });
}
