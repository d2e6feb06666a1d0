// The types of `recover`. Each way to pick an error has an overload for a sync step, and one for an async step.

import type { DefinedKind, FaultOf } from "../fault/kinds.js";
import type { AnyFault, KindOf, OfKind } from "../fault/types.js";
import type { Chained, GuidedBy } from "./timing.js";
import type { AnyResult, AsyncResult, ErrorOf, ResultLike, ValueOf } from "./types.js";

/** The errors `E` without the Faults of kind `K`. */
export type Without<E, K> = E extends AnyFault ? (E["kind"] extends K ? never : E) : E;

/** A class, which may be abstract. */
export type Class = abstract new (...args: never[]) => unknown;

/** Picks an error by its `code`, by a class among its causes, or by both. */
export type Selector =
  | { readonly code: string | number; readonly cause?: Class | undefined }
  | { readonly code?: string | number | undefined; readonly cause: Class };

type InstanceOf<C> = C extends abstract new (...args: never[]) => infer Instance ? Instance : never;

/**
 * The errors among `E` that are sure to be instances of `I`. If `I` adds nothing to Error, every error is assignable to
 * it, so being assignable proves nothing.
 */
type SurelyInstances<E, I> = I extends unknown
  ? E extends I
    ? Error extends I
      ? Error extends E
        ? E
        : never
      : E
    : never
  : never;

/** What `recover` hands to its step for the classes `C`. */
export type Recovered<E, C> = [SurelyInstances<E, InstanceOf<C>>] extends [never]
  ? InstanceOf<C>
  : InstanceOf<C> | SurelyInstances<E, InstanceOf<C>>;

/** The errors `E` without the instances of the classes `C`. */
export type WithoutInstances<E, C> = E extends unknown
  ? [SurelyInstances<E, InstanceOf<C>>] extends [never]
    ? E
    : never
  : never;

/** Whether the errors `E` may hold, under context, a value whose type they no longer show. */
type MayHideValue<E> = "Caught" extends KindOf<E> ? true : false;

type SomeFieldsOf<E> = E extends object ? Partial<E> : never;

/** Some fields of one of the errors `E`. `call` keeps a kind or a class from passing for them. */
export type Pattern<E> = (MayHideValue<E> extends true ? Readonly<Record<string, unknown>> : SomeFieldsOf<E>) & {
  readonly code?: never;
  readonly cause?: never;
  readonly call?: never;
};

type Fitting<E, P> = E extends unknown ? (P extends Pick<E, keyof P & keyof E> ? HavingKeys<E, P> : never) : never;
type HavingKeys<E, P> = keyof P extends keyof E ? E : never;

/** What `recover` hands to its step for the fields `P`. */
export type Matching<E, P> = [Fitting<E, P>] extends [never] ? P : Fitting<E, P>;

/** The errors `E` without those that are sure to have the fields `P`. A field of a wide type proves nothing. */
export type WithoutMatching<E, P> = [Extract<string | number, P[keyof P]>] extends [never]
  ? boolean extends P[keyof P]
    ? E
    : Exclude<E, P>
  : E;

