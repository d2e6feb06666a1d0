import { deserialize, fault, propagate, serialize, source, span, toFault, wrap } from "faultline";
import { formatDiagnostic, formatJson } from "faultline/format";
import { collector, createReporter } from "faultline/node";
import { inspect } from "node:util";
import { everyOutput, TEXT_FORMATS, UNSAFE } from "../../support/formats.js";
import { AWKWARD, HUGE, placesFor } from "../../support/hard-values.js";
import { output } from "../../support/process.js";

const snapshotOf = (value) => wrap(() => inspect(value, { showHidden: true, customInspect: false, depth: 2 })).or("");

describe.each(Object.entries(AWKWARD))("%s", (_name, [make, shows]) => {
  test("is described as an error, a cause and a detail, and is not changed", () => {
    const value = make();
    const before = snapshotOf(value);
    const { error, cause, detail } = placesFor(value);
    const writer = collector();
    createReporter({ writer }).report(detail);
    const outputs = everyOutput(error);
    const texts = [
      ...Object.keys(TEXT_FORMATS).map((name) => outputs[name]),
      outputs.json,
      toFault(error).message,
      inspect(toFault(error)),
      ...(value === undefined ? [] : [writer.message, TEXT_FORMATS.diagnostic(cause), inspect(cause)]),
    ];
    for (const text of texts) expect(text).toContain(shows);
    for (const e of [error, cause, detail]) {
      expect(JSON.stringify(everyOutput(e))).not.toContain("[object Object]");
      expect(everyOutput(deserialize(formatJson(e)).must())).toEqual(everyOutput(e));
    }
    expect(snapshotOf(value)).toBe(before);
    expect(({} as any).polluted).toBeUndefined();
  });
});

test("every huge value prints in every format within a small heap, and can be read back", () => {
  const report = JSON.parse(
    output(process.execPath, [
      "--max-old-space-size=256",
      "--single-threaded-gc",
      "--import",
      "tsx",
      "__tests__/support/print-huge.ts",
    ]),
  );
  expect(Object.keys(report)).toEqual(Object.keys(HUGE));
  expect(Object.entries<any>(report).filter(([, { length, isReadBack }]) => !isReadBack || length > 4e7)).toEqual([]);
}, 240_000);

test("a foreign error's name is kept", () => {
  for (const [name, key] of [
    ["RangeError", "an Error from another realm"],
    ["AbortError", "a DOMException"],
  ]) {
    const e = AWKWARD[key][0]();
    expect([serialize(e).chain[0].name, formatDiagnostic(e)]).toEqual([name, expect.stringContaining(name)]);
  }
});

test("a cycle is marked, and a repeat is not", () => {
  const twice = { n: 1 };
  const loop: any = { twice };
  loop.self = loop;
  expect(serialize(fault("x", { details: { loop, twice } })).details).toEqual({
    loop: { twice, self: "[circular]" },
    twice,
  });
  expect(TEXT_FORMATS.brief(AWKWARD["a cause cycle"][0]())).toBe("ERROR: own text: [circular]");
});

test("a getter that throws in the details themselves costs only its own key", () => {
  const details = AWKWARD["a getter that throws"][0]() as object;
  expect(fault("x", { details }).details).toEqual({ fine: "kept", bad: "[unreadable]" });
});

test("a list, Set or Map is read without its own iterator, which might use it up", () => {
  const calls: unknown[] = [];
  const values = [[1], new Set([2]), new Map([[3, 4]])].map((items) =>
    Object.defineProperty(items, Symbol.iterator, { value: () => (calls.push(items), [].values()) }),
  );
  expect(serialize(fault("x", { details: { values } })).details).toEqual({ values: [[1], [2], [[3, 4]]] });
  expect(calls).toHaveLength(0);
});

test("a given location with a line that cannot be one is stored as 0", () => {
  const location = { file: "a.ts", line: -1, column: NaN };
  expect(serialize(fault("x", { location })).chain[0].location).toEqual({ file: "a.ts", line: 0, column: 0 });
});

test("a message falls back to the name when an error's list of errors throws", () => {
  class Broken extends Array {
    map(): never {
      throw new Error("from map");
    }
  }
  expect(toFault(Object.assign(new RangeError(), { errors: Broken.of("inner") })).message).toBe("RangeError");
});

test("what is left out is marked", () => {
  const details = {
    list: new Array(250).fill(0),
    text: "x".repeat(10_500),
    bytes: Buffer.alloc(1e7),
    deep: HUGE["100,000 levels of nesting"](),
  };
  const described: any = serialize(fault("x", { details })).details;
  expect(described.list.slice(99)).toEqual([0, "… 150 more"]);
  expect(described.text.slice(9999)).toBe("x… 500 more characters");
  expect(described.bytes).toBe("[Buffer(10000000) 0 0 0 0 0 0 0 0 …]");
  expect(JSON.stringify(described.deep)).toBe(`${'{"inner":'.repeat(13)}"[too deep]"${"}".repeat(13)}`);
});

test("the budget has room for 3,000 related errors, or 10,000 labels", () => {
  const file = source("let x = 1;\n".repeat(10_000));
  const labels = Array.from({ length: 10_000 }, (_, line) => ({ span: span(file, line * 11) }));
  expect(serialize(fault("x", { labels })).chain[0].labels!.filter((label) => label.span)).toHaveLength(10_000);
  expect(serialize(fault("x", { related: new Array(3000).fill("last") })).chain[0].related![2999].message).toBe("last");
});

test("a long chain folds its middle and says how many", () => {
  const e = HUGE["10,000 Fault causes"]();
  for (const name of ["diagnostic", "snippet", "table", "trace", "brief", "located", "flat"]) {
    expect(TEXT_FORMATS[name](e)).toMatch(/… 9901 more causes[^]*root/);
  }
  expect(serialize(e).chain[50]).toEqual({ omitted: 9901 });
});

test("only a foreign error's primitive fields are copied", () => {
  const request = { headers: { Authorization: "Bearer token" } };
  const error = Object.assign(new Error("failed"), { status: 401, request, toJSON: () => request });
  for (const e of [...Object.values(placesFor(error)), { message: "failed", status: 401, request }]) {
    const text = JSON.stringify([everyOutput(e), inspect(toFault(e))]);
    expect(text).toContain("401");
    expect(text).not.toContain("token");
  }
});

test("control characters are made visible wherever they stand", () => {
  const text = "a\x1b[2J\x07\x9b\u202e\r";
  const labels = [{ span: span(source(text, text), 0, 3), text, primary: true }];
  const inner = Object.assign(new Error(text), { name: text, code: text });
  const location = { file: text, fn: text, line: 1, column: 1 };
  const init = {
    op: text,
    category: text,
    reason: text,
    url: text,
    code: text,
    notes: [text],
    helps: [text],
    details: { [text]: text },
    labels,
    location,
  };
  const e = propagate(fault(text, { ...init, cause: inner, related: [text] }));
  const { problem: _problem, sarif: _sarif, lsp: _lsp, ...printed } = everyOutput(e);
  for (const each of [...Object.values(printed), e.stack]) expect(each).not.toMatch(UNSAFE);
  expect(printed.plain).toBe("#: # (at #:1:1)".replaceAll("#", "a␛[2J␇\\u009b\\u202e␍"));
  expect(JSON.parse(printed.json).message).toBe(text);
});
