// Fails in many ways under three async functions, and prints which of them each Fault knows.
import { readFile } from "node:fs/promises";
import { inspect } from "node:util";
import * as core from "faultline";
import { formatDiagnostic } from "faultline/format";
import { fromResponse } from "faultline/http";
import { capture, readSource } from "faultline/node";
import { traced } from "faultline/otel";
import { z } from "zod";

const { all, any, bracket, collect, each, err, gen, ok, okAsync, retry, timeout, viaThrow, wrap } = core;
const pause = () => new Promise((resolve) => setTimeout(resolve, 1));
const abortedSoon = () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 1);
  return controller.signal;
};
const never = () => new Promise(() => {});

const SOURCES = {
  "a throw after a wait": async () => {
    await pause();
    throw new Error("failed");
  },
  "a timer": () => new Promise((_, reject) => setTimeout(() => reject(new Error("failed")), 1)),
  readFile: () => readFile("/no/such/file"),
  "a string, at once": () => Promise.reject("failed"),
};

const WAYS = {
  wrap: (query) => wrap(query),
  steps: (query) =>
    okAsync()
      .then(() => wrap(query))
      .map(String)
      .onError(String)
      .always(pause),
  "async step": (query) => ok().then(async () => wrap(query)),
  thenFn: (query) => okAsync().thenFn(query),
  context: (query) => wrap(query, (thrown) => thrown).context("outer"),
  must: (query) => wrap(query).must().then(ok, err),
  toPromise: (query) => wrap(query).toPromise(),
  gen: (query) =>
    gen(function* () {
      return yield* wrap(query);
    }),
  "async gen": (query) =>
    gen(async function* () {
      await pause();
      return yield* wrap(() => pause().then(query));
    }),
  retry: (query) => retry(() => wrap(query), { delay: 1 }),
  timeout: (query) => timeout(() => wrap(query), 60_000),
  bracket: (query) => bracket(okAsync, () => wrap(query), pause),
  viaThrow: (query) =>
    viaThrow(
      async (run) => await run(),
      () => wrap(query),
    ),
  "viaThrow's host": (query) => viaThrow(query, ok),
  fromResponse: (query) => fromResponse(query()),
  traced: (query) => traced("work", () => wrap(query)),
  all: (query) => all([okAsync(), wrap(query)]),
  collect: (query) => collect([okAsync(), wrap(query)]).mapErr(([first]) => first),
  any: (query) => any([wrap(query), wrap(query)]).mapErr(([first]) => first),
  each: (query) => each([1, 2, 3], (n) => (n < 3 ? wrap(pause) : wrap(query)), { concurrency: 2 }),
};

const OWN_FAULTS = {
  Timeout: () => timeout(never, 1),
  "an aborted retry": () => retry(never, { signal: abortedSoon() }),
  "an aborted timeout": () => timeout(never, 60_000, { signal: abortedSoon() }),
  "an aborted each": () => each([1], () => wrap(new Promise((r) => setTimeout(r, 20))), { signal: abortedSoon() }),
  Http: () => fromResponse(pause().then(() => new Response("", { status: 500 }))),
  "a body that is not JSON": () => fromResponse(pause().then(() => new Response("<html>"))),
  validateAsync: () => core.validateAsync(z.string(), 1),
  fromPublic: () => core.fromPublic(pause().then(() => core.toPublic(err(1)))),
  Exec: () => capture("no-such-program"),
  Unreadable: () => readSource("/no/such/file"),
};

async function repo(fail) {
  const result = await fail();
  return [result.error];
}
async function service(fail) {
  return await repo(fail);
}
async function handler(fail) {
  return await service(fail);
}

const cases = Object.entries(OWN_FAULTS);
for (const [way, run] of Object.entries(WAYS))
  for (const [name, query] of Object.entries(SOURCES)) cases.push([`${way}, ${name}`, () => run(query)]);

const report = {};
const namesIn = (text) => text.match(/\b(repo|service|handler)\b/g)?.join(" ");
for (const [name, fail] of cases) {
  const [e] = await handler(fail);
  const stored = core.deserialize(JSON.stringify(e)).must();
  report[name] = {
    frames: namesIn(e.frames.map((frame) => frame.fn).join()),
    stored: namesIn(stored.frames.map((frame) => frame.fn).join()),
    printed: [e.stack, formatDiagnostic(e, { trace: true }), inspect(e)].map((text) =>
      /repo[^]*service[^]*handler/.test(text),
    ),
    file: e.location?.file.split("/").at(-1),
  };
}
console.log(JSON.stringify(report));
