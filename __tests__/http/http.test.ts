import { err, errAsync, fault, ok, retry } from "faultline";
import { formatDiagnostic } from "faultline/format";
import { fromResponse, toHttpError, toResponse } from "faultline/http";
import { Hono } from "hono";
import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import nodeFetch from "node-fetch";
import { Response as PolyfilledResponse } from "whatwg-fetch";
import { number, object } from "yup";
import { z } from "zod";
import { thisLine } from "../support/async.js";
import { script } from "../support/process.js";

function endless(response: ServerResponse) {
  const more = () => response.write("x".repeat(65_536), (error) => error || setImmediate(more));
  more();
}

const visits: number[] = [];
const ROUTES: Record<string, (response: ServerResponse, query: URLSearchParams) => unknown> = {
  "/user": (response) => response.end('{"id":7}'),
  "/empty": (response) => response.writeHead(204).end(),
  "/page": (response) => response.writeHead(200, { "content-type": "text/html" }).end("<html>Sign in</html>"),
  "/gateway": (response) => response.writeHead(502, { "content-type": "text/html" }).end("<h1>Bad</h1>".repeat(500)),
  "/problem": (response) =>
    response.writeHead(401, { "content-type": "application/problem+json" }).end('{"detail":"who?"}'),
  "/cut": (response) => response.writeHead(200, { "content-length": 100 }).write('{"id":', () => response.destroy()),
  "/stall": (response) => response.write("{"),
  "/endless": endless,
  "/endless-error": (response) => endless(response.writeHead(500)),
  "/wait": (response, query) => response.writeHead(429, { "retry-after": query.get("after")! }).end(),
  "/busy": (response) =>
    visits.push(Date.now()) === 1 ? response.writeHead(503, { "retry-after": "1" }).end() : response.end("1"),
};
const server = createServer(({ url }, response) => {
  const { pathname, searchParams } = new URL(url!, "http://127.0.0.1");
  ROUTES[pathname](response, searchParams);
});
let origin: string;
const get = (path: string, init?: RequestInit) => fetch(origin + path, init);

beforeAll(async () => {
  await once(server.listen(0, "127.0.0.1"), "listening");
  origin = `http://127.0.0.1:${(server.address() as any).port}`;
});
afterAll(() => server.close().closeAllConnections());

describe("fromResponse", () => {
  test("gives the body of a 2xx, checked by the schema", async () => {
    expect(await fromResponse(get("/user"), z.object({ id: z.number() }))).toBeOk({ id: 7 });
    expect(await fromResponse(await get("/empty"))).toBeOk(undefined);
    expect(await fromResponse(get("/empty"), z.object({}))).toBeFault({ kind: "Invalid", message: /is empty$/ });
    const { error } = await fromResponse(get("/user"), z.object({ id: z.string() }));
    expect(formatDiagnostic(error)).toContain('1 | {"id":*}\n  |       ^ at `id`');
  });

  test("any other status is an Http Fault at the caller's line, whose status never becomes ours", async () => {
    const [chain, line] = [fromResponse(get("/problem?token=hunter2#part")), thisLine()];
    const { error } = await chain;
    expect(error).toBeFault({
      kind: "Http",
      status: undefined,
      reason: "who?",
      location: expect.objectContaining({ line }),
    });
    expect(error!.details).toEqual({ status: 401, url: `${origin}/problem`, problem: { detail: "who?" } });
    expect([JSON.stringify(error).includes("hunter2"), toResponse(err(error)).status]).toEqual([false, 500]);
  });

  test.each([
    ["/gateway", { kind: "Http", message: /answered 502 Bad Gateway$/, details: { body: /^<h1>Bad.{993}$/ } }],
    ["/page", { kind: "Syntax", message: /is not JSON$/, notes: ["its content type is text/html"] }],
    [
      "/cut",
      {
        kind: "Caught",
        message: /^cannot read .* to its end$/,
        cause: expect.objectContaining({ message: "terminated" }),
      },
    ],
    ["/endless", { kind: "Http", message: /larger than the limit of 67108864 bytes/ }],
    ["/endless-error", { kind: "Http", details: { status: 500 } }],
  ])("%s names its cause", async (path, fields) => {
    expect(await fromResponse(get(path))).toBeFault(fields);
  });

  test("an abort is a Caught, before the answer or during the body", async () => {
    const controller = new AbortController();
    const reading = fromResponse(await get("/stall", controller));
    controller.abort();
    for (const chain of [reading, fromResponse(get("/user", controller))]) {
      expect(await chain).toBeFault({ kind: "Caught", cause: expect.objectContaining({ name: "AbortError" }) });
    }
  });

  test("maxBytes is the most that is read", async () => {
    expect([
      (await fromResponse(get("/user"), undefined, { maxBytes: 8 })).ok,
      (await fromResponse(get("/user"), undefined, { maxBytes: 7 })).ok,
    ]).toEqual([true, false]);
  });

  test("a body past maxBytes is not kept alive by the Fault", () => {
    const { stdout, stderr } = script(
      `import { fromResponse } from "faultline/http";
      const used = async () => {
        for (let round = 0; round < 3; round++) gc(), await new Promise((resolve) => setTimeout(resolve, 10));
        return process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
      };
      const read = () => fromResponse(new Response("x".repeat(2e7)), undefined, { maxBytes: 1e7 }).mustErr();
      await read();
      const before = await used();
      const kept = [await read(), await read(), await read()];
      console.log((await used()) - before < 1e6, kept.length);`,
      { flags: ["--expose-gc"] },
    );
    expect(stderr + stdout).toBe("true 3\n");
  });

  test("a body that was read, cancelled or locked is an Err", async () => {
    for (const useUp of [
      (r: Response) => r.text(),
      (r: Response) => r.body!.cancel(),
      (r: Response) => r.body!.getReader(),
    ]) {
      const response = await get("/user");
      await useUp(response);
      expect(await fromResponse(response)).toBeFault({ kind: "Caught", message: /^cannot read the response/ });
    }
  });

  test("it reads the Responses of node-fetch 2 and whatwg-fetch", async () => {
    expect(await fromResponse(nodeFetch(`${origin}/user`))).toBeOk({ id: 7 });
    expect(await fromResponse(nodeFetch(`${origin}/problem`))).toBeFault({ kind: "Http", reason: "who?" });
    expect(await fromResponse(new PolyfilledResponse('{"id":7}'))).toBeOk({ id: 7 });
    expect(await fromResponse(new PolyfilledResponse("gone", { status: 404 }))).toBeFault({
      details: { body: "gone" },
    });
  });

  test("a schema may answer with a promise, as yup's do", async () => {
    expect(await fromResponse(get("/user"), object({ id: number() }))).toBeOk({ id: 7 });
    expect(await fromResponse(get("/user"), object({ id: number().min(8) }))).toBeFault("Invalid");
  });

  test("the credentials in a URL are left out", async () => {
    // `fetch` refuses such a URL, but node-fetch sends it.
    const withLogin = origin.replace("//", "//ada:hunter2@");
    for (const path of ["/problem", "/page", "/user"]) {
      const e = await fromResponse(nodeFetch(withLogin + path), z.string()).mustErr();
      expect(JSON.stringify(e)).toContain(origin + path);
      expect(JSON.stringify(e)).not.toMatch(/ada:|hunter2/);
    }
  });

  test("Retry-After is read as seconds or as a date", async () => {
    const retryAfter = async (text: string) =>
      (await fromResponse(get(`/wait?after=${text}`))).error!.details.retryAfter;
    const given = [
      "120",
      "Sun, 06 Nov 1994 08:49:37 GMT",
      "Sunday, 06-Nov-94 08:49:37 GMT",
      "Sun Nov  6 08:49:37 1994",
      "-5",
      "1.5",
      "Soon",
    ];
    expect(await Promise.all(given.map(retryAfter))).toEqual([120_000, 0, 0, 0, undefined, undefined, undefined]);
    expect(await retryAfter(new Date(Date.now() + 3_600_000).toUTCString())).toBeCloseTo(3_600_000, -5);
  });

  test("retry honours it in one line", async () => {
    expect(
      await retry(() => fromResponse(get("/busy")), {
        delay: (e) => (e.kind === "Http" ? e.details.retryAfter : undefined),
      }),
    ).toBeOk(1);
    expect(visits[1] - visits[0]).toBeGreaterThan(900);
  });

  test("misuse says what to write", async () => {
    for (const args of [
      ["/user"],
      [new Response(), { maxBytes: 1 }],
      [new Response(), undefined, { maxBytes: -1 }],
      [Promise.resolve(1)],
    ]) {
      await expect(async () => await (fromResponse as any)(...args)).rejects.toThrow("write fromResponse(fetch(url)");
    }
  });
});

