import { isObject } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { kindOf } from "./state.js";
import type { AnyFault, KindOf, OfKind } from "./types.js";

type Handlers<E> = { readonly [K in KindOf<E>]: (fault: OfKind<E, K>) => unknown };
// This is indexed where it is used. An alias for the union would hide its members in a hover.
type Returned<H> = { [K in keyof H]: H[K] extends (error: never) => infer R ? R : never };
type NoOthers<E, H> = keyof H extends KindOf<E> | "_" ? unknown : { "no such kind": Exclude<keyof H, KindOf<E> | "_"> };
/** An error that may not be a Fault, or a Fault of any kind, can only be handled with `_`. */
type Needed<E> = [E] extends [AnyFault] ? (string extends KindOf<E> ? "_" : KindOf<E>) : "_";
type Missing<E, H> = "_" extends keyof H ? never : Exclude<Needed<E>, keyof H>;
type AllDefined<E, H> = "_" extends keyof H ? unknown : Handlers<E>;

/**
 * Calls the handler for a Fault's kind. A missing kind is a type error, unless `_` handles the rest.
 * @see faultline/docs/faults.md
 * @example
 * const Locked = defineFault("Locked");
 * matchFault(Locked(), { Locked: () => "wait" }); // => 'wait'
 */
export function matchFault<E, H extends Partial<Handlers<E> & { readonly _: (error: E) => unknown }>>(
  e: E,
  handlers: [Missing<E, H>] extends [never]
    ? H & NoOthers<E, H> & AllDefined<E, H>
    : `add a handler for ${Missing<E, H>}`,
): Returned<H>[keyof H];
export function matchFault(e: unknown, handlers: Record<string, unknown>): unknown {
  if (!isObject(handlers)) throwUsageError("handlers", "matchFault(e, { NotFound: (fault) => … })");
  const kind = kindOf(e) ?? "_";
  const ownHandler = Object.hasOwn(handlers, kind) ? handlers[kind] : undefined;
  const handler = ownHandler || handlers._;
  if (typeof handler === "function") return (handler as (error: unknown) => unknown)(e);
  const forKind = kind === "_" ? "" : `${kind}: (fault) => …, or `;
  throw new TypeError(`no handler fits: write ${forKind}_: (error) => …`, { cause: e });
}
