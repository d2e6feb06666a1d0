import { serve } from "@hono/node-server";
import express from "express";
import { toProblem } from "faultline/format";
import { fromRequest, toResponse } from "faultline/http";
import { Hono } from "hono";
import { once } from "node:events";
import { request as send, type Server } from "node:http";
import { object, string } from "yup";
import { z } from "zod";
import { thisLine } from "../support/async.js";
import { allThatIsSaid } from "../support/formats.js";
import { script } from "../support/process.js";

const JSON_TYPE = { "content-type": "application/json" };
const Login = z.object({ email: z.email("not an address"), password: z.string() });
const post = (body: any, headers?: Record<string, string>) =>
  new Request("http://shop/login?token=hunter2", { method: "POST", body, headers, duplex: "half" } as RequestInit);

function multipart(...fields: [string, string | File][]) {
  const form = new FormData();
  for (const field of fields) form.append(...field);
  return form;
}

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
  ["empty JSON", () => post("", JSON_TYPE), 400, "The body is not valid JSON."],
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

  test("a client that is still sending gets its 413", async () => {
    const sending = send(url, { method: "POST", headers: JSON_TYPE }).on("error", () => {});
    sending.write(" ".repeat(2000));
    const [response] = await once(sending, "response");
    sending.destroy();
    expect(response.statusCode).toBe(413);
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
