import { type } from "arktype";
import { applyFixes, source, validate } from "faultline";
import { parseJson } from "faultline/json";
import { parseYaml } from "faultline/yaml";
import * as v from "valibot";
import { stringify } from "yaml";
import { z } from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod/v3";
import { boom } from "../support/async.js";

const SCHEMAS = {
  zod: {
    strict: z.strictObject({ port: z.number() }),
    nested: z.object({ servers: z.array(z.strictObject({ timeout: z.number().optional() })).optional() }),
    loose: z.object({ port: z.number() }),
    mode: z.object({ mode: z.enum(["production", "test"]) }),
    literals: z.object({ mode: z.union([z.literal("production"), z.literal("test")]) }),
    author: z.object({ author: z.union([z.string(), z.object({ url: z.string() }), z.object({ name: z.string() })]) }),
    to: z.object({ to: z.preprocess((value) => [value], z.array(z.email())) }),
  },
  valibot: {
    strict: v.strictObject({ port: v.number() }),
    nested: v.object({ servers: v.optional(v.array(v.strictObject({ timeout: v.optional(v.number()) }))) }),
    loose: v.object({ port: v.number() }),
    mode: v.object({ mode: v.picklist(["production", "test"]) }),
    literals: v.object({ mode: v.union([v.literal("production"), v.literal("test")]) }),
    author: v.object({ author: v.union([v.string(), v.object({ url: v.string() }), v.object({ name: v.string() })]) }),
    to: v.object({
      to: v.pipe(
        v.unknown(),
        v.transform((value) => [value]),
        v.array(v.pipe(v.string(), v.email())),
      ),
    }),
  },
  arktype: {
    strict: type({ "+": "reject", port: "number" }),
    nested: type({ "servers?": type({ "+": "reject", "timeout?": "number" }).array() }),
    loose: type({ port: "number" }),
    mode: type({ mode: "'production' | 'test'" }),
    literals: type({ mode: "'production' | 'test' | number" }),
    author: type({ author: type("string").or({ url: "string" }).or({ name: "string" }) }),
    to: type({ to: type("string").pipe((value) => [value], type("string.email[]")) }),
  },
};
const FORMATS = { JSON: [parseJson, JSON.stringify], YAML: [parseYaml, stringify] } as Record<string, any>;

describe.each(Object.keys(FORMATS))("in %s", (format) => {
  const [parse, write] = FORMATS[format];
  function check(schema, value) {
    const file = source(write(value), "f");
    const { error } = parse(file, schema);
    const problems = error.related.map(({ message, labels: [{ span, text }] }) => ({
      message,
      label: text,
      on: file.text.slice(span.start, span.end).replaceAll('"', ""),
    }));
    return { problems, mended: parse(applyFixes(file, error)).must() };
  }

  describe.each(Object.entries(SCHEMAS))("with %s", (_name, schemas) => {
    test("a misspelt key is one problem, on the key, with its fix", () => {
      expect(check(schemas.strict, { prot: 80 })).toMatchObject({
        problems: [{ message: "unknown key `prot`", on: "prot" }],
        mended: { port: 80 },
      });
      expect(check(schemas.nested, { servers: [{ timout: 1 }] })).toMatchObject({
        problems: [{ on: "timout" }],
        mended: { servers: [{ timeout: 1 }] },
      });
      expect(check(schemas.loose, { prot: 80 })).toMatchObject({
        problems: [{ label: "missing `port`" }],
        mended: { port: 80 },
      });
    });

    test("no fix makes a key appear twice", () => {
      expect(check(schemas.strict, { prot: 1, pot: 2 }).mended).toEqual({ port: 1, pot: 2 });
      expect(check(schemas.strict, { port: 1, prot: 80 })).toMatchObject({
        problems: [{ on: "prot" }],
        mended: { port: 1, prot: 80 },
      });
    });

    test("a misspelt option has its fix, and one that is like none has none", () => {
      for (const schema of [schemas.mode, schemas.literals]) {
        expect(check(schema, { mode: "prodution" })).toMatchObject({
          problems: [{ on: "prodution" }],
          mended: { mode: "production" },
        });
        expect(check(schema, { mode: "staging" }).mended).toEqual({ mode: "staging" });
      }
    });

    test("a union gives its closest branch's issue", () => {
      expect(check(schemas.author, { author: { name: 7 } }).problems).toEqual([
        { message: expect.stringContaining("string"), label: "at `author.name`", on: "7" },
      ]);
      expect(check(schemas.author, { author: true }).problems).toMatchObject([{ on: "true" }]);
    });

    test("a value that the schema wraps in a list is not missing", () => {
      expect(check(schemas.to, { to: "nope" }).problems).toMatchObject([{ label: "at `to`", on: "nope" }]);
    });
  });

  test.each([
    z.strictObject({ a: z.number() }, "my words"),
    v.strictObject({ a: v.number() }, "my words"),
    z.record(z.string().regex(/^[a-z]$/, "my words"), z.number()),
    v.record(v.pipe(v.string(), v.regex(/^[a-z]$/, "my words")), v.number()),
  ])("a bad key is underlined, with the author's own message: %#", (schema) => {
    expect(check(schema, { a: 1, WRONG: 2 }).problems).toMatchObject([{ message: "my words", on: "WRONG" }]);
  });

  test("zod's other forms are read too", () => {
    for (const strict of [mini.strictObject({ port: mini.number() }), z3.object({ port: z3.number() }).strict()]) {
      expect(check(strict, { prot: 80 })).toMatchObject({ problems: [{ on: "prot" }], mended: { port: 80 } });
    }
    const author = z3.object({ author: z3.union([z3.string(), z3.object({ name: z3.string() })]) });
    expect(check(author, { author: { name: 7 } }).problems).toMatchObject([{ on: "7" }]);
  });

  test("another validator gives one problem for each issue", () => {
    const issues = [{ message: "no", path: ["prot"], code: "unrecognized_keys" }];
    expect(check({ "~standard": { vendor: "other", validate: () => ({ issues }) } }, { prot: 80 }).problems).toEqual([
      { message: "no", label: "at `prot`", on: "80" },
    ]);
  });

  test("a plain string has no made-up name, and a check that throws is named as a cause", () => {
    expect(parse("1", z.string()).error.message).toBe("the text has 1 problem");
    expect(() => parse("1", z.number().refine(boom))).toThrow("no check that throws");
  });
});

test.each(Object.entries(SCHEMAS))("validate gives the same messages with %s", (_name, { strict }) => {
  expect(validate(strict, { prot: 80 }).error!.related).toEqual([
    expect.objectContaining({ message: "unknown key `prot`", helps: ["did you mean `port`?"] }),
  ]);
});
