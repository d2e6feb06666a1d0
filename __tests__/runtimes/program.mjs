// What every runtime must get right. The test expects these line numbers.
import { at, deserialize, err, fault, gen, note, ok, propagate, source, span, toFault, wrap, wrapFn } from "faultline";
import { formatDiagnostic } from "faultline/format";
import { parseJson } from "faultline/json";
import { fromResponse, toResponse } from "faultline/http";

export async function check() {
  const made = fault("bad value");
  const caught = wrap(() => JSON.parse("{"));
  const sync = err(made).context("sync");
  const chain = wrap(Promise.resolve(1)).then(() => err(at(made, span(source("語 = 😀;", "f"), 4, 6), "here")));
  const later = await chain.context("later");
  const more = [propagate(made), toFault(1), note(1, "n"), deserialize(1).error];
  const wrapped = [wrapFn(JSON.parse)("{").error, ok("{").thenFn(JSON.parse).error];
  const sum = await gen(async function* () {
    return (yield* ok(1).then(async (n) => ok(n + 1))) + (yield* parseJson("3"));
  });
  const places = [made, caught.error, sync.error, later.error, ...more, ...wrapped].map(({ location }) => location);
  return {
    sum: sum.value,
    http: globalThis.Response && [
      await fromResponse(toResponse(ok([1]))).must(),
      (await fromResponse(toResponse(sync))).error.details.problem.title,
    ],
    stack: fault("bare", { trace: false }).stack,
    places: places.map((place) => `${place?.file.split("/").at(-1)}:${place?.line}`),
    diagnostic: formatDiagnostic(later.error),
    isColoured: formatDiagnostic(made, { color: true }).includes("\x1b["),
    all: (await Promise.all([ok(1), chain, Promise.resolve(sync)])).map((result) => result.ok),
    trails: [await leavePlain(), await leaveAsync()].map(({ error }) => yieldLines(error)),
  };
}

const failLater = () => wrap(Promise.resolve()).then(() => err(fault("deep")));

function leavePlain() {
  const inner = function* () {
    yield* failLater();
  };
  return gen(function* () {
    yield* gen(inner);
  });
}

function leaveAsync() {
  const inner = async function* () {
    yield* failLater();
  };
  return gen(async function* () {
    yield* gen(inner);
  });
}

/** The lines of those two functions that a stack has. */
function yieldLines({ stack }) {
  return [...stack.matchAll(/program\.mjs:(\d+)/g)].map(([, line]) => Number(line)).filter((line) => line > 34);
}
