// Each row's `prepare` loads what its side needs, and gives the work to time.
import assert from "node:assert";

export const times = (length, make) => Array.from({ length }, (_, index) => make(index));

function importOf(entry) {
  return { against: "importing neverthrow", prepare: (isOurs) => () => import(isOurs ? entry : "neverthrow") };
}

function refusalOf(makeSchema, body) {
  return {
    against: "zod alone",
    async prepare(isOurs) {
      const schema = makeSchema((await import("zod")).z);
      const text = JSON.stringify(body);
      if (!isOurs) return () => assert(schema.safeParse(JSON.parse(text)).error.message);
      const { parseJson } = await import("faultline/json");
      return () => assert(parseJson(text, schema).error.message);
    },
  };
}

const wideMapping = {
  against: "`yaml`, with no check for repeated keys",
  async prepare(isOurs) {
    const text = times(20_000, (index) => `package-${index}: x\n`).join("");
    const { parse, parseYaml } = await import(isOurs ? "faultline/yaml" : "yaml");
    return () => assert(isOurs ? parseYaml(text).ok : parse(text, { uniqueKeys: false }));
  },
};

const wrongItems = {
  against: "zod alone",
  async prepare(isOurs) {
    const schema = (await import("zod")).z.string().array();
    const { fromRequest, toResponse } = await import("faultline/http");
    const body = JSON.stringify(times(140_000, (index) => 100_000 + index));
    const headers = { "content-type": "application/json" };
    const refuse = isOurs
      ? (request) => toResponse(fromRequest(request, schema))
      : async (request) =>
          Response.json({ errors: schema.safeParse(await request.json()).error.issues.slice(0, 3000) });
    return async () => {
      const response = await refuse(new Request("http://shop/", { method: "POST", headers, body }));
      assert.equal((await response.json()).errors.length, 3000);
    };
  },
};

const rowsSent = {
  against: "`Response.json`",
  async prepare(isOurs) {
    const [{ ok }, { toResponse }] = [await import("faultline"), await import("faultline/http")];
    const rows = times(1000, (id) => ({ id, name: `item ${id}`, tags: ["new", "sale"], owner: { id, name: "Ada" } }));
    const sendBatch = () => times(200, () => assert((isOurs ? toResponse(ok(rows)) : Response.json(rows)).ok));
    sendBatch();
    return sendBatch;
  },
};

const query = async (id) => id + 1;
const isKnown = (id) => id % 8 !== 0;

async function chainRoute(Body) {
  const { defineFault, validate, wrap } = await import("faultline");
  const { toResponse } = await import("faultline/http");
  const NotFound = defineFault("NotFound", { status: 404 });
  return (c) =>
    toResponse(
      wrap(() => c.req.json())
        .then((body) => validate(Body, body))
        .map(({ id }) => id)
        .ensure(isKnown, () => NotFound())
        .thenFn(query)
        .thenFn(query)
        .thenFn(query)
        .context("the request failed"),
    );
}

function tryCatchRoute(Body) {
  return async (c) => {
    try {
      const { id } = Body.parse(await c.req.json());
      if (!isKnown(id)) throw Object.assign(new Error("not found"), { status: 404 });
      return Response.json(await query(await query(await query(id))));
    } catch (cause) {
      return Response.json({ title: new Error("the request failed", { cause }).message }, { status: cause.status });
    }
  };
}

const honoRequests = {
  against: "the same route with `try`/`catch`",
  async prepare(isOurs) {
    const [{ Hono }, { z }] = [await import("hono"), await import("zod")];
    const app = new Hono().post("/", await (isOurs ? chainRoute : tryCatchRoute)(z.object({ id: z.number() })));
    async function sendBatch() {
      for (let id = 0; id < 6000; id++) {
        const response = await app.request("/", { method: "POST", body: JSON.stringify({ id }) });
        assert.equal(response.status, isKnown(id) ? 200 : 404);
        await response.json();
      }
    }
    await sendBatch();
    return sendBatch;
  },
};

export const WAITS = {
  "importing `faultline/format`": importOf("faultline/format"),
  "importing `faultline/node`": importOf("faultline/node"),
  "a body with 1,000 bad options": refusalOf(
    (z) => z.array(z.enum(Intl.supportedValuesOf("timeZone"))),
    times(1000, (index) => `Europe/Atlantis${index}`),
  ),
  "a body with 5,000 unknown keys": refusalOf(
    (z) => z.strictObject(Object.fromEntries(times(30, (index) => [`accountField${index}`, z.string()]))),
    Object.fromEntries(times(5000, (index) => [`strangeField${index}`, 1])),
  ),
  "a YAML mapping of 20,000 keys": wideMapping,
  "a request with 140,000 wrong items": wrongItems,
  "200 answers of 1,000 rows": rowsSent,
  "6,000 Hono requests; 1 in 8 fails": honoRequests,
};
