import { serve } from "@hono/node-server";
import { type } from "arktype";
import express from "express";
import { toProblem } from "faultline/format";
import { fromRequest, fromResponse, toResponse } from "faultline/http";
import { parseJson } from "faultline/json";
import { Hono } from "hono";
import { once } from "node:events";
import { Agent, createServer, request as send, type Server } from "node:http";
import { Readable } from "node:stream";
import * as v from "valibot";
import { array, object, string } from "yup";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { thisLine } from "../support/async.js";
import { allThatIsSaid } from "../support/formats.js";
import { script } from "../support/process.js";

const JSON_TYPE = { "content-type": "application/json" };
const FORM_TYPE = { "content-type": "application/x-www-form-urlencoded" };
const Login = z.object({ email: z.email("not an address"), password: z.string() });
const post = (body: any, headers?: Record<string, string>) =>
  new Request("http://shop/login?token=hunter2", { method: "POST", body, headers, duplex: "half" } as RequestInit);

function multipart(...fields: [string, string | File][]) {
  const form = new FormData();
  for (const field of fields) form.append(...field);
  return form;
}

/** A multipart request with one part, whose bytes are given as Latin-1. */
const onePart = (disposition: string, bytes: string) =>
  post(Buffer.from(`--x\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${bytes}\r\n--x--\r\n`, "latin1"), {
    "content-type": "multipart/form-data; boundary=x",
  });

test("it reads JSON and both sorts of form, and a repeated field is a list", async () => {
  const fields: [string, string][] = [
    ["tag", "a"],
    ["name", "é"],
    ["tag", "b"],
  ];
  const value = { tag: ["a", "b"], name: "é" };
  for (const request of [
    post(JSON.stringify(value), JSON_TYPE),
    post(`\ufeff${JSON.stringify(value)}`, { "content-type": "application/vnd.api+json; charset=UTF-8" }),
    post(new URLSearchParams(fields)),
    post(multipart(...fields)),
  ])
    expect(await fromRequest(request)).toBeOk(value);
  const { photo } = (await fromRequest(post(multipart(["photo", new File(["png"], "a.png")]))).must()) as any;
  expect([photo.name, await photo.text()]).toEqual(["a.png", "png"]);
});

test("a field named __proto__ is only a field", async () => {
  for (const request of [
    post('{"__proto__":{"isAdmin":true}}', JSON_TYPE),
    post(new URLSearchParams("__proto__=a&__proto__=b")),
    post(multipart(["__proto__", "a"], ["__proto__", "b"])),
  ]) {
    const value: any = await fromRequest(request).must();
    expect([Object.keys(value), value.isAdmin, value.length]).toEqual([["__proto__"], undefined, undefined]);
  }
});

test.each<[string, () => Request, number, string]>([
  ["bad JSON", () => post('{"email": hunter2', JSON_TYPE), 400, "The body is not valid JSON."],
  ["blank JSON", () => post(" ", JSON_TYPE), 400, "The body is not valid JSON."],
  ["a form in Latin-1", () => post("name=caf%E9", FORM_TYPE), 400, "The body is not valid UTF-8."],
  ["a field's name in Latin-1", () => post("caf%E9=1", FORM_TYPE), 400, "The body is not valid UTF-8."],
  ["a character with a space in it", () => post("a=%C3%20%A9", FORM_TYPE), 400, "The body is not valid UTF-8."],
  ["half a character", () => post("a=%C3&b=%A9", FORM_TYPE), 400, "The body is not valid UTF-8."],
  ["a multipart form in Latin-1", () => onePart('name="a"', "caf\xe9"), 400, "The body is not valid UTF-8."],
  ["bad UTF-8", () => post(new Uint8Array([0x22, 0xff, 0x22]), JSON_TYPE), 400, "The body is not valid UTF-8."],
  [
    "a broken form",
    () => post("hunter2", { "content-type": "multipart/form-data; boundary=x" }),
    400,
    "The body is not a valid form.",
  ],
  [
    "a cut connection",
    () => post(new ReadableStream({ pull: (stream) => stream.error(new Error("reset")) }), JSON_TYPE),
    400,
    "The body could not be read to its end.",
  ],
  ["too much", () => post(`"${"x".repeat(2 ** 20)}"`, JSON_TYPE), 413, "The body is larger than 1048576 bytes."],
  ["plain text", () => post("hunter2"), 415, "The body must be JSON or a form, in UTF-8 and not compressed."],
  ["no content type", () => post(new Uint8Array([0x31])), 415, "The body must be JSON"],
  ["another charset", () => post("1", { "content-type": "application/json; charset=utf-16" }), 415, "must be JSON"],
  ["gzip", () => post("1", { ...JSON_TYPE, "content-encoding": "gzip" }), 415, "not compressed"],
  ["no body", () => post(undefined), 422, "The request is not valid."],
])("%s is the client's mistake", async (_name, make, status, detail) => {
  const [chain, line] = [fromRequest(make(), Login), thisLine()];
  const e = await chain.mustErr();
  expect(toProblem(e, { publicOnly: true })).toMatchObject({ status, detail: expect.stringContaining(detail) });
  expect(e.location).toMatchObject({ file: __filename, line });
  expect(JSON.stringify(e)).not.toContain("hunter2");
});

