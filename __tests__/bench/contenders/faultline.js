import { all, at, err, fault, gen, ok, source, span, wrap } from "faultline";
import { formatDiagnostic } from "faultline/format";
import { parseJson } from "faultline/json";
import { parseYaml } from "faultline/yaml";
import { BIG_FILE, createLog, JSON_TEXT, lineFor, mixedChains, PLAIN_STEPS, stepsFor, YAML_TEXT } from "../inputs.js";

const { a, b, c, d, asyncA, asyncB, asyncC, asyncD } = stepsFor(ok, err);
const chains = mixedChains(ok, err);
const file = source(BIG_FILE, "big.js");
const items = Array.from({ length: 1000 }, (_, n) => n);
const results = items.map(ok);

export const sync = (n) => ok(n).then(a).then(b).then(c).then(d).or(0);
export const promise = (n) => wrap(Promise.resolve(n), String).then(a).then(b).then(c).then(d);
export const async = (n) => ok(n).then(asyncA).then(asyncB).then(asyncC).then(asyncD);
export const readme = (n) =>
  wrap(() => Promise.resolve(`${n}`))
    .thenFn(JSON.parse)
    .context("cannot load");
const [plainA, plainB, plainC, plainD] = PLAIN_STEPS;
export const caught = (n) =>
  ok(n).thenFn(plainA, String).thenFn(plainB, String).thenFn(plainC, String).thenFn(plainD, String);
export function mixed(n) {
  const steps = chains[n % 10];
  return ok(n).then(steps[0]).then(steps[1]).then(steps[2]).then(steps[3]).or(0);
}
export const generator = (n) =>
  gen(function* () {
    return d(yield* c(yield* b(yield* a(n))));
  }).or(0);
export const combine = () => all(results).value.length;

const find = (n) => err(fault("not found", { details: { id: n } }));
const load = (n) => find(n).context("cannot load");
const start = (n) => load(n).context("cannot start");
const log = createLog();
export const context = (n) => start(n).error.details.id;
export const logged = (n) => log(start(n).error);
export const cheap = (n) => err(fault("not found", { details: { id: n }, trace: false })).error.details.id;

function draw(error, within, n) {
  const line = lineFor(n);
  const labelled = at(error, span(within, { line, column: 7 }, { line, column: 12 }), "here");
  return +formatDiagnostic(labelled).includes("^^^^^ here");
}
export const frame = (n) => draw(fault("unused", { trace: false }), file, n);
export const firstFrame = (n) => draw(fault("unused"), source(BIG_FILE, "big.js"), n);
export const yaml = () => parseYaml(YAML_TEXT).value.length;
export const json = () => parseJson(JSON_TEXT).value.length;

export const valueOf = (result) => result.or(0);
export const keepOk = ok;
export const keepError = (n) => fault("not found", { details: { id: n } });
export const keepCheapError = (n) => fault("not found", { details: { id: n }, trace: false });
