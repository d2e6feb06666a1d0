import E from "fp-ts/lib/Either.js";
import { pipe } from "fp-ts/lib/function.js";
import TE from "fp-ts/lib/TaskEither.js";
import { mixedChains, stepsFor } from "../inputs.js";

const { a, b, c, d, asyncA, asyncB, asyncC, asyncD } = stepsFor(E.right, E.left);
const chains = mixedChains(E.right, E.left);
const results = Array.from({ length: 1000 }, (_, n) => E.right(n));
const orZero = E.getOrElse(() => 0);
const [syncB, syncC, syncD] = [b, c, d].map((step) => E.flatMap(step));
const afterPromise = [a, b, c, d].map((step) => TE.flatMapEither(step));
const afterAsync = [asyncB, asyncC, asyncD].map((step) => TE.flatMap((n) => () => step(n)));

export const sync = (n) => pipe(a(n), syncB, syncC, syncD, orZero);
export const promise = (n) =>
  pipe(
    TE.tryCatch(() => Promise.resolve(n), String),
    ...afterPromise,
  )();
export const async = (n) => pipe(() => asyncA(n), ...afterAsync)();
export function mixed(n) {
  const steps = chains[n % 10];
  return orZero(E.flatMap(E.flatMap(E.flatMap(E.flatMap(E.right(n), steps[0]), steps[1]), steps[2]), steps[3]));
}
export const combine = () => E.sequenceArray(results).right.length;

export const valueOf = orZero;
export const keepOk = E.right;