test("an empty body is undefined whatever type it claims, but an empty form is a form", async () => {
  for (const headers of [undefined, JSON_TYPE, { "content-type": "multipart/form-data; boundary=x" }])
    for (const body of [undefined, new Uint8Array()]) {
      expect(await fromRequest(post(body, headers), Login.optional())).toBeOk(undefined);
      expect(await fromRequest(post(body, headers), Login)).toBeFault({ status: 422 });
    }
  expect(await fromRequest(post("", FORM_TYPE))).toBeOk({});
});

test("a body may arrive one byte at a time", async () => {
  const bytes = Array.from(Buffer.from('{"name":"café"}'), (byte) => Uint8Array.of(byte));
  const read = (maxBytes: number) => fromRequest(post(Readable.from(bytes), JSON_TYPE), undefined, { maxBytes });
  expect(await read(100)).toBeOk({ name: "café" });
  expect(await read(bytes.length)).toBeOk({ name: "café" });
  expect(await read(bytes.length - 1)).toBeFault({ status: 413 });
});

describe("a form", () => {
  const read = (text: string, schema?: any) => fromRequest(post(text, FORM_TYPE), schema);
  const sizes = z.array(z.enum(["S", "M"]));

  test.each<[string, any]>([
    ["zod", z.object({ sizes })],
    ["a default", z.object({ sizes: sizes.min(1).default([]) })],
    ["a list or null", z.object({ sizes: sizes.or(z.null()) })],
    ["transforms", z.object({ sizes: sizes.transform((list) => list) }).transform((form) => form)],
    ["an intersection", z.object({}).and(z.object({ sizes }))],
    ["a record", z.record(z.string(), sizes)],
    ["a tuple", z.object({ sizes: z.tuple([z.string()], z.string()) })],
    ["zod 3", z3.object({ sizes: z3.string().array().refine(Boolean).optional() })],
    ["valibot", v.object({ sizes: v.optional(v.pipe(v.array(v.string()), v.minLength(1))) })],
    ["arktype", type({ "sizes?": "string[] | null" })],
    ["a morph of arktype", type({ sizes: type("string[]").pipe((list) => list) })],
  ])("gives one ticked box as a list to %s", async (_name, schema) => {
    expect(await read("sizes=S", schema)).toBeOk({ sizes: ["S"] });
    expect(await read("sizes=S&sizes=M", schema)).toBeOk({ sizes: ["S", "M"] });
    expect(await fromRequest(post(multipart(["sizes", "S"])), schema)).toBeOk({ sizes: ["S"] });
  });

  const split = (text: any) => text.split(",");
  test.each<[string, any]>([
    ["a text or a list", z.object({ sizes: z.union([sizes, z.string()]) })],
    ["a pipe", z.object({ sizes: z.string().transform(split).pipe(sizes) })],
    ["a preprocess", z.object({ sizes: z.preprocess(split, sizes) })],
    ["a preprocess of the form", z.preprocess((form: any) => ({ sizes: split(form.sizes) }), z.object({ sizes }))],
    ["a preprocess of zod 3", z3.object({ sizes: z3.preprocess(split, z3.string().array()) })],
    ["a pipe of valibot", v.object({ sizes: v.pipe(v.string(), v.transform(split), v.array(v.string())) })],
    ["a pipe of arktype", type({ sizes: type("string").pipe(split, type("string[]")) })],
  ])("gives a text to %s, which takes one", async (_name, schema) => {
    expect(await read("sizes=S,M", schema)).toBeOk(schema["~standard"].validate({ sizes: "S,M" }).value);
  });

  test("is checked once, as a check may use up a token", async () => {
    const check = jest.fn(() => true);
    await read("sizes=S&token=1", z.object({ sizes, token: z.string().refine(check) })).must();
    expect(check).toHaveBeenCalledTimes(1);
  });

  test("has a list for a name that ends in [], unless the schema has that very name", async () => {
    expect(await read("a[]=1&b%5B%5D=1&b%5B%5D=2")).toBeOk({ a: ["1"], b: ["1", "2"] });
    expect(await read("sizes[]=S", object({ sizes: array(string()) }))).toBeOk({ sizes: ["S"] });
    expect(await read("a[]=1", z.object({ "a[]": z.string() }))).toBeOk({ "a[]": "1" });
  });

  test("has no field for a file input with no file, but has one for an empty file", async () => {
    const noFile = () => onePart('name="photo"; filename=""', "");
    expect(await fromRequest(noFile(), z.object({ photo: z.file().min(1).optional() }))).toBeOk({});
    expect(await fromRequest(noFile(), z.object({ photo: z.file() }))).toBeFault({ status: 422 });
    const empty = await fromRequest(onePart('name="photo"; filename="a.txt"', "")).must();
    expect(empty).toHaveProperty("photo.name", "a.txt");
  });

  test("keeps a lone % and a U+FFFD that was sent", async () => {
    expect(await read("a=100%&b=%EF%BF%BD")).toBeOk({ a: "100%", b: "\ufffd" });
    expect(await fromRequest(post(multipart(["b", "\ufffd"])))).toBeOk({ b: "\ufffd" });
  });

  test.each([
    '{"password":"hunter2"}',
    '{"next":"/?a=1&b=2","password":"hunter2"}',
    '["hunter2"]',
    String(new URLSearchParams('{"password":"hunter2"}')),
    '<login password="hunter2"/>',
    "hunter2",
  ])("that is really %s is not quoted as a key", async (text) => {
    for (const schema of [Login.strict(), z.record(z.string(), z.number())]) {
      const e = await read(text, schema).mustErr();
      expect(toProblem(e)).toMatchObject({ status: 400, detail: "The body is not a valid form." });
      expect(allThatIsSaid(e)).not.toContain("hunter2");
    }
  });
});

