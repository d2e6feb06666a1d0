import { type } from "arktype";
import { validate, validateAsync } from "faultline";
import { formatDiagnostic } from "faultline/format";
import { parseJson } from "faultline/json";
import * as v from "valibot";
import { z } from "zod";

describe.each([
  ["zod", z.object({ name: z.string(), ports: z.array(z.number()) })],
  ["valibot", v.object({ name: v.string(), ports: v.array(v.number()) })],
  ["arktype", type({ name: "string", ports: "number[]" })],
])("with %s", (_name, schema: any) => {
  const paths = (result) => result.error.related.map((issue) => issue.details.path);

  test("a good value is Ok", async () => {
    const good = { name: "a", ports: [1] };
    expect([validate(schema, good).value, (await validateAsync(schema, good)).value]).toEqual([good, good]);
  });

  test("each issue is a related Fault with its path", async () => {
    for (const result of [validate(schema, { ports: [1, "x"] }), await validateAsync(schema, { ports: [1, "x"] })]) {
      expect(result).toBeFault({ kind: "Invalid", message: "the value has 2 problems" });
      expect(paths(result)).toEqual([["name"], ["ports", 1]]);
      expect(formatDiagnostic(result.error)).toContain("  --> at ports[1]");
      expect(result.error!.location!.file).toBe(__filename);
    }
  });

  test("parseJson labels the value, or the object that lacks a key", () => {
    const text = '{"ports": [1, "x"]}';
    const labels = (parseJson(text, schema).error!.related as any[]).map(({ labels: [{ span, text: label }] }) => [
      text.slice(span.start, span.end),
      label,
    ]);
    expect(labels).toEqual([
      [text, "missing `name`"],
      ['"x"', "at `ports[1]`"],
    ]);
  });
});

test("the output is the schema's, and an async schema needs validateAsync", async () => {
  const schema = z.string().transform(async (text) => text.length);
  expect(await validateAsync(schema, "abc")).toBeOk(3);
  expect(() => validate(schema, "abc")).toThrow("write validateAsync(schema, value)");
  expect(() => validate({} as any, 1)).toThrow("expected a Standard Schema");
});
