import { err, ok, Result, ResultAsync, safeTry } from "neverthrow";
import { mixedChains, PLAIN_STEPS, stepsFor } from "../inputs.js";

const { a, b, c, d, asyncA, asyncB, asyncC, asyncD } = stepsFor(ok, err);
const chains = mixedChains(ok, err);
const results = Array.from({ length: 1000 }, (_, n) => ok(n));
const lift = (step) => (n) => new ResultAsync(step(n));
const [liftedA, liftedB, liftedC, liftedD] = [asyncA, asyncB, asyncC, asyncD].map(lift);

export const sync = (n) => ok(n).andThen(a).andThen(b).andThen(c).andThen(d).unwrapOr(0);
export const promise = (n) =>
  ResultAsync.fromPromise(Promise.resolve(n), String).andThen(a).andThen(b).andThen(c).andThen(d);
export const async = (n) => ok(n).asyncAndThen(liftedA).andThen(liftedB).andThen(liftedC).andThen(liftedD);
const keep = (error) => error;
const parse = Result.fromThrowable(JSON.parse, keep);
export const readme = (n) =>
  ResultAsync.fromPromise(Promise.resolve(`${n}`), keep)
    .andThen(parse)
    .mapErr((cause) => new Error("cannot load", { cause }));
const [safeA, safeB, safeC, safeD] = PLAIN_STEPS.map((step) => (n) => ResultAsync.fromPromise(step(n), String));
export const caught = (n) => ok(n).asyncAndThen(safeA).andThen(safeB).andThen(safeC).andThen(safeD);
export function mixed(n) {
  const steps = chains[n % 10];
  return ok(n).andThen(steps[0]).andThen(steps[1]).andThen(steps[2]).andThen(steps[3]).unwrapOr(0);
}
export const generator = (n) =>
  safeTry(function* () {
    return d(yield* c(yield* b(yield* a(n))));
  }).unwrapOr(0);
export const combine = () => Result.combine(results).value.length;

export const valueOf = (result) => result.unwrapOr(0);
export const keepOk = ok;
