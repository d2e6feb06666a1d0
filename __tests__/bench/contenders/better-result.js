import { Result } from "better-result";
import { mixedChains, stepsFor } from "../inputs.js";

const { ok, err } = Result;
const { a, b, c, d, asyncA, asyncB, asyncC, asyncD } = stepsFor(ok, err);
const chains = mixedChains(ok, err);

export const sync = (n) => ok(n).andThen(a).andThen(b).andThen(c).andThen(d).unwrapOr(0);
export async function promise(n) {
  const first = await Result.tryPromise({ try: () => Promise.resolve(n), catch: String });
  return first.andThen(a).andThen(b).andThen(c).andThen(d);
}
export async function async(n) {
  let result = ok(n);
  for (const step of [asyncA, asyncB, asyncC, asyncD]) result = await result.andThenAsync(step);
  return result;
}
export function mixed(n) {
  const steps = chains[n % 10];
  return ok(n).andThen(steps[0]).andThen(steps[1]).andThen(steps[2]).andThen(steps[3]).unwrapOr(0);
}
export const generator = (n) =>
  Result.gen(function* () {
    return d(yield* c(yield* b(yield* a(n))));
  }).unwrapOr(0);

export const valueOf = (result) => result.unwrapOr(0);
export const keepOk = ok;
