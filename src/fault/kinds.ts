import { createFault, isTraced, toOwn } from "./create.js";
import { captureTrace } from "./frames.js";
import { isFault } from "./is-fault.js";
import { mergeOwn } from "./merge.js";
import { misuse } from "./misuse.js";
import { attempt, isString } from "./read.js";
import { stateOf } from "./state.js";
import type { AnyFault, Fault, FaultInit, KindOf, OfKind } from "./types.js";

/** The fields that every Fault of a kind starts with. `message` may be a function of the details. */
export interface FaultDefinition<D> extends Omit<FaultInit, "message"> {
  readonly message?: string | ((details: D) => string) | undefined;
}

/** Makes and recognises the Faults of one kind. */
export interface FaultKind<K extends string, D extends object> {
  (...args: Partial<D> extends D ? [details?: D, init?: FaultInit] : [details: D, init?: FaultInit]): Fault<K, D>;
  /** The kind's name. */
  readonly kind: K;
  /** Whether a value is a Fault of this kind, by name. */
  readonly is: (value: unknown) => value is Fault<K, D>;
}

/** Defines a kind of Fault. Its details take their type from the parameter of `message`. */
export function defineFault<K extends string, D extends object = Fault["details"]>(
  kind: K,
  definition: FaultDefinition<D> = {},
): FaultKind<K, D> {
  if (!isString(kind) || !kind) misuse("a name for the kind", 'defineFault("NotFound", { message: "…" })');
  const { message, ...rest } = definition;
  const defaults = toOwn(rest);

  const make = (details: D = {} as D, init?: FaultInit) => {
    if (typeof details !== "object") misuse("a record of details", `${kind}({ … }, { cause })`);
    const { details: copied } = toOwn({ details });
    // A message function that throws must not replace the failure it was to describe.
    const text = typeof message === "function" ? attempt(() => message(details)) : message;
    const own = mergeOwn({ ...defaults, message: text ?? kind }, toOwn(init));
    own.details = { ...own.details, ...copied };
    return createFault(kind, own, isTraced(own) && captureTrace(make, stateOf(own.cause)));
  };
  return Object.assign(make, { kind, is: (value: unknown) => isFault(value, kind) }) as unknown as FaultKind<K, D>;
}

type Handlers<E> = { readonly [K in KindOf<E>]: (fault: OfKind<E, K>) => unknown };
type Returned<H> = { [K in keyof H]: H[K] extends (error: never) => infer R ? R : never }[keyof H];
type NoOthers<E, H> = keyof H extends KindOf<E> | "_" ? unknown : { "no such kind": Exclude<keyof H, KindOf<E> | "_"> };
/** An error that may be no Fault, or a Fault of any kind, can only be handled with `_`. */
type IfKindsAreKnown<E> = [E] extends [AnyFault]
  ? string extends KindOf<E>
    ? { _: unknown }
    : unknown
  : { _: unknown };

/** Calls the handler for a Fault's kind. A missing kind is a type error, unless `_` handles the rest. */
export function matchFault<E, H extends Partial<Handlers<E>> & { readonly _: (error: E) => unknown }>(
  e: E,
  handlers: H & NoOthers<E, H>,
): Returned<H>;
export function matchFault<E, H extends Handlers<E>>(
  e: E,
  handlers: H & NoOthers<E, H> & IfKindsAreKnown<E>,
): Returned<H>;
export function matchFault(e: unknown, handlers: Record<string, unknown>): unknown {
  if (typeof handlers !== "object" || !handlers) misuse("handlers", "matchFault(e, { NotFound: (fault) => … })");
  const kind = stateOf(e)?.kind ?? "_";
  const handler = (Object.hasOwn(handlers, kind) && handlers[kind]) || handlers._;
  if (typeof handler === "function") return (handler as (error: unknown) => unknown)(e);
  throw new TypeError(`no handler fits: write ${kind === "_" ? "" : `${kind}: (fault) => …, or `}_: (error) => …`, {
    cause: e,
  });
}
