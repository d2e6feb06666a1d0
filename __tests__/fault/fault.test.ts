import * as faultline from "faultline";
import {
  amend,
  causes,
  defineFault,
  fault,
  findCause,
  help,
  helpIf,
  isFault,
  matchFault,
  note,
  propagate,
  relate,
} from "faultline";
import { rootCause, secret, serialize, source, span, suggest, toFault, wrap } from "faultline";
import { readFileSync } from "node:fs";
import { inspect } from "node:util";
import { boom } from "../support/async.js";
import { everyOutput } from "../support/formats.js";
import { script } from "../support/process.js";

const place = span(source("abc"), 1);

describe("fault", () => {
  const init = {
    reason: "why",
    op: "Op",
    category: "CAT",
    code: 404,
    severity: "warning",
    details: { a: 1 },
    notes: ["n"],
    helps: ["h"],
    labels: [{ span: place }],
    cause: "root",
    related: ["other"],
    status: 400,
    url: "https://example.com/e",
    trace: false,
    location: { file: "a.ts", line: 1, column: 2 },
  } as const;

  test("is an Error that reads every field back", () => {
    const e = fault("text", init);
    expect(e).toBeInstanceOf(Error);
    expect(Object.prototype.toString.call(e)).toBe("[object Error]");
    expect(e).toBeFault({ ...init, kind: "Fault", message: "text", own: { ...init, message: "text" } });
    expect(fault("bare")).toBeFault({
      severity: "error",
      details: {},
      notes: [],
      related: [],
      op: undefined,
      cause: undefined,
    });
  });

  test("falls back to its cause's fields, and merges details with the outer link winning", () => {
    const outer = propagate(fault("inner", { ...init, details: { a: 1, b: 1 } }), { details: { b: 2 } });
    expect(outer).toBeFault({
      message: "inner",
      op: "Op",
      category: "CAT",
      code: 404,
      status: 400,
      url: init.url,
      reason: undefined,
      notes: [],
    });
    expect(outer.details).toEqual({ a: 1, b: 2 });
    expect([outer.own.message, outer.own.details]).toEqual([undefined, { b: 2 }]);
  });

  test("is not changed through what it was given, its lists or `own`", () => {
    const given = { details: { a: 1 }, notes: ["n"] };
    const e: any = fault("text", given);
    const before = serialize(e);
    given.details.a = 2;
    given.notes.push("more");

    for (const change of [() => e.notes.push("x"), () => (e.own.op = "x"), () => (e.own.details.a = 4)]) {
      expect(change).toThrow(/extensible|read only/);
    }
    expect(serialize(e)).toEqual(before);
  });

  test("takes a system error's code and details, but no foreign status", () => {
    const { error } = wrap(() => readFileSync("/no/such/file"));
    expect([error!.code, error!.details]).toEqual(["ENOENT", { errno: -2, syscall: "open", path: "/no/such/file" }]);
    expect(toFault(Object.assign(new Error("upstream"), { status: 404, url: "x" }))).toBeFault({
      status: undefined,
      url: undefined,
    });
  });

  test.each([
    () => fault(new Error("x") as any),
    () => fault("x", { notes: "one" as any }),
    () => note(fault("x"), 5 as any),
    () => faultline.at(fault("x"), { start: 1 } as any),
    () => suggest(fault("x"), "a", "abc"),
    () => defineFault(""),
    () => findCause(fault("x"), 5 as any),
    () => matchFault(fault("x"), {} as any),
  ])("misuse says what to write: %s", (misuse) => {
    expect(misuse).toThrow(TypeError);
    expect(misuse).toThrow("write ");
  });
});

test("propagate, toFault and isFault", () => {
  const e = defineFault("Mine")();
  expect([propagate(null), propagate(undefined)]).toEqual([null, undefined]);
  expect([propagate(e).kind, propagate(0).kind, toFault(null).kind, toFault(null).message]).toEqual([
    "Mine",
    "Caught",
    "Caught",
    "null",
  ]);
  expect(toFault(e)).toBe(e);
  expect([isFault(e), isFault(e, "Mine"), isFault(e, "Other"), isFault(new Error()), isFault({ ...e })]).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});