describe("a body with many problems", () => {
  const times = (count: number, item: unknown) => JSON.stringify(Array(count).fill(item));
  const pair = z.object({ a: z.string(), b: z.string() });

  test.each<[string, any, string]>([
    ["wrong items", z.string().array(), times(3001, 1)],
    ["missing keys", pair.array(), times(2000, {})],
    ["unknown keys", z.strictObject({}).array(), times(2000, { a: 1, b: 2 })],
    ["keys of one object", z.strictObject({}), JSON.stringify({ ...Array(4000).fill(1) })],
    ["unions", z.union([z.string(), z.boolean()]).array(), times(3500, 1)],
  ])("has Faults for the first 3,000 %s, and counts them as parseJson does", async (_name, schema, text) => {
    const all = parseJson(text, schema).mustErr();
    const errorCount = all.related.length;
    const e = await fromRequest(post(text, JSON_TYPE), schema).mustErr();
    const paths = (related: readonly any[]) => related.map(({ details }) => details.path.join());
    expect([e.message, e.details]).toEqual([`the request's body has ${errorCount} problems`, { errorCount }]);
    expect(paths(e.related)).toEqual(paths(all.related.slice(0, 3000)));
  });

  test.each<[string, any]>([
    ["zod", z.strictObject({ name: z.string() }).array()],
    ["valibot", v.array(v.strictObject({ name: v.string() }))],
    ["arktype", type({ name: "string", "+": "reject" }).array()],
  ])("counts a misspelt key once where it is described, and else as %s does", async (_name, schema) => {
    const counts = async (rows: number) => {
      const { related, details } = await fromRequest(post(times(rows, { nmae: "x" }), JSON_TYPE), schema).mustErr();
      return [related.length, details.errorCount];
    };
    expect(await counts(2999)).toEqual([2999, undefined]);
    // The last key that is described has its other half counted.
    expect(await counts(3500)).toEqual([3000, 3000 + 1 + 2 * 500]);
  });

  test.each<[string, any]>([
    ["zod", z.union([z.string(), z.string().array()])],
    ["valibot", v.union([v.string(), v.array(v.string())])],
  ])("has the first problems of a union's closest branch, and counts the rest, in %s", async (_name, schema) => {
    const e = await fromRequest(post(times(40_000, 1), JSON_TYPE), schema).mustErr();
    expect([e.related.length, e.details]).toEqual([3000, { errorCount: 40_000 }]);
    expect(e.related.at(-1)).toMatchObject({ details: { path: [2999] } });
  });

  test("finds the closest branch of the last union that it describes", async () => {
    const Tagged = z.union([
      z.object({ a: z.number(), tag: z.literal("x") }),
      z.object({ b: z.string(), c: z.string() }),
    ]);
    const text = `{"ids":${times(2999, 1)},"row":{"a":"x","tag":"y","b":1}}`;
    const e = await fromRequest(post(text, JSON_TYPE), z.object({ ids: z.string().array(), row: Tagged })).mustErr();
    expect([e.related.at(-1), e.details]).toMatchObject([{ details: { path: ["row", "b"] } }, { errorCount: 3001 }]);
  });

  test("counts the unknown keys in a union's branch", async () => {
    const text = JSON.stringify({ ...Array(4000).fill(1), a: 1 });
    const e = await fromRequest(post(text, JSON_TYPE), z.strictObject({ a: z.string() }).or(z.null())).mustErr();
    expect([e.related.length, e.details]).toEqual([3000, { errorCount: 4001 }]);
  });

  test("still finds the closest branch of small unions when many came before them", async () => {
    const Row = z.union([z.string().array(), z.tuple([z.boolean()], z.number())]);
    const e = await fromRequest(post(times(500, Array(100).fill(1)), JSON_TYPE), Row.array()).mustErr();
    expect([e.related.length, e.details]).toEqual([500, {}]);
    expect(e.related[499]).toMatchObject({ message: expect.stringContaining("boolean"), details: { path: [499, 0] } });
  });

  test("has valibot check a large value again only once, and not for each union around it", async () => {
    const check = jest.fn(() => true);
    const Node: any = v.union([v.pipe(v.string(), v.check(check)), v.object({ kids: v.array(v.lazy(() => Node)) })]);
    const text = `${'{"kids":['.repeat(20)}${'"a",'.repeat(60_000)}1${"]}".repeat(20)}`;
    const { related } = await fromRequest(post(text, JSON_TYPE), Node).mustErr();
    expect(check).toHaveBeenCalledTimes(2 * 60_000);
    expect(related.map(({ details }: any) => details.path.slice(-2))).toEqual([["kids", 60_000]]);
  });

  test("has every problem of a large value in a union of valibot", async () => {
    const Order = v.union([v.object({ name: v.string(), n: v.number(), rows: v.array(v.number()) }), v.string()]);
    const { related } = await fromRequest(post(`{"n":"x","rows":${times(60_000, 1)}}`, JSON_TYPE), Order).mustErr();
    expect(related.map(({ details }: any) => details.path)).toEqual([["name"], ["n"]]);
  });

  test("masks what a union quotes of a transformed value, also past the limit for unions", async () => {
    const toNumber = v.transform((text: string) => Number(text.replaceAll(" ", "")));
    const Cards = v.array(v.pipe(v.string(), toNumber, v.union(Array.from({ length: 15 }, (_, n) => v.literal(n)))));
    const e = await fromRequest(post(times(2100, "4111 1111 1111 1111"), JSON_TYPE), Cards).mustErr();
    expect(e.related.at(-1)).toHaveProperty("message", expect.stringMatching(/received \*{16}$/));
  });

  test("masks every value of its text once a limit is reached, as a misspelt private key may be unseen", async () => {
    const Payment = z.object({ tags: z.string().array(), iban: z.string() });
    for (const count of [1, 3000]) {
      const request = post(`{"ibna":"DE89370400","tags":${times(count, 1)}}`, JSON_TYPE);
      const { related } = await fromRequest(request, Payment, { redact: ["iban"] }).mustErr();
      expect((related[0] as any).labels[0].span.source.text).toMatch(/^\{"ibna":"\*{10}"/);
    }
  });

  test("has fewer Faults if each would repeat a long list of options", async () => {
    const Zones = z.enum(Array.from({ length: 1000 }, (_, index) => `zone-${1000 + index}`)).array();
    const e = await fromRequest(post(times(3000, "x"), JSON_TYPE), Zones).mustErr();
    expect([e.related.length, e.details]).toEqual([84, { errorCount: 3000 }]);
  });

  test("is limited in a form or a response too, and the count is a detail only if some are left out", async () => {
    const form = await fromRequest(post("a=x&".repeat(3001), FORM_TYPE), z.object({ a: z.number().array() })).mustErr();
    expect([form.related.length, form.details]).toEqual([3000, { errorCount: 3001 }]);
    const answer = (count: number) => fromResponse(new Response(times(count, 1)), z.string().array()).mustErr();
    expect((await answer(3001)).details).toEqual({ upstream: "the response", errorCount: 3001 });
    expect((await answer(3000)).details).toEqual({ upstream: "the response" });
  });

  test("has fewer Faults if each would repeat a huge key", async () => {
    const text = `{"${"k".repeat(400_000)}":${times(3000, 1)}}`;
    const e = await fromRequest(post(text, JSON_TYPE), z.record(z.string(), z.string().array())).mustErr();
    expect([e.related.length, e.details]).toEqual([3, { errorCount: 3000 }]);
  });

  test("needs little more memory than its validator", () => {
    const code = `
      const { fromRequest } = await import("faultline/http");
      const { z } = await import("zod");
      const body = JSON.stringify(Array(140_000).fill(1));
      const request = new Request("http://shop/", { method: "POST", body, headers: ${JSON.stringify(JSON_TYPE)} });
      console.log((await fromRequest(request, z.string().array())).error.message);`;
    const { stdout } = script(code, { flags: ["--max-old-space-size=128"], timeout: 60_000 });
    expect(stdout).toBe("the request's body has 140000 problems\n");
  });
});

test("a failed schema lists the fields, and no value of the body is kept unless redact says so", async () => {
  const body = '{"email":"ada.example.com","password":"hunter2"}';
  const e = await fromRequest(post(body, JSON_TYPE), Login).mustErr();
  expect(toProblem(e)).toMatchObject({ status: 422, errors: [{ detail: "not an address", pointer: "#/email" }] });
  expect(allThatIsSaid(e)).not.toMatch(/hunter2|ada\.example/);
  const shown = allThatIsSaid(await fromRequest(post(body, JSON_TYPE), Login, { redact: [] }).mustErr());
  expect([shown.includes("ada.example"), shown.includes("hunter2")]).toEqual([true, false]);
});

test("a schema may answer with a promise, as yup's do", async () => {
  const Named = object({ name: string().required("a name is needed") });
  expect(await fromRequest(post(new URLSearchParams("name=Ada")), Named)).toBeOk({ name: "Ada" });
  for (const request of [post("{}", JSON_TYPE), post(new URLSearchParams("age=1"))])
    expect(toProblem(await fromRequest(request, Named)).errors).toEqual([
      { detail: "a name is needed", pointer: "#/name" },
    ]);
});

test("past maxBytes it reads no more, and a declared length is refused unread", async () => {
  let pulls = 0;
  const endless = () =>
    new ReadableStream({ pull: (stream) => (pulls++, stream.enqueue(new Uint8Array(100))) }, { highWaterMark: 0 });
  const options = { maxBytes: 250 };
  expect(await fromRequest(post(endless(), JSON_TYPE), undefined, options)).toBeFault({ status: 413 });
  expect(pulls).toBe(3);
  const declared = post(endless(), { ...JSON_TYPE, "content-length": "251" });
  expect(await fromRequest(declared, undefined, options)).toBeFault({ status: 413 });
  expect(pulls).toBe(3);
  expect(await fromRequest(post(`"${"x".repeat(248)}"`, JSON_TYPE), undefined, options)).toBeOk();
});

test("misuse says what to write", async () => {
  expect(() => fromRequest({} as any)).toThrow("in Hono with c.req.raw");
  expect(() => fromRequest(post(""), { maxBytes: 1 } as any)).toThrow("write fromRequest(request, schema");
  const read = post("1", JSON_TYPE);
  await read.text();
  await expect(fromRequest(read).toPromise()).rejects.toThrow("before any body parser");
});

describe.each<[string, () => Server]>([
  [
    "node:http",
    () =>
      createServer(async (request, response) => {
        const answer = await toResponse(fromRequest(request, Login, { maxBytes: 1000 }));
        response.writeHead(answer.status).end(await answer.text());
      }).listen(0, "127.0.0.1"),
  ],
  [
    "Express",
    () =>
      express()
        .post("/", async (request, response) => {
          const login = await fromRequest(request, Login, { maxBytes: 1000 });
          if (login.ok) return response.json(login.value.email);
          const problem = toProblem(login.error, { publicOnly: true });
          response.status(problem.status).json(problem);
        })
        .listen(0, "127.0.0.1"),
  ],
  [
    "Hono on Node",
    () => {
      const app = new Hono().post("/", (c) =>
        toResponse(fromRequest(c.req.raw, Login, { maxBytes: 1000 }).map(({ email }) => email)),
      );
      return serve({ fetch: app.fetch, port: 0, hostname: "127.0.0.1", overrideGlobalObjects: false }) as Server;
    },
  ],
])("in %s", (_name, listen) => {
  let server: Server;
  let url: string;
  beforeAll(async () => {
    await once((server = listen()), "listening");
    url = `http://127.0.0.1:${(server.address() as any).port}`;
  });
  afterAll(() => server.close().closeAllConnections());

  test("each body gets its status", async () => {
    const good = { email: "a@example.com", password: "x" };
    const answers = [
      { body: JSON.stringify(good), headers: JSON_TYPE },
      { body: new URLSearchParams(good) },
      { body: multipart(...Object.entries(good)) },
      { body: "{", headers: JSON_TYPE },
      { body: " ".repeat(1001), headers: JSON_TYPE },
      { body: "text" },
      { body: "{}", headers: JSON_TYPE },
    ].map(async (init) => (await fetch(url, { method: "POST", ...init })).status);
    expect(await Promise.all(answers)).toEqual([200, 200, 200, 400, 413, 415, 422]);
  });

  test.each<[string, Record<string, string>, number]>([
    ["too much in chunks", JSON_TYPE, 413],
    ["too much with its length", { ...JSON_TYPE, "content-length": "1300000" }, 413],
    ["no content type", {}, 415],
    ["another content type", { "content-type": "text/plain" }, 415],
  ])("after %s, the same connection takes another request", async (_name, headers, status) => {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const ask = async (headers: Record<string, string>, body: string) => {
      const sending = send(url, { method: "POST", headers, agent });
      sending.write(body);
      const [response] = await once(sending.end(), "response");
      const { socket } = sending;
      await once(response.resume(), "end");
      return { status: response.statusCode, socket };
    };
    const refused = await ask(headers, " ".repeat(1_300_000));
    const next = await ask(JSON_TYPE, '{"email":"a@example.com","password":"x"}');
    agent.destroy();
    expect([refused.status, next.status, next.socket === refused.socket]).toEqual([status, 200, true]);
  });

  test("a client that is still sending gets its 413", async () => {
    const sending = send(url, { method: "POST", headers: JSON_TYPE }).on("error", () => {});
    sending.write(" ".repeat(2000));
    const [response] = await once(sending, "response");
    sending.destroy();
    expect(response.statusCode).toBe(413);
  });
});

test("a refused body that never ends gets its answer, and then its connection is closed", () => {
  const code = `
    const { serve } = await import("@hono/node-server");
    const { default: express } = await import("express");
    const { fromRequest, toResponse } = await import("faultline/http");
    const { once } = await import("node:events");
    const { createServer } = await import("node:http");
    const { connect } = await import("node:net");
    const read = (request) => fromRequest(request, undefined, { maxBytes: 1000 });
    const handle = async (request, response) => response.writeHead((await read(request)).error.status).end();
    const servers = [
      createServer(handle).listen(0, "127.0.0.1"),
      express().post("/", handle).listen(0, "127.0.0.1"),
      serve({ fetch: (request) => toResponse(read(request)), port: 0, hostname: "127.0.0.1" }),
    ];
    await Promise.all(servers.map((server) => once(server, "listening")));
    const sendForEver = (server, type) => new Promise((resolve) => {
      const socket = connect(server.address().port, "127.0.0.1").on("error", () => {});
      socket.write(["POST / HTTP/1.1", "host: shop", "transfer-encoding: chunked", "content-type: " + type, "", ""].join("\\r\\n"));
      const timer = setInterval(() => socket.write("800\\r\\n" + " ".repeat(0x800) + "\\r\\n"), 10);
      let answer = "";
      socket.on("data", (text) => (answer += text)).on("close", () => (clearInterval(timer), resolve(answer.split(" ")[1])));
    });
    const sent = servers.flatMap((server) => ["application/json", "text/plain"].map((type) => sendForEver(server, type)));
    console.log(String(await Promise.all(sent)));
    for (const server of servers) server.close();`;
  expect(script(code, { timeout: 30_000 })).toMatchObject({ stdout: "413,415,413,415,413,415\n", stderr: "" });
});

test("a refused web stream that never ends is cancelled", async () => {
  await new Promise((cancel) => {
    const endless = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(65_536)), cancel });
    void fromRequest(post(endless, JSON_TYPE));
  });
});

