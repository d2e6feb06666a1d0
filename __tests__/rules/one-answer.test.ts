// One Fault gives one answer: live, serialized, deserialized, printed and public, its fields are the same.
import fc from "fast-check";
import { amend, defineFault, deserialize, err, fault, propagate, serialize, toPublic, validate } from "faultline";
import { formatBrief, formatDiagnostic, formatTable, toProblem, toSarif } from "faultline/format";
import { toHttpError } from "faultline/http";
import { z } from "zod";
import { everyOutput } from "../support/formats.js";

const NotFound = defineFault("NotFound", { message: "not found" });
const Invalid = defineFault("Invalid");
const stored = (e: unknown) => deserialize(JSON.stringify(serialize(e))).must();
const PLAIN = ["op", "category", "code", "status", "url", "publicMessage"] as const;
const MANY = Object.fromEntries(Array.from({ length: 120 }, (_, n) => [`filler${n}`, n]));

const fields = fc.record(
  {
    message: fc.constantFrom("cannot load", "cannot save", "cannot start"),
    op: fc.constantFrom("Load", "Save", ""),
    category: fc.constantFrom("IO", "DB"),
    code: fc.constantFrom<string | number>(0, 7, "EBAD"),
    status: fc.constantFrom(400, 404, 503),
    url: fc.constantFrom("https://example.com/a", "https://example.com/b"),
    publicMessage: fc.constantFrom("Try later.", "No."),
    severity: fc.constantFrom("error", "warning", "info"),
    expose: fc.subarray(["id", "name", "path"]),
    headers: fc.dictionary(fc.constantFrom("Retry-After", "x-id"), fc.constantFrom<string | number>(5, "a", "a\nb")),
    details: fc
      .tuple(fc.dictionary(fc.constantFrom("id", "name", "path"), fc.option(fc.nat(9), { nil: undefined })), fc.nat(9))
      .map(([few, roll]) => (roll === 0 ? { ...MANY, ...few } : { ...few })),
  },
  { requiredKeys: [] },
);

/** Each way to put a link over a cause, or to change the outermost one. */
const STEPS: Record<string, (cause: any, init: any) => unknown> = {
  fault: (cause, { message = "failed", ...init }) => fault(message, { ...init, cause }),
  kind: (cause, { details, ...init }) => NotFound(details, { ...init, cause }),
  "same kind as a check": (cause, { details, ...init }) => Invalid(details, { ...init, cause }),
  context: (cause, init) => propagate(cause, init),
  "many contexts": (cause, init) =>
    propagate(
      Array.from({ length: 55 }).reduce((e) => propagate(e), propagate(cause, init)),
      "far above",
    ),
  amend: (cause, init) => amend(cause, init),
  stored: (cause) => stored(cause),
  foreign: (cause) => new Error("foreign", { cause }),
  system: (cause) => Object.assign(new Error("no file", { cause }), { code: "ENOENT", path: "a.txt" }),
};

const anyError = fc
  .tuple(
    fc.constantFrom<() => unknown>(
      () => "text",
      () => NotFound({ id: 1 }),
      () => validate(z.object({ port: z.number() }), {}).error,
      () => [NotFound({ id: 1 }, { status: 404 }), fault("too long", { status: 422 })],
    ),
    fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fields), { maxLength: 6 }),
  )
  .map(([root, steps]) => propagate(steps.reduce((e, [name, init]) => STEPS[name](e, init), root())) as any);

const valuesOf = (e) => [e.kind, e.message, e.severity, { ...e.details }, ...PLAIN.map((key) => e[key])];
const publicFormsOf = (e) => [
  toPublic(err(e)),
  toHttpError(e).headers,
  toProblem(e),
  toProblem(e, { expose: ["id", "path"] }),
];

