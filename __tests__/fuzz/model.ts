// Runs a random program as a chain, and as plain async/await, so that the two can be compared.
import fc from "fast-check";
import { asyncResult, err, ok } from "faultline";

const step = fc.record({
  method: fc.constantFrom("andThen", "thenFn", "map", "mapErr", "orElse", "onSuccess", "onError", "always", "await"),
  timing: fc.constantFrom("sync", "sync", "promise", "chain"),
  does: fc.constantFrom("succeed", "succeed", "succeed", "fail", "throw"),
});

export const anyProgram = fc.array(step, { maxLength: 12 });

const RUNS_ON_OK = ["andThen", "thenFn", "map", "onSuccess"];

export async function runChain(program) {
  const log: string[] = [];
  try {
    let chain: any = ok(0);
    for (const [index, { method, timing, does }] of program.entries()) {
      if (method === "await") {
        chain = await chain;
        continue;
      }
      const isStep = method === "andThen" || method === "orElse";
      const work = () => {
        if (does === "throw") throw index;
        return isStep ? (does === "fail" ? err(index) : ok(index)) : index;
      };
      const callback = (input) => {
        log.push(`${index}:${input}`);
        if (timing === "sync") return work();
        return timing === "chain" && isStep
          ? asyncResult(Promise.resolve().then(work) as any)
          : Promise.resolve().then(work);
      };
      chain = method === "thenFn" ? chain.thenFn(callback, (thrown) => thrown) : chain[method](callback);
    }
    return { log, end: (await chain).toJSON() };
  } catch (thrown) {
    return { log, end: { thrown } };
  }
}

export async function runModel(program) {
  const log: string[] = [];
  let end: any = { ok: true, value: 0 };
  let isAsync = false;
  for (const [index, { method, timing, does }] of program.entries()) {
    const hasThrown = "thrown" in end;
    // A sync throw leaves at once. An async one passes every `always` until the chain is awaited.
    if (hasThrown && (!isAsync || method === "await")) break;
    if (method === "await") isAsync = false;
    if (method === "await" || (method !== "always" && (hasThrown || end.ok !== RUNS_ON_OK.includes(method)))) continue;
    log.push(`${index}:${method === "always" ? undefined : (end.value ?? end.error)}`);
    if (timing !== "sync") isAsync = await Promise.resolve(true);
    const isStep = method === "andThen" || method === "orElse";
    if (does === "throw") end = method === "thenFn" ? { ok: false, error: index } : { thrown: index };
    else if (method === "mapErr" || (isStep && does === "fail")) end = { ok: false, error: index };
    else if (isStep || method === "map" || method === "thenFn") end = { ok: true, value: index };
  }
  return { log, end };
}
