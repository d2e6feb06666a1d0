import fc from "fast-check";
import {
  collect,
  defineFault,
  deserialize,
  err,
  errAsync,
  Fault,
  fault,
  fromPublic,
  ok,
  propagate,
  serialize,
  toPublic,
  validate,
} from "faultline";
import { toProblem } from "faultline/format";
import { toResponse } from "faultline/http";
import { Readable } from "node:stream";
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

test("a Fault inside an Ok is sent in its public form, and a value with none is left as it is", async () => {
  const { error } = PUBLIC;
  const plain = { at: new Date(0), rows: [ok(1), { ok: false, error: "no" }] };
  expect(toPublic(ok(plain))).toEqual({ ok: true, value: plain });
  expect((toPublic(ok(plain)) as any).value).toBe(plain);
  const { value } = toPublic(ok({ e, plain, list: [err(e), ok(e), err(new Error("private"))] })) as any;
  const caught = { ok: false, error: { kind: "Caught", message: "Internal Server Error", details: {} } };
  expect(value).toEqual({ e: error, plain, list: [PUBLIC, { ok: true, value: error }, caught] });
  expect(value.plain).toBe(plain);
  expect(await toResponse(ok([err(e)])).json()).toEqual([PUBLIC]);
  expect(await toResponse(ok(serialize(e))).json()).toEqual(JSON.parse(JSON.stringify(e)));
});