test.each([
  ["bad syntax", "{", "application/json"],
  ["JSON that fails the schema", "{}", "application/json"],
  ["a form that fails the schema", "name=ada", "application/x-www-form-urlencoded"],
])("the stack for %s names the functions that were waiting", (_, body, type) => {
  // The waiting functions don't show in a stack under Jest, so this runs in plain Node.
  const { stdout } = script(`
    const { fromRequest } = await import("faultline/http");
    const { z } = await import("zod");
    const request = new Request("http://shop/", { method: "POST", body: "${body}", headers: { "content-type": "${type}" } });
    const readLogin = async () => (await fromRequest(request, z.object({ email: z.string() }))).error;
    const handleLogin = async () => (await readLogin()).stack;
    console.log(await handleLogin());`);
  expect(stdout).toContain("handleLogin");
});

test("a refused web stream that stalls is cancelled", async () => {
  jest.useFakeTimers();
  const cancel = jest.fn();
  const body = new ReadableStream({ start: (stream) => stream.enqueue(new Uint8Array(9)), cancel });
  const init = { method: "POST", headers: { "content-type": "application/json" }, body, duplex: "half" };
  const { error } = await fromRequest(new Request("http://shop/", init as RequestInit), undefined, { maxBytes: 5 });
  expect([error?.status, cancel.mock.calls.length]).toEqual([413, 0]);
  await jest.advanceTimersByTimeAsync(5001);
  jest.useRealTimers();
  expect(cancel).toHaveBeenCalled();
});
