import { err, ok } from "true-myth/result";
import { fromPromise, fromResult, fromUnsafePromise } from "true-myth/task";
import { mixedChains, stepsFor } from "../inputs.js";

const { a, b, c, d, asyncA, asyncB, asyncC, asyncD } = stepsFor(ok, err);
const chains = mixedChains(ok, err);
const [taskA, taskB, taskC, taskD] = [a, b, c, d].map((step) => (n) => fromResult(step(n)));
const [laterA, laterB, laterC, laterD] = [asyncA, asyncB, asyncC, asyncD].map(
  (step) => (n) => fromUnsafePromise(step(n)),
);

export const sync = (n) => ok(n).andThen(a).andThen(b).andThen(c).andThen(d).unwrapOr(0);
export const promise = (n) =>
  fromPromise(Promise.resolve(n), String).andThen(taskA).andThen(taskB).andThen(taskC).andThen(taskD);
export const async = (n) => laterA(n).andThen(laterB).andThen(laterC).andThen(laterD);
export function mixed(n) {
  const steps = chains[n % 10];
  return ok(n).andThen(steps[0]).andThen(steps[1]).andThen(steps[2]).andThen(steps[3]).unwrapOr(0);
}

export const valueOf = (result) => result.unwrapOr(0);
export const keepOk = ok;
