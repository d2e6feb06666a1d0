import type { Applicative2 } from "fp-ts/lib/Applicative.js";
import type { Bifunctor2 } from "fp-ts/lib/Bifunctor.js";
import type { Functor2 } from "fp-ts/lib/Functor.js";
import type { Monad2 } from "fp-ts/lib/Monad.js";
import { err, ok, type Result } from "../../index.js";

/** The name of Result among fp-ts's higher-kinded types. */
export const URI = "faultline/Result";
/** The type of `URI`. */
export type URI = typeof URI;

declare module "fp-ts/HKT.js" {
  interface URItoKind2<E, A> {
    readonly "faultline/Result": Result<A, E>;
  }
}

// These instances avoid the chain's own `map`, because it waits for a promise, and that would break the functor laws.

/** Maps an Ok's value. */
export const Functor: Functor2<URI> = { URI, map: (result, fn) => (result.ok ? ok(fn(result.value)) : result) };

/** Combines Results, stopping at the first Err. For `traverse`, `sequenceS` and `sequenceT`. */
export const Applicative: Applicative2<URI> = {
  ...Functor,
  of: ok,
  ap: (fn, result) => (fn.ok ? Functor.map(result, fn.value) : fn),
};

/** Chains Results. */
export const Monad: Monad2<URI> = {
  ...Applicative,
  chain: (result, step) => (result.ok ? step(result.value) : result),
};

/** Maps the error and the value. */
export const Bifunctor: Bifunctor2<URI> = {
  URI,
  bimap: (result, onError, onValue) => (result.ok ? ok(onValue(result.value)) : err(onError(result.error))),
  mapLeft: (result, onError) => (result.ok ? result : err(onError(result.error))),
};