test("live, serialized, deserialized, printed and public values agree", () => {
  const property = fc.property(anyError, (e) => {
    const { kind, message, op, category, code, status, url, details } = e;
    const { faultline: _version, chain, frames: _frames, ...summary } = serialize(e);
    expect(summary).toEqual({ kind, message, op, category, code, status, url, details });

    // A link over the deserialized Fault works its fields out again, and cannot lean on the stored summary.
    for (const copy of [stored(e), propagate(stored(e))]) {
      expect(valuesOf(copy)).toEqual(valuesOf(e));
      expect(publicFormsOf(copy)).toEqual(publicFormsOf(e));
    }
    // The entry for the middle of a long list does not say which of its details were the kind's.
    const late = { details: chain.length > 100 ? {} : { id: "late" } };
    expect(propagate(stored(e), late).details).toEqual(propagate(e, late).details);

    expect(formatBrief(e).split(":")[0]).toBe(e.severity.toUpperCase());
    expect(/^id +(.*),$/m.exec(formatTable(e))?.[1]).toBe(details.id?.toString());
    expect(toProblem(e, { expose: ["id"] }).id).toBe(details.id);
    if (status) expect(toProblem(e).status).toBe(status);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test("many details below a link change none of its own", () => {
  const steps = fc.array(fc.tuple(fc.constantFrom("fault", "kind", "context", "amend", "system"), fields));
  const property = fc.property(steps, (all) => {
    const [few, many] = [{}, MANY].map((details) =>
      propagate(all.reduce((e, [name, init]) => STEPS[name](e, init), fault("root", { details }) as unknown)),
    );
    expect(many.details).toEqual({ ...MANY, ...few.details });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([{}, MANY])("a kind's detail outranks that of its context, also under another Fault", (more) => {
  const context = propagate(NotFound({ id: 1, ...more }), { details: { id: 2 } });
  const e = fault("outer", { cause: context });
  expect([e, serialize(e), stored(e)].map((each) => each.details.id)).toEqual([1, 1, 1]);
  expect(formatTable(e)).toMatch(/^id +1,$/m);
  expect(formatDiagnostic(e, { details: true }).match(/= id: .*/g)).toEqual(["= id: 1"]);
});

test("storing a Fault does not show a client the issues of its cause", () => {
  const e = Invalid({}, { status: 400, cause: validate(z.string(), 1).error });
  expect([e, stored(e), stored(stored(e))].map((each) => toProblem(each).errors)).toEqual(new Array(3).fill(undefined));
});

test("a detail that a host blanks stays blank under any later link", () => {
  const inner = propagate(NotFound({ id: "private" }));
  Object.assign(inner.details, { id: "[blank]" });
  const e = propagate(inner, { details: { id: 2 } });
  expect([e.details.id, serialize(e).details.id]).toEqual(["[blank]", "[blank]"]);
  expect(JSON.stringify(everyOutput(e))).not.toContain("private");
});

test.each([true, false])("with trace: %s, a new message shows in the stack", (trace) => {
  expect(Object.assign(fault("old", { trace }), { message: "new" }).stack).toMatch(/^Fault: new/);
});

test("data from before links said whether they are context reads as its summary says", () => {
  const withoutRoles = (e) => JSON.stringify(serialize(e), (key, value) => (key === "isContext" ? undefined : value));
  const context = propagate(NotFound({ id: 1 }), { details: { id: 2 } });
  const nested = NotFound({ id: 3 }, { cause: context });
  const errors = [context, nested, fault("outer", { cause: context }), fault("outer", { cause: nested })];
  expect(errors.map((e) => deserialize(withoutRoles(e)).must().details.id)).toEqual([1, 3, 1, 3]);
});

test("an exposed detail that is undefined is not filled in from the cause", () => {
  const cause = Object.assign(new Error("no file"), { code: "ENOENT", path: "/private" });
  const e = NotFound({ path: undefined }, { status: 404, expose: ["path"], cause });
  for (const each of [e, stored(e)]) expect(JSON.stringify(publicFormsOf(each))).not.toContain("/private");
});

test("what a host writes or deletes reaches a later link, and `false` from `&&` counts as not given", () => {
  const e: any = fault("a", { status: 404, code: "X" });
  delete e.code;
  expect(propagate(e).code).toBe(undefined);
  const late = Object.assign(fault("a"), { cause: fault("b", { publicMessage: "Try later." }) });
  expect(late.publicMessage).toBe("Try later.");
  expect(toProblem(propagate(late, { publicMessage: false as any })).detail).toBe("Try later.");
});

test("neither bulky details nor many related errors push the other out", () => {
  const bulk = Object.fromEntries(Array.from({ length: 900 }, (_, n) => [n, "x".repeat(10_000)]));
  const related = serialize(fault("a", { related: ["b", "c"], cause: fault("root", { details: bulk }) })).chain[0]
    .related;
  expect(related!.map(({ message }) => message)).toEqual(["b", "c"]);
  const cause = fault("root", { helps: ["kept"] });
  expect(serialize(fault("a", { related: new Array(9000).fill("b"), cause })).chain[1].helps).toEqual(["kept"]);
});

test("a tool gets a finding for each of 10,000 errors inside another", () => {
  const errors = Array.from({ length: 10_000 }, (_, n) => `error ${n}`);
  for (const e of [new AggregateError(errors), propagate(errors, "cannot check")])
    expect(toSarif(e, { tool: "test" }).runs[0].results).toHaveLength(10_001);
});
