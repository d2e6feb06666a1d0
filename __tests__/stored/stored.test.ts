import fc from "fast-check";
import {
  collect,
  deserialize,
  err,
  fault,
  help,
  ok,
  position,
  propagate,
  reviveResult,
  serialize,
  source,
  span,
} from "faultline";
import { formatDiagnostic, formatJson, formatSnippet } from "faultline/format";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { anyFault } from "../fuzz/arbitraries.js";
import { everyOutput } from "../support/formats.js";
import { script } from "../support/process.js";

const file = source(Array.from({ length: 100 }, (_, n) => `line ${n + 1}`).join("\n"), "f.txt");
const labelled = fault("bad", {
  labels: [{ span: span(file, { line: 50, column: 6 }, { line: 50, column: 8 }), primary: true }],
});
const stored = () => JSON.parse(formatJson(labelled));

test("the summary is at the top, for queries", () => {
  const e = propagate(fault("inner", { op: "Load", category: "IO", code: 7, details: { a: 1 } }), {
    details: { b: 2 },
  });
  expect(JSON.parse(JSON.stringify(e))).toMatchObject({
    faultline: 1,
    kind: "Fault",
    message: "inner",
    op: "Load",
    category: "IO",
    code: 7,
    details: { a: 1, b: 2 },
  });
});

test("of a source, only the lines that are drawn are carried", () => {
  expect(serialize(labelled).sources).toEqual([
    { name: "f.txt", lines: [{ line: 50, column: 1, character: 0, text: "line 50" }] },
  ]);
});

test("a Fault that crossed a worker thread or a child process prints as the original did", async () => {
  const code = `const { parentPort } = require("node:worker_threads"); const { deserialize } = require("faultline");
    parentPort.on("message", (text) => parentPort.postMessage(JSON.stringify(deserialize(JSON.parse(text)).must())));`;
  const worker = new Worker(code, { eval: true });
  const property = fc.asyncProperty(anyFault, async (e) => {
    worker.postMessage(JSON.stringify(e));
    const [text] = await once(worker, "message");
    expect(everyOutput(deserialize(JSON.parse(text)).must())).toEqual(everyOutput(e));
  });
  await fc.assert(property, { seed: 1, numRuns: 100 }).finally(() => worker.terminate());

  const { stdout } = script(
    `const e = at(wrap(() => JSON.parse("{")).error, span(source("abc"), 1)); console.log(JSON.stringify([e, formatDiagnostic(e, { details: true, trace: true })]))`,
  );
  const [data, printed] = JSON.parse(stdout);
  expect(everyOutput(deserialize(data).must()).diagnostic).toBe(printed);
});

test("a revived Fault is a real one, which can be read, enriched and wrapped", () => {
  const cause = Object.assign(new RangeError("root"), { code: "EBAD", retry: true });
  const original = propagate(fault("inner", { cause, related: [labelled], status: 404, details: { a: [1] } }), "outer");
  const e = deserialize(formatJson(original)).must();
  const { kind, message, code, status, details, location, frames } = original;
  expect(e).toBeFault({ kind, message, code, status, details, location, frames });
  expect((e.cause as any).cause).toMatchObject({ name: "RangeError", message: "root", code: "EBAD", retry: true });
  expect(everyOutput(help(e, "more"))).toEqual(everyOutput(help(original, "more")));

  const [{ span: place }] = deserialize(stored()).must().labels;
  expect([place.source.text.slice(place.start, place.end), position(place.source, place.start)]).toEqual([
    "50",
    { line: 50, column: 6 },
  ]);
  expect(span(place.source, { line: 50, column: 6 }).start).toBe(place.start);
});

test("reviveResult gives back what toJSON wrote", () => {
  const crossed = (result) => reviveResult(JSON.parse(JSON.stringify(result)));
  for (const result of [ok({ a: 1 }), ok(undefined), err("text"), err(undefined)])
    expect(crossed(result)).toEqual(result);
  expect(formatDiagnostic(crossed(err(labelled)).error)).toBe(formatDiagnostic(labelled));
  expect((crossed(collect([err(labelled)])).error as unknown[])[0]).toBeFault({ message: "bad" });
  for (const data of [null, 5, {}, { ok: 1 }, { ok: true, other: 1 }, { ok: false, error: { faultline: 1 } }])
    expect(reviveResult(data)).toBeFault("Invalid");
});

test.each<[string, (data) => unknown, RegExp]>([
  ["other data", () => [], /not a serialized Fault/],
  ["text that is no JSON", () => "{", /not a serialized Fault/],
  ["a newer version", (data) => ({ ...data, faultline: 2 }), /version 2, newer than version 1/],
  ["a wrong type", (data) => ({ ...data, chain: [{ helps: [5] }] }), /`chain.0.helps.0` must be a string/],
  ["a missing field", (data) => ({ ...data, chain: undefined }), /lacks `chain`/],
  ["an empty chain", (data) => ({ ...data, chain: [] }), /empty `chain`/],
  ["a span without its source", (data) => ({ ...data, sources: [] }), /source that is not there/],
  ["a cycle", (data) => ((data.details.self = data), data), /nested too deep: over 64/],
  [
    "too many values",
    (data) => ({ ...data, details: { list: new Array(2 ** 32 - 1) } }),
    /too large: over 2000000 values/,
  ],
  ["too many characters", (data) => ({ ...data, message: "x".repeat(33e6) }), /too large: over 32000000 characters/],
  ["too many links", (data) => ({ ...data, chain: new Array(1001).fill({}) }), /over 1000 items/],
  [
    "a getter that throws",
    (data) => Object.defineProperty(data, "kind", { get: () => err(1).must() }),
    /reading the data threw/,
  ],
])("%s is Invalid, and the cause is named", (_name, spoil, message) => {
  expect(deserialize(spoil(stored()))).toBeFault({ kind: "Invalid", message });
});

test("__proto__ is plain data, and keys that a log store added are dropped", () => {
  const e = deserialize(
    JSON.parse(
      '{"faultline":1,"level":50,"__proto__":{},"kind":"K","message":"m","details":{},"frames":[],"chain":[{"kind":"K","message":"m","details":{"__proto__":{"polluted":1}}}]}',
    ),
  ).must();
  expect([Object.keys(e.details), (e.details as any).polluted, ({} as any).polluted]).toEqual([
    ["__proto__"],
    undefined,
    undefined,
  ]);
  expect(Object.keys(serialize(e))).toEqual(["faultline", "kind", "message", "details", "frames", "chain"]);
});

// These files are what users have stored. Every later release must open them: add files, and never change one.
const FIXTURES = join(__dirname, "../wire/version-1");

test.each(readdirSync(FIXTURES).filter((name) => name.endsWith(".json")))("version 1: %s opens whole", (name) => {
  const data = JSON.parse(readFileSync(join(FIXTURES, name), "utf8"));
  const e = "ok" in data ? reviveResult(data).error : deserialize(data).must();
  const printed = `${formatDiagnostic(e, { details: true, trace: true })}\n\n${formatSnippet(e)}\n`;
  expect(printed).toBe(readFileSync(join(FIXTURES, name.replace(".json", ".txt")), "utf8"));
  expect(serialize(e)).toEqual(data.error ?? data);
});
