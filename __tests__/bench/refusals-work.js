// Bodies that a server must refuse. The other side parses each one, runs zod, and answers with its first issues.
import assert from "node:assert";
import { z } from "zod";
import { times } from "./waits-work.js";

/** How many times each body is sent to warm up, and then again to be timed. */
export const BATCH = 10;

const JSON_TYPE = "application/json";
const FORM_TYPE = "application/x-www-form-urlencoded";

const row = (id) => ({ id, name: `item ${id}`, tags: ["new", "sale"], owner: { id, name: "Ada" } });
const Rows = z.array(
  z.object({
    id: z.number(),
    name: z.string(),
    tags: z.string().array(),
    owner: z.object({ id: z.number(), name: z.string() }),
  }),
);
const rowsWhere = (isBad) => JSON.stringify(times(11_000, (id) => (isBad(id) ? { ...row(id), id: "x" } : row(id))));
const keys = (count) => Object.fromEntries(times(count, (index) => [`k${index}`, 1]));

async function refuseWithZod(request, schema) {
  try {
    const isJson = request.headers.get("content-type") === JSON_TYPE;
    const value = isJson ? await request.json() : Object.fromEntries(await request.formData());
    const issues = schema.safeParse(value).error.issues.slice(0, 3000);
    return Response.json({ errors: issues.map(({ message, path }) => ({ message, path })) }, { status: 422 });
  } catch (error) {
    return Response.json({ detail: error.message }, { status: 400 });
  }
}

const refusal = (status, schema, makeBody, type = JSON_TYPE) => ({
  async prepare(isOurs) {
    const { fromRequest, toResponse } = await import("faultline/http");
    const body = Buffer.from(makeBody());
    async function sendBatch() {
      for (let run = 0; run < BATCH; run++) {
        const request = new Request("http://shop/", { method: "POST", headers: { "content-type": type }, body });
        const response = await (isOurs ? toResponse(fromRequest(request, schema)) : refuseWithZod(request, schema));
        assert.equal(response.status, status);
        await response.text();
      }
    }
    await sendBatch();
    return sendBatch;
  },
});

export const REFUSALS = {
  "1 MB of rows, the last one wrong": refusal(422, Rows, () => rowsWhere((id) => id === 10_999)),
  "1 MB of rows, cut short": refusal(400, Rows, () => rowsWhere(() => false).slice(0, -9)),
  "a string of 1 MB": refusal(422, z.string().max(100), () => JSON.stringify("tea ".repeat(250_000))),
  "140,000 wrong items": refusal(422, z.string().array(), () => JSON.stringify(times(140_000, (n) => 100_000 + n))),
  "90,000 unknown keys": refusal(422, z.strictObject({}), () => JSON.stringify(keys(90_000))),
  "the same, as a form": refusal(422, z.strictObject({}), () => String(new URLSearchParams(keys(90_000))), FORM_TYPE),
  "1 MB of rows, 2,750 of them wrong": refusal(422, Rows, () => rowsWhere((id) => id % 4 === 0)),
  "3,000 wrong items in 6 kB": refusal(422, z.string().array(), () => JSON.stringify(times(3000, () => 1))),
  "3,000 unknown keys in 29 kB": refusal(422, z.strictObject({}), () => JSON.stringify(keys(3000))),
  "63 kB of rows, cut short": refusal(400, Rows, () => rowsWhere(() => false).slice(0, 63_000)),
};