test("toResponse answers for a Hono app", async () => {
  const init = { status: 201, headers: { "x-id": "1" } };
  const answers = [
    () => toResponse(ok({ id: 7 })),
    () => toResponse(ok()),
    () => toResponse(ok(null), init),
    () => toResponse(ok(new Response("text", { status: 202 }))),
    () => toResponse(errAsync(fault("private", { status: 409, publicMessage: "Taken." })), init),
  ];
  const app = new Hono().get("/:index", (c) => answers[Number(c.req.param("index"))]());
  const seen = answers.map(async (_, index) => {
    const response = await app.request(`/${index}`);
    return [response.status, response.headers.get("content-type"), response.headers.get("x-id"), await response.text()];
  });
  expect(await Promise.all(seen)).toEqual([
    [200, "application/json", null, '{"id":7}'],
    [204, null, null, ""],
    [201, "application/json", "1", "null"],
    [202, "text/plain;charset=UTF-8", null, "text"],
    [409, "application/problem+json", "1", '{"type":"about:blank","title":"Conflict","status":409,"detail":"Taken."}'],
  ]);
  expect(() => toResponse({ id: 7 } as any)).toThrow("write toResponse(ok(value))");
});

test("toResponse sends no body with a status that allows none", async () => {
  for (const status of [204, 205, 304]) expect(toResponse(ok(null), { status })).toMatchObject({ status, body: null });
});

test("toResponse names the path of what JSON cannot hold", () => {
  const loop: any = { shared: [] };
  loop.rows = [loop.shared, { parent: loop }];
  expect(() => toResponse(ok({ rows: [{ id: 1 }, { id: 2n }] }))).toThrow("value.rows[1].id is a BigInt");
  expect(() => toResponse(ok(loop))).toThrow("value.rows[1].parent holds itself");
});

test("toHttpError has the public message and the status, with the error as a cause that JSON leaves out", () => {
  const e = fault("no row 7", { status: 404, publicMessage: "No such user." });
  for (const given of [e, err(e)]) {
    const thrown = toHttpError(given);
    expect([thrown.message, thrown.cause]).toEqual(["No such user.", e]);
    expect(JSON.stringify(thrown)).toBe('{"status":404,"statusCode":404,"expose":true}');
  }
  expect(toHttpError(new Error("private"))).toMatchObject({
    message: "Internal Server Error",
    status: 500,
    expose: false,
  });
});