/** The `recover` method of a chain. */
export interface RecoverMethod {
  /**
   * Runs a step on instances of a class, or of a list of classes, and removes them from the error type.
   * @example
   * err(new RangeError("too big")).recover(RangeError, () => ok(100)); // => Ok(100)
   */
  recover<S, C extends Class, R extends AnyResult>(
    this: S,
    type: C | readonly C[],
    step: (error: Recovered<ErrorOf<S>, C>) => R,
  ): Chained<S, ValueOf<S> | ValueOf<R>, WithoutInstances<ErrorOf<S>, C> | ErrorOf<R>> | GuidedBy<R>;
  /** Runs an async step on instances of these classes, and removes them from the error type. */
  recover<S, C extends Class, R extends ResultLike>(
    this: S,
    type: C | readonly C[],
    step: (error: Recovered<ErrorOf<S>, C>) => R,
  ): AsyncResult<ValueOf<S> | ValueOf<R>, WithoutInstances<ErrorOf<S>, C> | ErrorOf<R>>;
  /**
   * Runs a step on an error that has this `code`, or an instance of this class among its causes. The error type stays.
   * @example
   * err(fault("taken", { code: "23505" })).recover({ code: "23505" }, () => ok("exists")); // => Ok('exists')
   */
  recover<S, R extends AnyResult>(
    this: S,
    selector: Selector | readonly Selector[],
    step: (error: ErrorOf<S>) => R,
  ): Chained<S, ValueOf<S> | ValueOf<R>, ErrorOf<S> | ErrorOf<R>> | GuidedBy<R>;
  /** Runs an async step on an error with this `code` or this class of cause. The error type stays. */
  recover<S, R extends ResultLike>(
    this: S,
    selector: Selector | readonly Selector[],
    step: (error: ErrorOf<S>) => R,
  ): AsyncResult<ValueOf<S> | ValueOf<R>, ErrorOf<S> | ErrorOf<R>>;
  /**
   * Runs a step on the Faults of a kind from `defineFault`, or of a list of kinds, and removes them from the error type.
   * @example
   * const NotFound = defineFault("NotFound");
   * err(NotFound()).recover(NotFound, () => ok("guest")); // => Ok('guest')
   */
  recover<S, D extends DefinedKind<KindOf<ErrorOf<S>>>, R extends AnyResult>(
    this: S,
    kind: D | readonly D[],
    step: (fault: FaultOf<D>) => R,
  ): Chained<S, ValueOf<S> | ValueOf<R>, Without<ErrorOf<S>, D["kind"]> | ErrorOf<R>> | GuidedBy<R>;
  /** Runs an async step on the Faults of these kinds, and removes them from the error type. */
  recover<S, D extends DefinedKind<KindOf<ErrorOf<S>>>, R extends ResultLike>(
    this: S,
    kind: D | readonly D[],
    step: (fault: FaultOf<D>) => R,
  ): AsyncResult<ValueOf<S> | ValueOf<R>, Without<ErrorOf<S>, D["kind"]> | ErrorOf<R>>;
  /**
   * Runs a step on an error that has these fields, also under context. It removes that member of a tagged union.
   * @example
   * err({ _tag: "NotFound" }).recover({ _tag: "NotFound" }, () => ok("guest")); // => Ok('guest')
   */
  recover<S, const P extends Pattern<ErrorOf<S>>, R extends AnyResult>(
    this: S,
    fields: P | readonly P[],
    step: (error: Matching<ErrorOf<S>, P>) => R,
  ): Chained<S, ValueOf<S> | ValueOf<R>, WithoutMatching<ErrorOf<S>, P> | ErrorOf<R>> | GuidedBy<R>;
  /** Runs an async step on an error that has these fields. It removes that member of a tagged union. */
  recover<S, const P extends Pattern<ErrorOf<S>>, R extends ResultLike>(
    this: S,
    fields: P | readonly P[],
    step: (error: Matching<ErrorOf<S>, P>) => R,
  ): AsyncResult<ValueOf<S> | ValueOf<R>, WithoutMatching<ErrorOf<S>, P> | ErrorOf<R>>;
  // These overloads come last, because the compiler uses the last one to explain a misspelt kind.
  /**
   * Runs a step on the Faults of a kind, or of a list of kinds, and removes them from the error type.
   * @example
   * const NotFound = defineFault("NotFound");
   * err(NotFound()).recover("NotFound", () => ok("guest")); // => Ok('guest')
   */
  recover<S, K extends KindOf<ErrorOf<S>>, R extends AnyResult>(
    this: S,
    kind: K | readonly K[],
    step: (fault: OfKind<ErrorOf<S>, K>) => R,
  ): Chained<S, ValueOf<S> | ValueOf<R>, Without<ErrorOf<S>, K> | ErrorOf<R>> | GuidedBy<R>;
  /** Runs an async step on the Faults of the kinds with these names, and removes them from the error type. */
  recover<S, K extends KindOf<ErrorOf<S>>, R extends ResultLike>(
    this: S,
    kind: K | readonly K[],
    step: (fault: OfKind<ErrorOf<S>, K>) => R,
  ): AsyncResult<ValueOf<S> | ValueOf<R>, Without<ErrorOf<S>, K> | ErrorOf<R>>;
}
