import { amend, defineFault, err, Fault, fault, propagate, secret } from "faultline";
import { toHttpError, toResponse } from "faultline/http";

const Limited = defineFault("Limited", {
  status: 429,
  headers: (d: { seconds: number }) => ({ "Retry-After": d.seconds }),
});
const sentFor = (e, init?) => {
  const { "content-type": type, ...others } = Object.fromEntries(toResponse(err(e), init).headers);
  expect(type).toBe("application/problem+json");
  return others;
};

test("a kind's headers are made from its details, and are sent", () => {
  const e = Limited({ seconds: 30 });
  expect(e.own.headers).toEqual({ "Retry-After": 30 });
  expect([sentFor(e), toHttpError(e).headers]).toEqual([{ "retry-after": "30" }, { "Retry-After": "30" }]);
});

test("context, amend and init add headers, and the failure's outermost one of a name wins", () => {
  const e = amend(propagate(Limited({ seconds: 30 }), { headers: { "retry-after": 5 } }), { headers: { a: "1" } });
  expect(sentFor(e, { headers: { a: "0", b: "2" } })).toEqual({ "retry-after": "5", a: "1", b: "2" });
});

test("headers never come from a foreign cause, a field of a class, or another failure's answer", () => {
  const headers = { "set-cookie": "session=private" };
  class Upstream extends Fault {
    headers = headers;
  }
  const errors = [
    propagate(Object.assign(new Error("upstream"), { headers })),
    propagate(new Upstream()),
    fault("bad gateway", { status: 502, cause: Limited({ seconds: 1 }) }),
  ];
  expect(errors.map((e) => [sentFor(e), toHttpError(e).headers])).toEqual(new Array(3).fill([{}, undefined]));
});

test("a name or a value that HTTP forbids, or that would spoil the body, is left out", () => {
  const headers: any = {
    "a b": "x",
    split: "x\r\nset-cookie: y",
    wide: "\u2713",
    missing: undefined,
    hidden: secret("x"),
    "Content-Length": 1,
    "content-type": "text/html",
    kept: "yes",
  };
  expect(sentFor(fault("x", { headers }))).toEqual({ kept: "yes" });
});

test("a cookie is sent, but not logged", () => {
  const e = fault("x", { headers: { "Set-Cookie": "session=private" } });
  expect(sentFor(e)).toEqual({ "set-cookie": "session=private" });
  expect(JSON.stringify(e)).not.toContain("private");
});
