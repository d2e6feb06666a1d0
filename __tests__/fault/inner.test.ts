import { type } from "arktype";
import { transformSync } from "esbuild";
import {
  at,
  causes,
  collect,
  deserialize,
  err,
  fault,
  findCause,
  note,
  propagate,
  relate,
  rootCause,
  serialize,
  source,
  span,
  toFault,
  wrap,
} from "faultline";
import { formatDiagnostic, formatGithub, formatJson, toLsp } from "faultline/format";
import { inspect } from "node:util";
import ts from "typescript";
import * as v from "valibot";
import VError from "verror";
import { z } from "zod";
import { everyOutput, lines } from "../support/formats.js";

/** Every output that shows causes. A problem shows none, and `formatPlain` only the outermost message. */
function expectEverywhere(e: unknown, parts: string[]) {
  for (const each of [e, toFault(e), propagate(e, "outer")]) {
    const { problem: _problem, plain: _plain, ...outputs } = everyOutput(each);
    for (const [name, text] of Object.entries({ ...outputs, stack: toFault(each).stack })) {
      expect([name, parts.filter((part) => !text.includes(part))]).toEqual([name, []]);
      if (!["json", "sarif", "lsp"].includes(name)) expect(text).not.toMatch(/\[\s*\{/);
    }
    expect(everyOutput(deserialize(formatJson(each)).must())).toEqual(everyOutput(each));
  }
}

describe("a list of errors", () => {
  const file = source("one two", "f.txt");
  const [first, second] = [at(fault("first bad"), span(file, 0, 3), "here"), at(fault("second bad"), span(file, 4, 7))];
  const { error: list } = collect([err(first), err(second), err("third bad")]);

  test("shows each error, with its label", () => {
    expectEverywhere(list, ["first bad", "second bad", "third bad"]);
    expect(formatDiagnostic(list)).toBe(list!.map((e) => formatDiagnostic(e)).join("\n\n"));
    expect(formatDiagnostic(propagate(list, "outer"))).toContain(formatDiagnostic(list));
    expect(formatGithub(list)).toBe(list!.map((e) => formatGithub(e)).join("\n"));
    expect(toLsp(list)).toEqual(list!.flatMap((e) => toLsp(e)));
    expect([toLsp([]), formatGithub([])]).toEqual([[], ""]);
  });

  test("shows an item that is a plain object or a number", () => {
    expect(formatDiagnostic([{ type: "db" }, NaN])).toBe('error: {"type":"db"}\n\nerror: NaN');
  });

  test("is searched by findCause, and is a list again after the wire", () => {
    const inner = new RangeError("deep");
    expect(findCause(propagate([first, [new AggregateError([fault("x", { cause: inner })])]]), RangeError)).toBe(inner);
    expect((deserialize(serialize(propagate(list))).must().cause as unknown[])[0]).toBeFault({ message: "first bad" });
    const loop: unknown[] = [];
    loop.push(loop, new Array(2 ** 32 - 1));
    expect(findCause(loop, RangeError)).toBeUndefined();
  });
});

const USING = `{ using resource = { [Symbol.dispose]() { throw new RangeError("cannot close"); } }; throw new TypeError("cannot write"); }`;
test.each([
  ["TypeScript", ts.transpile(USING, { target: ts.ScriptTarget.ES2022 })],
  ["esbuild", transformSync(USING, { target: "es2022" }).code],
])("a SuppressedError from `using`, as %s emits it, shows both errors", (_name, code) => {
  const { error } = wrap(
    () => new Function(code)(),
    (thrown) => thrown,
  );
  expectEverywhere(error, ["cannot close", "cannot write"]);
  expect([findCause(error, RangeError)?.message, findCause(error, TypeError)?.message]).toEqual([
    "cannot close",
    "cannot write",
  ]);
});

test("an error that is both a list's cause and one of its errors is told once", () => {
  const inner = new VError.MultiError([new Error("first one"), new Error("second one")]);
  const e = fault("cannot load", new VError.MultiError([inner, new Error("third one")]));
  for (const text of [formatDiagnostic(e), e.stack, inspect(e), formatGithub(e)]) {
    expect([text.match(/second one/g)?.length, text.match(/third one/g)?.length]).toEqual([1, 1]);
  }
  const labelled = at(fault("labelled"), span(source("x", "a.txt"), 0, 1));
  expect(formatGithub(new VError.MultiError([new Error("unlabelled"), labelled]))).toContain("unlabelled");
});

test("a cause whose message is quoted above it leaves no empty paragraph", () => {
  const quoting = (cause: Error) => fault("cannot load", new Error(`db: ${cause.message}`, { cause }));
  expect(formatDiagnostic(quoting(new AggregateError([new Error("refused")], "all hosts failed")))).toBe(
    lines("error: cannot load", "  --> db: all hosts failed", "", "error: refused"),
  );
  expect(formatDiagnostic(quoting(fault("all hosts failed", { reason: "no route" })))).toBe(
    lines("error: cannot load", "  --> db: all hosts failed", "", "error: all hosts failed", "  --> no route"),
  );
});

test("verror's `cause` and `errors` are methods", () => {
  const root = new RangeError("disk full");
  const e = new VError.WError(new VError(root, "cannot write"), "cannot save");
  expect([[...causes(e)].length, rootCause(e), rootCause(new VError("alone"))]).toEqual([3, root, new Error("alone")]);
  expectEverywhere(e, ["cannot save", "cannot write", "disk full"]);
  expect(formatDiagnostic(new VError.MultiError([root, new Error("no network")]))).toContain("error: no network");
});

test.each([
  ["zod", () => z.object({ name: z.string(), ports: z.array(z.number()) }).parse({ name: 1, ports: [1, "x"] })],
  ["valibot", () => v.parse(v.object({ name: v.string(), ports: v.array(v.number()) }), { name: 1, ports: [1, "x"] })],
  [
    "arktype",
    () => {
      throw type({ name: "string", ports: "number[]" })({ name: 1, ports: [1, "x"] });
    },
  ],
])("what %s throws has a line for each issue, with its path", (_name, parse) => {
  const { error } = wrap(parse);
  expectEverywhere(error!.cause, ["name: ", "ports[1]: "]);
  expect(error!.message).toMatch(/^2 problems\nname: .*\nports\[1\]: .*$/);
});

test("a database error has no empty rows, and an SDK's error keeps its request's id and status", () => {
  const fields = {
    detail: undefined,
    hint: undefined,
    table: "users",
    $metadata: { httpStatusCode: 403, requestId: "r-1", cfId: undefined },
  };
  expect(everyOutput(toFault(Object.assign(new Error("denied"), fields))).table).toContain('"requestId":"r-1"');
  expect(formatDiagnostic(Object.assign(new Error("denied"), fields), { details: true })).toBe(
    lines("error: denied", "   = table: users", '   = $metadata: {"httpStatusCode":403,"requestId":"r-1"}'),
  );
});

test.each(
  [
    { Authorization: "hunter2", accept: "kept" },
    { "set-cookie": ["hunter2"], "X-API-Key": "hunter2", "x-amz-security-token": "hunter2", accept: "kept" },
    new Map([
      ["cookie", "hunter2"],
      ["accept", "kept"],
    ]),
    [
      ["proxy-authorization", "hunter2"],
      ["accept", "kept"],
    ],
    ["Authorization", "hunter2", "Accept", "kept"],
  ].map((headers) => [headers]),
)("credentials in %p are redacted at any depth", (headers) => {
  const thrown = { status: 401, request: { deep: [{ headers }] } };
  for (const e of [thrown, { message: "failed", ...thrown }, fault("x", { details: { thrown } })]) {
    const text = JSON.stringify([everyOutput(e), toFault(e).stack]);
    expect(["hunter2", "kept", "[redacted]"].map((part) => text.includes(part))).toEqual([false, true, true]);
  }
});

test.each([
  ["warning", propagate(at(fault("low", { severity: "warning" }), span(source("x"), 0)), "context")],
  ["warning", propagate(propagate(fault("low", { severity: "warning" }), "context"))],
  ["error", fault("fatal", { cause: fault("low", { severity: "warning" }) })],
])("the severity is %s in every format", (severity, e) => {
  const { diagnostic, snippet, brief, github, sarif, lsp } = everyOutput(e);
  const said = [diagnostic, snippet, brief, github].map((text) => /\w+/.exec(text)![0].toLowerCase());
  const numbered = ["", "error", "warning"][JSON.parse(lsp)[0].severity];
  expect(new Set([...said, e.severity, numbered, JSON.parse(sarif).runs[0].results[0].level])).toEqual(
    new Set([severity]),
  );
});

test("a list that is grown one item at a time keeps its order, and each copy keeps its own", () => {
  const steps = [fault("x")];
  for (let n = 0; n < 20_000; n++) steps.push(relate(steps[n], n));
  const fork = note(relate(steps[150], "other"), "n");
  expect(steps[20_000].related).toEqual(Array.from({ length: 20_000 }, (_, n) => n));
  expect([fork.related.slice(149), steps[151].related.slice(149), fork.notes]).toEqual([
    [149, "other"],
    [149, 150],
    ["n"],
  ]);
  expect([Object.isFrozen(fork.related), fork.own.related]).toEqual([true, fork.related]);
});

test("a foreign error keeps its dates, and the name and message of an Error in a field", () => {
  const originalError = Object.assign(new TypeError("no socket"), { request: { body: "private" } });
  const error = Object.assign(new Error("expired"), { expiredAt: new Date(0), originalError, client: { key: 1 } });
  expect(JSON.parse(JSON.stringify(fault("x", { cause: error }))).chain[1].fields).toEqual({
    expiredAt: "1970-01-01T00:00:00.000Z",
    originalError: { name: "TypeError", message: "no socket" },
  });
});