describe("enriching", () => {
  const base = fault("text", { op: "Old", code: 1, details: { a: 1 }, notes: ["first"], cause: "root" });

  test("gives a copy of the same link, and leaves its input as it was", () => {
    const before = serialize(base);
    const steps = [
      (e) => amend(e, { op: "New", code: undefined, details: { b: 2 }, notes: ["second"] }),
      (e) => note(e, "third"),
      (e) => faultline.noteAt(e, place, "fourth"),
      (e) => help(e, "one"),
      (e) => helpIf(e, (f) => f.op === "New", "two"),
      (e) => helpIf(e, false, "never"),
      (e) => faultline.at(e, place, "here"),
      (e) => faultline.label(e, place),
      (e) => relate(e, "a", "b"),
    ];
    expect(steps.reduce((e, step) => step(e), base)).toBeFault({
      op: "New",
      code: 1,
      details: { a: 1, b: 2 },
      cause: "root",
      location: base.location,
      helps: ["one", "two"],
      related: ["a", "b"],
      notes: ["first", "second", "third", { span: place, text: "fourth" }],
      labels: [
        { span: place, text: "here", primary: true },
        { span: place, primary: false },
      ],
    });
    expect(serialize(base)).toEqual(before);
  });

  test("makes a Fault of any other value first", () => {
    expect(note("text", "n")).toBeFault({ kind: "Caught", cause: "text", notes: ["n"] });
  });

  test.each([
    ["prot", "port"],
    ["PORT", "port"],
    ["hots", "host"],
    ["tiemuot", "timeout"],
    ["port", undefined],
    ["banana", undefined],
    ["x", undefined],
    ["", undefined],
  ])("suggest for %j is %j", (typed, expected) => {
    expect(suggest(base, typed, new Set(["host", "port", "sort", "timeout", "v"])).helps).toEqual(
      expected ? [`did you mean \`${expected}\`?`] : [],
    );
  });

  test("a secret shows in no output", () => {
    const token = secret("hunter2");
    const e = fault(`bad token ${token}`, { details: { token, nested: [{ token }] }, cause: token, related: [token] });
    const text = JSON.stringify([
      everyOutput(e),
      inspect(e),
      e.stack,
      inspect(token, { showHidden: true, customInspect: false }),
      e.details,
    ]);
    expect(text).toContain("[redacted]");
    expect(text).not.toContain("hunter2");
    expect(token.reveal()).toBe("hunter2");
  });
});

describe("inspecting", () => {
  const Inner = defineFault("Inner");
  const root = new RangeError("root");
  const inner = Inner({}, { cause: root });
  const foreign = new TypeError("foreign", { cause: inner });
  const top = fault("top", { cause: foreign });

  test("walks through foreign errors", () => {
    expect([...causes(top)].map((e) => [top, foreign, inner, root].indexOf(e as any))).toEqual([0, 1, 2, 3]);
    expect([rootCause(top), rootCause("alone")]).toEqual([root, "alone"]);
    for (const wanted of [
      "Inner",
      Inner,
      Inner.is,
      function (e) {
        return e === inner;
      },
    ] as any[])
      expect(findCause(top, wanted)).toBe(inner);
    expect([findCause(top, RangeError), findCause(top, SyntaxError), findCause(top, class Other {})]).toEqual([
      root,
      undefined,
      undefined,
    ]);
  });

  test("walks a cycle once, and a long chain to its end", () => {
    const loop: any = new Error("a");
    loop.cause = new Error("b", { cause: loop });
    expect([...causes(loop)]).toHaveLength(2);
    let long = fault("root");
    for (let count = 0; count < 50_000; count++) long = propagate(long, { trace: false });
    expect([(rootCause(long) as Error).message, long.message]).toEqual(["root", "root"]);
  });
});

