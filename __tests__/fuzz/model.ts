// Runs a random program as a chain, and as plain async/await, so that the two can be compared.
import fc from "fast-check";
import { any, asyncResult, asyncResultFn, bracket, err, errAsync, ok, okAsync, retry } from "faultline";

/** The methods whose callback returns a Result, and the functions that are run as such a step. */
const STEPS = ["andThen", "andThrough", "orElse", "recover", "any", "bracket", "retry"];
const RUNS_ON_ERR = ["mapErr", "orElse", "recover", "onError"];
const METHODS = [...STEPS, "thenFn", "map", "mapErr", "ensure", "onSuccess", "onError", "always", "await", "toPromise"];

const step = fc.record({
  method: fc.constantFrom(...METHODS),
  timing: fc.constantFrom("sync", "sync", "promise", "chain", "asyncResultFn", "okAsync"),
  does: fc.constantFrom("succeed", "succeed", "succeed", "fail", "throw"),
});

export const anyProgram = fc.array(step, { maxLength: 12 });

class Failure {
  constructor(readonly index: number) {}
  toString() {
    return `failure ${this.index}`;
  }
}

/** Adds one step to a chain. Its callback logs what it was given, and then does its work. */
function addStep(chain, { method, timing, does }, index: number, log: string[]) {
  const isStep = STEPS.includes(method);
  const work = (): any => {
    if (does === "throw") throw index;
    if (isStep) return does === "fail" ? err(new Failure(index)) : ok(index);
    return method === "ensure" ? does !== "fail" : index;
  };
  const callback = (input) => {
    log.push(`${index}:${input}`);
    if (timing === "sync") return work();
    if (!isStep || timing === "promise") return Promise.resolve().then(work);
    if (timing === "okAsync") return does === "fail" ? errAsync(new Failure(index)) : okAsync().andThen(work);
    return timing === "chain" ? asyncResult(Promise.resolve().then(work)) : asyncResultFn(async () => work())();
  };
  switch (method) {
    case "thenFn":
      return chain.thenFn(callback, (thrown) => thrown);
    case "ensure":
      return chain.ensure(callback, () => new Failure(index));
    case "recover":
      return chain.recover(Failure, callback);
    case "any":
      return chain.andThen((value) => any([err("first"), callback(value)]));
    case "bracket":
      return chain.andThen((value) =>
        bracket(
          () => ok(value),
          callback,
          (_, used) => void log.push(`released ${used.ok}`),
        ),
      );
    case "retry":
      return chain.andThen((value) =>
        retry(() => callback(value), { attempts: 2, delay: (e) => (log.push(`wait ${e}`), 0) }),
      );
    default:
      return chain[method](callback);
  }
}

export async function runChain(program) {
  const log: string[] = [];
  try {
    let chain: any = ok(0);
    for (const [index, each] of program.entries()) {
      if (each.method === "await") chain = await chain;
      else if (each.method === "toPromise") [chain] = await chain.toPromise().then((result) => [result]);
      else chain = addStep(chain, each, index, log);
    }
    return { log, end: await chain.map((value) => ({ ok: true, value })).orWith((error) => ({ ok: false, error })) };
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
    const waits = method === "await" || method === "toPromise";
    // A sync throw leaves at once. An async one passes every `always` until the chain is awaited.
    if (hasThrown && (!isAsync || waits)) break;
    if (waits) isAsync = false;
    if (waits || (method !== "always" && (hasThrown || end.ok === RUNS_ON_ERR.includes(method)))) continue;
    if (method === "recover" && !(end.error instanceof Failure)) continue;

    const call = `${index}:${method === "always" ? undefined : (end.value ?? end.error)}`;
    const failure = new Failure(index);
    log.push(call);
    if (method === "bracket") log.push(`released ${does === "succeed"}`);
    if (method === "retry" && does === "fail") log.push(`wait ${failure}`, call);
    if (timing !== "sync" || (method === "retry" && (await Promise.resolve(true)))) isAsync = true;

    const canFail = STEPS.includes(method) || method === "ensure";
    if (does === "throw") end = method === "thenFn" ? { ok: false, error: index } : { thrown: index };
    else if (canFail && does === "fail") end = { ok: false, error: method === "any" ? ["first", failure] : failure };
    else if (method === "mapErr") end = { ok: false, error: index };
    else if (!["andThrough", "ensure", "onSuccess", "onError", "always"].includes(method))
      end = { ok: true, value: index };
  }
  return { log, end };
}
