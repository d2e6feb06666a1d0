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
    selector: Selector,
    step: (error: ErrorOf<S>) => R,
  ): Chained<S, ValueOf<S> | ValueOf<R>, ErrorOf<S> | ErrorOf<R>> | GuidedBy<R>;
  /** Runs an async step on an error with this `code` or this class of cause. The error type stays. */
  recover<S, R extends ResultLike>(
    this: S,
    selector: Selector,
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
