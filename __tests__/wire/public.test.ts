import fc from "fast-check";
import {
  collect,
  defineFault,
  deserialize,
  err,
  errAsync,
  fault,
  fromPublic,
  ok,
  propagate,
  secret,
  serialize,
  source,
  span,
  toPublic,
  validate,
} from "faultline";
import { toProblem } from "faultline/format";
import { toResponse } from "faultline/http";
import { z } from "zod";
import { later } from "../support/async.js";
import { script } from "../support/process.js";

const NotFound = defineFault("NotFound", {
  status: 404,
  message: (d: { id: string; table: string }) => `no ${d.id} in ${d.table}`,
  publicMessage: (d) => `No user ${d.id}.`,
  expose: ["id"],
});
const e = propagate(NotFound({ id: "7", table: "users" }), "cannot load");
const PUBLIC = { ok: false, error: { kind: "NotFound", message: "No user 7.", details: { id: "7" } } };

test("the public form holds the kind, the public message and the exposed details, also after the wire", async () => {
  expect([toPublic(err(e)), await toPublic(errAsync(e)), toPublic(err(deserialize(serialize(e)).must()))]).toEqual([
    PUBLIC,
    PUBLIC,
    PUBLIC,
  ]);
  expect([e.publicMessage, "expose" in e]).toEqual(["No user 7.", false]);
  expect(toPublic(ok(1))).toStrictEqual({ ok: true, value: 1 });
  expect(toPublic(err("text"))).toEqual({
    ok: false,
    error: { kind: "Caught", message: "Internal Server Error", details: {} },
  });
});

test("the outermost link that has a field gives it", () => {
  expect(toPublic(err(e).context({ publicMessage: "Gone.", expose: [] }))).toMatchObject({
    error: { message: "Gone.", details: {} },
  });
  expect(toProblem(propagate(e, { expose: ["table"] }))).toEqual({
    type: "about:blank",
    title: "Not Found",
    status: 404,
    detail: "No user 7.",
    table: "users",
  });
});

test("nothing private of any chain reaches a client", async () => {
  const P = "PRIVATE";
  const link = fc.record(
    {
      ...Object.fromEntries(["message", "reason", "op", "category", "code"].map((key) => [key, fc.constant(P)])),
      status: fc.constantFrom(400, 404, 500, 503),
      details: fc.constantFrom({ hidden: P }, { shown: 1, [P]: P }, { shown: secret(P) }),
      notes: fc.constant([P]),
      helps: fc.constant([P]),
      labels: fc.constant([{ span: span(source(P, P), 0, 3), text: P }]),
      related: fc.constant([fault(P, { status: 400, details: { path: [P] } })]),
      publicMessage: fc.constant("for the client"),
      expose: fc.constant(["shown"]),
    },
    { requiredKeys: [] },
  );
  const root = fc.constantFrom<unknown>(
    P,
    { message: P, publicMessage: P, expose: [P] },
    Object.assign(new Error(P), { code: P, path: P }),
    [fault(P, { status: 400 })],
    fault(P),
  );
  const property = fc.asyncProperty(
    root,
    fc.array(fc.tuple(link, fc.boolean()), { maxLength: 4 }),
    async (cause, links) => {
      const error = links.reduce(
        (below, [init, isNew]) => (isNew ? fault(P, { ...init, cause: below }) : propagate(below, init)),
        cause,
      );
      const sent = JSON.stringify(toPublic(err(error))) + (await toResponse(err(error)).text());
      expect(sent).not.toMatch(/PRIVATE|\.test\.ts|node_modules/);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test("structuredClone and devalue accept it", () => {
  const { stdout, stderr } = script(`import * as devalue from "devalue";
    const data = toPublic(err(fault("x", { details: { at: new Date(0), call() {}, token: secret(1) }, expose: ["at", "call", "token"] })));
    for (const copy of [structuredClone(data), devalue.parse(devalue.stringify(data))]) console.log(JSON.stringify(fromPublic(copy).error.details));`);
  expect(stderr + stdout).toBe(
    '{"at":"1970-01-01T00:00:00.000Z","call":"[Function call]","token":"[redacted]"}\n'.repeat(2),
  );
});

test("fromPublic gives the Result again, and an Invalid for other data", async () => {
  expect(fromPublic(toPublic(err(e))).recover("NotFound", (f) => ok([f.message, f.details]))).toBeOk([
    "No user 7.",
    { id: "7" },
  ]);
  expect([await fromPublic(later({ ok: true, value: 1 })), fromPublic({ ok: true })]).toEqual([ok(1), ok()]);
  expect(toPublic(fromPublic(PUBLIC))).toEqual(PUBLIC);
  for (const data of [
    null,
    "text",
    {},
    { ok: true, other: 1 },
    { ok: false },
    { ok: false, error: { ...PUBLIC.error, kind: 7 } },
  ]) {
    expect(fromPublic(data)).toBeFault({
      kind: "Invalid",
      message: /^cannot read the public Result: (the data|`error)/,
    });
  }
  expect(() => toPublic(e as any)).toThrow("write ok(value)");
});

describe("toProblem", () => {
  const invalid = validate(z.object({ ports: z.array(z.number("a number")), "a/b~ é": z.string("a name") }), {
    ports: [1, "x"],
  });

  test("sends a public message at any status, and with publicOnly no other", () => {
    expect(toProblem(fault("x", { publicMessage: "Try later." })).detail).toBe("Try later.");
    expect(toProblem(fault("x", { status: 400 }), { publicOnly: true }).detail).toBeUndefined();
  });

  test("lists schema issues below 500", () => {
    expect(toProblem(invalid.context({ status: 422 }).error).errors).toEqual([
      { detail: "a number", pointer: "#/ports/1" },
      { detail: "a name", pointer: "#/a~1b~0%20%C3%A9" },
    ]);
    expect(toProblem(invalid.error).errors).toBeUndefined();
  });

  test("takes a list", () => {
    const { error } = collect([err(e), err(fault("too long", { status: 422 }))]);
    expect(toProblem(error)).toMatchObject({ status: 400, errors: [{ detail: "No user 7." }, { detail: "too long" }] });
    expect([toProblem([e, e]).status, toProblem([e, fault("x")]).status]).toEqual([404, 500]);
  });

  test("encodes the instance, keeps a server's page private, and sends an exposed list whole", () => {
    const ids = Array.from({ length: 150 }, (_, n) => n);
    expect(
      toProblem(fault("x", { url: "https://wiki/runbook", details: { ids } }), {
        instance: "/a b/é%20%",
        expose: ["ids"],
      }),
    ).toEqual({
      type: "about:blank",
      title: "Internal Server Error",
      status: 500,
      instance: "/a%20b/%C3%A9%20%25",
      ids,
    });
  });
});