describe("kinds", () => {
  const NotFound = defineFault("NotFound", {
    status: 404,
    helps: ["look again"],
    message: (d: { id: string }) => `no user ${d.id}`,
  });

  test("carry their defaults and details through propagate", () => {
    const e = propagate(NotFound({ id: "7" }, { cause: "db", helps: ["or not"] }));
    expect(e).toBeFault({ kind: "NotFound", status: 404, message: "no user 7", details: { id: "7" } });
    expect(e.cause).toBeFault({ cause: "db", helps: ["look again", "or not"] });
    expect([NotFound.is(e), NotFound.is(fault("x")), NotFound.kind]).toEqual([true, false, "NotFound"]);
    expect(defineFault("Broken", { message: boom })().message).toBe("Broken");
  });

  test("matchFault picks a handler by kind, else _", () => {
    const handlers = { NotFound: (f) => f.details.id, _: () => "other" };
    const errors: unknown[] = [NotFound({ id: "7" }), fault("x"), defineFault("toString")(), "text"];
    expect(errors.map((e) => matchFault(e, handlers))).toEqual(["7", "other", "other", "other"]);
  });
});

test.each([
  ["console.log", "console.error(e)"],
  ["an uncaught must()", "err(e).must()"],
  ["an unhandled must()", "wrap(Promise.resolve()).then(() => err(e)).must()"],
  ["an unhandled must() without a trace", "wrap(Promise.resolve()).then(() => err(amend(e, { trace: false }))).must()"],
])("%s shows the message, the context and the causes, and no request header", (_name, code) => {
  const { stderr } = script(`
    const cause = Object.assign(new Error("disk" + " full"), { request: { headers: { authorization: "to" + "ken" } } });
    const e = fault("cannot" + " save", { op: "Sa" + "ve", details: { path: "/a" + "/b" }, cause });
    ${code}`);
  for (const part of ["Fault: cannot save", "Save", "/a/b", "caused by Error: disk full"])
    expect(stderr).toContain(part);
  expect(stderr).not.toContain("token");
});

test("a kind's reason and helps may be made from its details, and a throw in one loses nothing else", () => {
  const Missing = defineFault("Missing", {
    message: "not found",
    reason: (d: { id: number }) => `row ${d.id} is gone`,
    helps: (d) => [`restore row ${d.id}`],
  });
  expect(Missing({ id: 7 }, { helps: ["or skip it"] })).toBeFault({
    reason: "row 7 is gone",
    helps: ["restore row 7", "or skip it"],
  });
  const fail = (): never => {
    throw new Error("in the definition");
  };
  expect(defineFault("Odd", { message: "kept", reason: fail, helps: fail })()).toBeFault({
    message: "kept",
    reason: undefined,
    helps: [],
  });
});

test("text too long to be a mistyped name gets no suggestion", () => {
  const helpsFor = (length: number) => suggest(fault("x"), "a".repeat(length), [`${"a".repeat(length - 1)}b`]).helps;
  expect([helpsFor(200).length, helpsFor(201).length]).toEqual([1, 0]);
});

test("console.log drops a cause's message only where the message above quotes it", () => {
  expect(inspect(fault("cannot save order 4040", { cause: 404 }))).toContain("caused by 404");
  expect(inspect(fault("cannot save: disk full", { cause: "disk full" }))).not.toContain("caused by");
});

test("instanceof tests for a kind", () => {
  const NotFound = defineFault("NotFound");
  const values = [NotFound(), propagate(NotFound(), "x"), fault("x"), new Error("x"), undefined];
  expect(values.map((value) => value instanceof NotFound)).toEqual([true, true, false, false, false]);
});

test("an Error that a kind is given in place of its details, or as their `cause`, is the cause", () => {
  const DbDown = defineFault("DbDown");
  const [cause, other] = [new Error("refused"), new Error("other")];
  expect(DbDown(cause).cause).toBe(cause);
  expect(DbDown({ cause })).toMatchObject({ cause, details: { cause } });
  expect(DbDown({ cause }, { cause: other }).cause).toBe(other);
  expect(DbDown({ cause: "the weather" })).not.toHaveProperty("cause");
});
