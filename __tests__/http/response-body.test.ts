import { fieldErrors } from "faultline";
import { fromRequest, fromResponse, toResponse } from "faultline/http";
import { z } from "zod";

const read = (body: string | Buffer, type: string, status = 200, options?: object) =>
  fromResponse(new Response(body as BodyInit, { status, headers: { "content-type": type } }), undefined, options);
const detailsOf = async (body: string | Buffer, type = "application/json", options?: object) =>
  (await read(body, type, 402, options).mustErr()).details;

describe("an error's JSON is masked after parsing", () => {
  test.each([
    [{ detail: "Invalid token: expired" }, { detail: "Invalid token: expired" }],
    [{ detail: "Password is wrong" }, { detail: "Password is wrong" }],
    [{ detail: "Invalid token: eyJhbGci.x" }, { detail: "Invalid token:***********" }],
    [{ detail: "Wrong password: sunshine" }, { detail: "Wrong password:*********" }],
    [{ instance: "/in?token=abc" }, { instance: "/in?token=***" }],
    [{ sent: '{"password":"a"}' }, { sent: '{"password":******' }],
    [{ token: 123 }, { token: "***" }],
    [{ secrets: [{ a: "b", on: true }, -1] }, { secrets: [{ a: "*", on: true }, "**"] }],
  ])("%j", async (sent, shown) => {
    const [body, expected] = [JSON.stringify({ ...sent, status: 402 }), { ...shown, status: 402 }];
    expect(await detailsOf(body, "application/problem+json")).toEqual({ status: 402, url: "", problem: expected });
    expect((await detailsOf(body)).json).toEqual(expected);
  });

  test("as the redact option says", async () => {
    const body = '{"iban": "DE1", "token": 12}';
    expect(await detailsOf(body, undefined, { redact: ["iban"] })).toMatchObject({
      body: '{"iban": "***", "token": **}',
      json: { iban: "***", token: "**" },
    });
    expect(await detailsOf(body, undefined, { redact: false })).toMatchObject({ body, json: JSON.parse(body) });
  });
});

test("details.json has a body of up to 64 KiB, and details.body its first 1,000 bytes", async () => {
  const json = { error: { message: "é".repeat(600), code: "card_declined" } };
  const body = JSON.stringify(json);
  for (const type of ["application/json", "text/plain"])
    expect(await detailsOf(body, type)).toEqual({ status: 402, url: "", json, body: body.slice(0, 510) });
  const ofSize = (bytes: number) => JSON.stringify(["x".repeat(bytes - 4)]);
  expect(await detailsOf(ofSize(65_536))).toHaveProperty("json");
  for (const other of [ofSize(65_537), "402", "<p>", ""]) expect(await detailsOf(other)).not.toHaveProperty("json");
});

describe("a body's encoding", () => {
  const latin1 = Buffer.from('["café"]', "latin1");

  test("is UTF-8 if that is valid, and else the declared charset", async () => {
    for (const body of ['["café"]', latin1]) {
      expect(await read(body, 'application/json; charset="ISO-8859-1"')).toBeOk(["café"]);
      expect(await detailsOf(body, "text/plain;charset=latin1")).toMatchObject({ body: '["café"]', json: ["café"] });
    }
    expect(await read(Buffer.from('\ufeff["café"]', "utf16le"), "application/json; charset=utf-16")).toBeOk(["café"]);
  });

  test.each(["", "; charset=utf-8", "; charset=unheard-of"])("is an Err if neither fits: %j", async (charset) => {
    expect(await read(latin1, `application/json${charset}`)).toBeFault({
      kind: "Syntax",
      message: "the response is not valid UTF-8",
    });
    expect(await detailsOf(latin1, `application/json${charset}`)).toMatchObject({ status: 402, body: '["caf\ufffd"]' });
  });
});

test("a client gets all the fields' errors that a server of ours sends", async () => {
  const Zone = z.enum(Array.from({ length: 1000 }, (_, index) => `zone-${index}`));
  for (const schema of [z.number().array(), Zone.array()]) {
    const body = JSON.stringify(Array(4000).fill("x"));
    const request = new Request("http://shop/", {
      method: "POST",
      body,
      headers: { "content-type": "application/json" },
    });
    const response = await toResponse(fromRequest(request, schema));
    const { errors } = (await response.clone().json()) as any;
    expect(JSON.stringify(errors).length).toBeGreaterThan(65_536);
    expect(Object.keys(fieldErrors(await fromResponse(response)))).toHaveLength(errors.length);
  }
});

test("a problem over 2 MiB, or a long list under its type, is kept as any other body is", async () => {
  const headers = { "content-type": "application/problem+json" };
  for (const body of [{ detail: "x".repeat(2 ** 21) }, Array(70_000).fill(1)]) {
    const { details } = await fromResponse(Response.json(body, { status: 422, headers })).mustErr();
    expect(details).toEqual({ status: 422, url: "", body: JSON.stringify(body).slice(0, 1000) });
  }
});
