import {
  amend,
  defineFault,
  deserialize,
  err,
  fault,
  isFault,
  note,
  propagate,
  relate,
  serialize,
  source,
  span,
} from "faultline";
import { formatBrief, formatDiagnostic, toProblem } from "faultline/format";
import { inspect, types } from "node:util";
import { everyOutput } from "../support/formats.js";
import { script } from "../support/process.js";

const NotFound = defineFault("NotFound", { message: (d: { id: string }) => `no user ${d.id}` });

test.each([true, false])("with trace: %s it is a native Error, whose fields are own data", (trace) => {
  const labels = [{ span: span(source("a whole file"), 0) }];
  const e = propagate(fault("x", { trace, op: "Op", status: 404, details: { a: 1 }, labels }), { trace, code: 7 });
  expect(types.isNativeError(e)).toBe(true);
  expect({ ...e }).toStrictEqual({ kind: "Fault", details: { a: 1 }, op: "Op", code: 7, status: 404 });
  expect(Object.keys(fault("x", { trace }))).toEqual(["kind", "details"]);
  const descriptors = Object.values(Object.getOwnPropertyDescriptors(e));
  expect(descriptors.filter((each) => !each.configurable || !(each.writable || each.set))).toEqual([]);
});

describe("a write", () => {
  test("takes effect on every field, and leaves `own` as it was", () => {
    const e = fault("text", { cause: new Error("x") });
    const written = {
      message: "m",
      name: "n",
      stack: "s",
      cause: "c",
      kind: "K",
      status: 400,
      notes: ["n"],
      details: { a: 1 },
    };
    Object.assign(e, written);
    for (const [key, value] of Object.entries(written)) expect([key, e[key]]).toEqual([key, value]);
    expect([e.own.message, Object.isFrozen(e.own), isFault(e, "K")]).toEqual(["text", true, true]);
  });

  test("shows in the formats, in a copy, under a new link, and on a deserialized Fault", () => {
    for (const e of [fault("old"), deserialize(serialize(fault("old"))).must()]) {
      Object.assign(e, { message: "new", status: 400 });
      for (const each of [e, note(e, "n"), propagate(e)])
        expect(toProblem(each)).toMatchObject({ status: 400, detail: "new" });
    }
  });

  test("of a host's own field is kept by toJSON, described as a detail is, and ignored by deserialize", () => {
    const e = Object.assign(fault("x"), { level: "error", count: 1n, chain: "theirs", sources: "theirs" });
    expect(e.toJSON()).toEqual({ ...serialize(e), level: "error", count: "1n" });
    expect(deserialize(JSON.stringify(e)).must().toJSON()).toEqual(serialize(e));
  });
});

test.each<[string, (e: object) => any]>([
  ["its prototype alone", (e) => Object.create(Object.getPrototypeOf(e))],
  ["its enumerable fields", (e) => Object.assign(Object.create(Object.getPrototypeOf(e)), e)],
  ["its descriptors", (e) => Object.create(Object.getPrototypeOf(e), Object.getOwnPropertyDescriptors(e))],
  ["it as a prototype", (e) => Object.create(e)],
  ["a Proxy", (e) => new Proxy(e, {})],
])("a copy with %s can be read, printed and written to", (_name, copyOf) => {
  const e = fault("text", { cause: new Error("x"), notes: ["n"] });
  const copy = copyOf(e);
  const keys = [e, Object.getPrototypeOf(e)].flatMap((each) => Object.getOwnPropertyNames(each));
  const text = inspect([keys.map((key) => copy[key]), copy, JSON.stringify(copy), String(copy), everyOutput(copy)]);
  expect(text).not.toContain("[unreadable]");
  copy.reason = "written";
  expect(copy.reason).toBe("written");
});

describe("stack", () => {
  function low() {
    return NotFound({ id: "7" }, { details: { password: "hunter2" }, cause: new RangeError("root") });
  }
  function top() {
    return relate(err(low()).context("cannot start").error!, "another");
  }

  test("holds kinds, messages, causes and frames, with the link's own line first, and no details", () => {
    const { stack } = top();
    expect(stack.split("\n").filter((line) => !line.startsWith("    at "))).toEqual([
      "NotFound: cannot start",
      "related: another",
      "caused by NotFound: no user 7",
      "caused by RangeError: root",
    ]);
    expect(stack).toMatch(/^.*\n {4}at top \(.*native\.test\.ts:\d+:\d+\)\n[^]*no user 7\n {4}at low /);
    expect(stack).not.toContain("hunter2");
  });

  test("is one line with no trace, and starts at a given location", () => {
    expect(fault("x", { trace: false }).stack).toBe("Fault: x");
    expect(fault("\x1b", { trace: false }).stack).toBe("Fault: ␛");
    expect(fault("x", { location: { file: "a.ts", line: 1, column: 2 } }).stack).toBe("Fault: x\n    at a.ts:1:2");
  });
});

test("an error in place of the fields is the cause", () => {
  for (const cause of [Object.assign(new Error("root"), { status: 401 }), fault("root")]) {
    for (const e of [fault("outer", cause), NotFound({ id: "7" }, cause)]) {
      expect(e.cause).toBe(cause);
      expect(e.status).toBeUndefined();
    }
  }
});

test("a kind's own detail outranks an outer link's, which still prints", () => {
  const e = propagate(propagate(NotFound({ id: "7" }), { message: "outer", details: { id: 1, more: 2 } }));
  const revived = deserialize(serialize(e)).must();
  for (const each of [e, serialize(e), revived, propagate(revived, { details: { id: 3 } }), amend(e, { op: "Op" })]) {
    expect(each.details).toEqual({ id: "7", more: 2 });
  }
  expect(formatDiagnostic(e, { details: true })).toMatch(/outer\n.*id: 1[^]*no user 7\n.*id: 7/);
  const nested = NotFound({ id: "new" }, { cause: e });
  expect([nested.details.id, deserialize(serialize(nested)).must().details.id]).toEqual(["new", "new"]);
  expect(fault("another kind", { cause: e, details: { id: 1 } }).details.id).toBe(1);
});

test("undefined in a record is left out", () => {
  const details = { a: undefined, b: { c: undefined }, d: [undefined] };
  expect(serialize(fault("x", { details })).details).toStrictEqual({ b: {}, d: ["undefined"] });
});

test("10,000 links, each with a detail of its own, copy only a few of them", () => {
  let e = fault("root");
  let copied = 0;
  for (let n = 0; n < 10_000; n++) {
    e = propagate(e, { details: { [`key${n}`]: n }, trace: false });
    copied += Object.keys(Object.getOwnPropertyDescriptor(e, "details")!.value ?? {}).length;
  }
  expect(copied).toBeLessThan(10_000);
  expect([Object.keys(e), Object.keys(e.details).length, e.details.key0]).toEqual([["kind", "details"], 10_000, 0]);
  expect(e.details).toBe(e.details);
  expect(formatBrief(e)).toContain("root");
});

test("making a Fault over any value never throws, with frozen intrinsics too", () => {
  const { stdout, stderr } = script(
    `const { AWKWARD } = await import("./__tests__/support/hard-values.ts");
    const values = Object.values(AWKWARD).map(([make]) => make());
    Object.freeze(Error);
    console.log(values.every((cause) => [core.toFault(cause), core.fault("x", { cause, trace: false })].every((e) => e.stack && e.details)));`,
    { flags: ["--import", "tsx"] },
  );
  expect(stderr + stdout).toBe("true\n");
});
