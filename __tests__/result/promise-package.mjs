// Runs the same programs on faultline and on neverthrow, under React Native's Promise, and prints what each gave.
import Polyfill from "promise/setimmediate/es6-extensions.js";
import "promise/setimmediate/finally.js";

if (process.argv[2] === "global") globalThis.Promise = Polyfill;

async function outcomes({ ok, err, okAsync, errAsync }, step) {
  const show = (result) => (result.isOk() ? `Ok(${result.value})` : `Err(${result.error})`);
  const double = (result) => show(result[step]((n) => ok(n * 2)));
  const shared = Object.freeze(ok(1));
  const inputs = [
    () => shared,
    () => err(2),
    () => okAsync(3),
    () => errAsync(4),
    () => Polyfill.resolve(ok(5)),
    () => Polyfill.resolve().then(() => err(6)),
    () => okAsync(7).andThen((n) => errAsync(n)),
    async () => ok(8),
  ];
  const make = () => inputs.map((input) => input());
  const eachThrough = (pass) => Polyfill.all(make().map((input) => pass(input).then(double)));
  const repeat = (times, pass, start) => Array.from({ length: times }).reduce(pass, Polyfill.resolve(start));
  const twice = Polyfill.resolve(shared);
  return {
    all: (await Polyfill.all(make())).map(double),
    allOfAll: (await Polyfill.all(await Polyfill.all(make()))).map(double),
    allOfOne: (await Polyfill.all([twice, twice, ...Array(300).fill(shared)])).map(double),
    allFrozen: (await Polyfill.all([twice.then(Object.freeze)])).map(Object.freeze).map(double),
    allSettled: (await Polyfill.allSettled(make())).map(({ value }) => double(value)),
    race: await eachThrough((input) => Polyfill.race([input])),
    any: await eachThrough((input) => Polyfill.any([Polyfill.reject(0), input])),
    resolve: await eachThrough((input) => Polyfill.resolve(input)),
    finally: await eachThrough((input) => Polyfill.resolve(input).finally(() => {})),
    thrown: await Polyfill.all([okAsync(1).map(() => JSON.parse("{"))]).catch(({ name }) => name),
    keys: (await Polyfill.all([ok(1), err(2)])).map((result) => Object.keys(result).filter((key) => key !== "ok")),
    // A Result that goes through many promises, or is awaited many times, must keep its `then`.
    deepSteps: show(await repeat(300, (chain) => chain.then((result) => result[step](ok)), err(1))),
    deepPasses: double(await repeat(300, (chain) => chain.then((result) => result), ok(1))),
    oftenAwaited: await repeat(300, (chain) => chain.then(() => Polyfill.resolve(shared).then(double))),
  };
}

const ours = await outcomes(await import("faultline"), "then");
const control = await outcomes(await import("neverthrow"), "andThen");
console.log(JSON.stringify({ ours, control }));