test("that holds in a cycle, and the value itself is not changed", () => {
  const ring: any = { e, next: {} };
  ring.next.back = ring;
  const { value } = toPublic(ok(ring)) as any;
  expect([value.e, value.next.back === value, ring.e === e]).toEqual([PUBLIC.error, true, true]);
  const endless = () => ({
    get left() {
      return endless();
    },
    get right() {
      return endless();
    },
  });
  expect(toPublic(ok(endless())).ok).toBe(true);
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

  test("lists only the issues of the failure itself, also after the wire", () => {
    const stored = (error) => deserialize(serialize(error)).must();
    const own = invalid.context({ status: 422 }).context("cannot save").error;
    const ofCause = fault("not signed in", { status: 401, cause: invalid.error });
    const ofSameKind = defineFault("Invalid")({}, { status: 400, cause: invalid.error });
    expect(
      [own, stored(own), ofCause, stored(ofCause), ofSameKind].map((each) => (toProblem(each).errors as any)?.length),
    ).toEqual([2, 2, undefined, undefined, undefined]);
  });

  test("toPublic holds the same errors, and fromPublic gives them as related Faults", () => {
    const result = invalid.context({ status: 422 });
    const sent: any = toPublic(result);
    expect(sent.error.errors).toEqual(toProblem(result.error).errors);
    expect(fromPublic(sent).error!.related).toMatchObject([
      { message: "a number", details: { path: ["ports", "1"] } },
      { details: { path: ["a/b~ é"] } },
    ]);
    expect(toPublic(invalid)).not.toHaveProperty("error.errors");
  });

  test("takes the status from every error of a long list, and says how many it leaves out", () => {
    const Row = z.object({ a: z.string(), b: z.string(), c: z.string(), d: z.string(), e: z.string() });
    const rows = (length) => collect(Array.from({ length }, () => validate(Row, {}).context({ status: 422 }))).error;
    expect(toProblem(rows(500))).toMatchObject({ status: 422, errors: { length: 2500 } });
    expect(toProblem(rows(500))).not.toHaveProperty("errorCount");
    expect(toProblem(rows(1000))).toMatchObject({ status: 422, errors: { length: 3000 }, errorCount: 5000 });
  });

  test("puts an exposed detail whose name is taken under details", () => {
    const details = { type: "tea", title: "Green", details: 1, errors: 2, id: 7 };
    expect(
      toProblem(propagate(invalid.error, { status: 422, details }), { expose: Object.keys(details) }),
    ).toMatchObject({
      type: "about:blank",
      errors: { length: 2 },
      id: 7,
      details: { type: "tea", title: "Green", details: 1, errors: 2 },
    });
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

test("bytes inside an Ok are sent as they are, without being read", () => {
  const toJSON = jest.fn();
  const bytes = Object.assign(Buffer.from("png"), { toJSON });
  expect(toPublic(ok({ bytes, e }))).toEqual({ ok: true, value: { bytes, e: PUBLIC.error } });
  expect(toJSON).not.toHaveBeenCalled();
});

test("expose also names the details of a system error", () => {
  const missing = Object.assign(new Error("private"), { code: "ENOENT", path: "a.txt", syscall: "open" });
  expect(toProblem(missing, { expose: ["path"] })).toEqual({ ...toProblem(missing), path: "a.txt" });
});

test("a list that holds itself has each of its errors once", () => {
  const list: unknown[] = [e];
  list.push(list);
  expect(toProblem(propagate(list, { status: 400 })).errors).toEqual([{ detail: "No user 7." }]);
});

describe("a failure over a cause that made things public", () => {
  const NoUser = defineFault("NoUser", {
    status: 404,
    publicMessage: "No such user.",
    expose: ["email"],
    url: "https://example.com/no-user",
  });
  const cause = propagate(NoUser({ email: "ada@example.com" }), "cannot find the user");
  const answers = (e) =>
    [e, deserialize(JSON.stringify(e)).must()].map((each) => toProblem(each, { publicOnly: true }));

  test.each([
    [{ status: 401 }, { status: 401, title: "Unauthorized" }],
    [{ publicMessage: "Wrong." }, { status: 404, title: "Not Found", detail: "Wrong." }],
  ])("with %j, it sends only its own", (own, sent) => {
    const e = defineFault("BadLogin", own)(undefined, { cause });
    const underMany = Array.from({ length: 60 }).reduce((link) => propagate(link), e);
    for (const each of [e, underMany])
      expect(answers(each)).toEqual(new Array(2).fill({ type: "about:blank", ...sent }));
    expect([e.publicMessage, e.url, e.details.email]).toEqual([sent["detail"], undefined, "ada@example.com"]);
  });

  test("context, and a Fault with no answer of its own, pass it all on", () => {
    const sent = { type: cause.url, detail: "No such user.", email: "ada@example.com" };
    for (const e of [propagate(cause, { status: 410 }), fault("cannot sign in", { cause })]) {
      expect(answers(e)).toMatchObject([sent, sent]);
    }
  });
});

test("every Err inside an Ok has its public form", async () => {
  const dbError = Object.assign(new Error("private"), { sql: "select private" });
  const value = { texts: [err("private")], batch: collect([err(dbError)]), row: ok(err({ sql: "private" })) };
  const hidden = { ok: false, error: { kind: "Caught", message: "Internal Server Error", details: {} } };
  const sent = await toResponse(ok(value)).json();
  expect(sent).toMatchObject({ texts: [hidden], batch: hidden, row: { ok: true, value: hidden } });
  expect(JSON.stringify([sent, toPublic(ok(value))])).not.toContain("private");
});

test("a failure is found in any holder and at any depth, and a value with none is sent as it is", () => {
  class Custom extends Fault {
    override toJSON() {
      return "private";
    }
  }
  class Row {
    constructor(readonly item: unknown) {}
  }
  const holders = fc.constantFrom<(item: unknown) => unknown>(
    (item) => [1, item],
    (item) => ({ at: new Date(0), item }),
    (item) => Object.assign(Object.create(null), { item }),
    (item) => ({ constructor: "text", item }),
    (item) => ({ toJSON: () => [item] }),
    (item) => new Row(item),
    (item) => ok(item),
    (item) => Array.from({ length: 120 }).reduce((inner) => [inner], item),
  );
  const leaves = fc.constantFrom<unknown>(fault("private"), new Custom("private"), err("private"));
  const property = fc.property(fc.array(holders, { maxLength: 5 }), leaves, (around, leaf) => {
    const hold = (item: unknown) => around.reduce((inner, holder) => holder(inner), item);
    expect(JSON.stringify(toPublic(ok(hold(leaf))))).not.toContain("private");
    const clean = hold("text");
    expect((toPublic(ok(clean)) as any).value).toBe(clean);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("a stream, a generator or a file is not sent as an empty object", () => {
  const bodies = [
    new ReadableStream(),
    (async function* () {})(),
    (function* () {})(),
    new Blob(["a"]),
    Readable.from([]),
  ];
  for (const body of bodies) expect(() => toResponse(ok(body))).toThrow("ok(new Response(body))");
  expect(toResponse(ok({ next: "/page/2", arrayBuffer: 1 })).status).toBe(200);
});
