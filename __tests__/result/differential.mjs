// Builds seeded random trees of steps, once as chains and once as plain promises, and prints those that differ.
import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as turn } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { asyncResult, err, ok } from "faultline";

const store = new AsyncLocalStorage();
let unhandled = [];
process.on("unhandledRejection", (thrown) => unhandled.push(thrown));

const CHAINS = {
  start: asyncResult,
  ok,
  err,
  step: (chain, step) => chain.then(step),
  orElse: (chain, step) => chain.orElse(step),
  always: (chain, fn) => chain.always(fn),
  toPromise: (chain) => chain.toPromise(),
};
const PROMISES = {
  start: (promise) => promise.then((result) => result),
  ok: (value) => ({ ok: true, value }),
  err: (error) => ({ ok: false, error }),
  step: (promise, step) => promise.then((result) => (result.ok ? step(result.value) : result)),
  orElse: (promise, step) => promise.then((result) => (result.ok ? result : step(result.error))),
  always: (promise, fn) => promise.finally(fn),
  toPromise: (promise) => promise,
};

const anyAction = fc.record({
  on: fc.nat(),
  does: fc.constantFrom("step", "step", "orElse", "always", "toPromise", "await", "return an earlier chain", "pause"),
  ends: fc.constantFrom("ok", "ok", "err", "throw"),
  timing: fc.constantFrom("sync", "promise", "chain"),
});

async function run(kit, program) {
  unhandled = [];
  const seen = {};
  const nodes = [kit.start(Promise.resolve(kit.ok(-1)))];
  const promises = new Map();
  for (const [index, { on, does, ends, timing }] of program.entries()) {
    const node = nodes[on % nodes.length];
    const see = (input) => (seen[index] = [input, store.getStore()]);
    const finish = () => {
      if (ends === "throw") throw index;
      return kit[ends](index);
    };
    const callback = (input) => {
      see(input);
      if (timing === "sync") return finish();
      return timing === "chain" ? kit.start(Promise.resolve().then(finish)) : Promise.resolve().then(finish);
    };
    const add = () => {
      if (does === "await") void node.then((result) => see({ ...result }), see);
      else if (does === "return an earlier chain") nodes.push(kit.step(nodes.at(-1), () => node));
      else if (does !== "toPromise") nodes.push(kit[does](node, callback));
      else {
        if (!promises.has(node)) promises.set(node, kit.toPromise(node));
        see(promises.get(node) === kit.toPromise(node));
      }
    };
    if (does === "pause") await Promise.resolve();
    else store.run(index, add);
  }
  await turn();
  return { seen, unhandled: unhandled.sort() };
}

const programs = fc.sample(fc.array(anyAction, { maxLength: 12, size: "max" }), { seed: 20261224, numRuns: 3000 });
const differences = [];
let rejections = 0;
for (const program of programs) {
  const [ours, theirs] = [await run(CHAINS, program), await run(PROMISES, program)];
  rejections += theirs.unhandled.length;
  if (!isDeepStrictEqual(ours, theirs)) differences.push({ program, ours, theirs });
}
console.log(JSON.stringify({ differences: differences.slice(0, 2), rejections }));
