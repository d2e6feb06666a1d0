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

  test.each([
    ["include", "exclude"],
    ["minAge", "maxAge"],
    ["safe", "unsafe"],
    ["timeout", "timeoutMs"],
    ["eu-west-1", "eu-west-3"],
    ["node2", "node20"],
    ["ro", "rw"],
    ["http", "https"],
    ["httpProxy", "httpsProxy"],
    ["ftp", "sftp"],
    ["sync", "async"],
    ["try-sync", "try-async"],
    ["HS256", "RS256"],
    ["10GB", "10MB"],
    ["maxSizeMb", "maxSizeKb"],
    ["cost", "const"],
    ["sha256", "shha256"],
    ["-10", "10"],
  ])("%s is at most a help for %s, as a key and as a value", (right, typed) => {
    const value = { [typed]: 1, mode: typed };
    for (const object of [z.strictObject, z.object])
      expect(check(object({ [right]: z.number(), mode: z.enum([right]) }), value).mended).toEqual(value);
  });

  test("a word is sure if it alone is a typo away, or differs only in case and separators", () => {
    const schema = z.array(z.enum(["max-age", "port", "post", "eu-west"]));
    expect(check(schema, ["MAX_AGE", "maxAge", "prot", "pot", "eu-wst"]).mended).toEqual([
      "max-age",
      "max-age",
      "port",
      "pot",
      "eu-west",
    ]);
    expect(check(z.object({ port: z.number(), post: z.number().optional() }), { pot: 1 }).mended).toEqual({ pot: 1 });
  });

  test("problems come in the order of the file", () => {
    const schema = z.object({ a: z.null(), b: z.null(), c: z.null() });
    expect(check(schema, { c: "x", a: "y", b: "z" }).problems.map(({ on }) => on)).toEqual(["x", "y", "z"]);
  });

  describe.each<[string, any, (fields) => unknown]>([
    ["zod", z, z.strictObject],
    ["zod 3", z3, (fields) => z3.object(fields).strict()],
    ["valibot", v, v.strictObject],
  ])("a union in %s", (_name, of, strict) => {
    const shapes = of.union([
      of.object({ kind: of.literal("circle"), radius: of.number() }),
      of.object({ kind: of.literal("box"), width: of.number(), height: of.number() }),
    ]);

    test("says what was expected", () => {
      const [{ message }] = check(of.union([of.string(), of.array(of.string())]), 3).problems;
      expect(message).toMatch(/expected \(?string (or|\|) array/i);
    });

    test("names a misspelt key", () => {
      const steps = of.union([strict({ uses: of.string() }), strict({ run: of.string() })]);
      expect(check(steps, { usse: "a" })).toMatchObject({
        problems: [{ message: "unknown key `usse`" }],
        mended: { uses: "a" },
      });
      expect(
        check(steps, { other: "a" })
          .problems.map(({ message }) => message)
          .join(),
      ).toMatch(/`other`|Object/);
    });

    test("blames the branch that its tag names", () => {
      expect(check(shapes, { kind: "box", width: 1 }).problems).toMatchObject([{ label: "missing `height`" }]);
      expect(check(shapes, { kind: "circel", radius: 1 })).toMatchObject({
        problems: [{ on: "circel" }],
        mended: { kind: "circle" },
      });
      expect(check(shapes, { radius: 1 }).problems).toMatchObject([{ label: "missing `kind`" }]);
    });
  });

  test("a label does not repeat the key that it underlines", () => {
    expect(check(SCHEMAS.zod.strict, { port: 1, other: 2 }).problems).toEqual([
      { message: "unknown key `other`", on: "other", label: "not in the schema" },
    ]);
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
    for (const number of [z.number(), z3.number()] as any[])
      expect(() => parse("1", number.refine(boom))).toThrow(expect.objectContaining({ cause: new RangeError("boom") }));
    expect(() =>
      parse(
        "1",
        z.number().refine(async () => true),
      ),
    ).toThrow(expect.not.objectContaining({ cause: expect.anything() }));
  });
});

test.each(Object.entries(SCHEMAS))("validate gives the same messages with %s", (_name, { strict }) => {
  expect(validate(strict, { prot: 80 }).error!.related).toEqual([
    expect.objectContaining({ message: "unknown key `prot`", helps: ["did you mean `port`?"] }),
  ]);
});

test("validate names the typo beside a missing key", () => {
  expect(
    validate(z.object({ DATABASE_URL: z.string() }), { DATABSE_URL: "x", HOME: "y" }).error!.related,
  ).toMatchObject([{ notes: ["the schema has no key `DATABSE_URL`"], helps: ["did you mean `DATABASE_URL`?"] }]);
});

describe("the branch of a union that was meant", () => {
  const problems = (schema, value) =>
    validate(schema, value).error!.related.map((e: any) => [e.details.path.join("."), e.message]);
  const paths = (schema, value) => problems(schema, value).map(([path]) => path);

  test("is the one whose tag fits, though it lacks a key", () => {
    const Shape = z.union([
      z.object({ kind: z.literal("dot") }),
      z.object({ kind: z.literal("box"), width: z.number() }),
    ]);
    expect(paths(Shape, { kind: "box" })).toEqual(["width"]);
  });

  test("is never one that refuses the value as a whole", () => {
    const Size = z.union([z.literal("auto"), z.object({ x: z.enum(["left"]), y: z.enum(["top"]) })]);
    expect(paths(Size, { x: "up", y: "down" })).toEqual(["x", "y"]);
  });

  test("in a tie, gives only the problems that both have", () => {
    const Step = z.union([
      z.object({ id: z.string(), uses: z.string() }),
      z.object({ id: z.string(), run: z.string() }),
    ]);
    expect(paths(Step, { id: 1 })).toEqual(["id"]);
  });

  test("in a tie between checks, gives the messages of both", () => {
    const Name = z.union([z.string().min(5, "too short"), z.email("not an address")]);
    expect(problems(Name, "a")).toEqual([["", "too short or not an address"]]);
  });
});

describe.each([
  ["zod", z.object({ image: z.string() })],
  ["a union in zod", z.object({ image: z.union([z.string(), z.number()]) })],
  ["valibot", v.object({ image: v.string() })],
  ["arktype", type({ image: "string" })],
])("where %s wants a string", (_name, schema: any) => {
  const advice = (parse, text) => parse(text, schema).error.related.map(({ helps, fixes }) => [...helps, ...fixes]);

  test.each(["{{ release.image }}", "[draft]", "#fff"])("%s gets a help to quote it", (value) => {
    expect(advice(parseYaml, `image: ${value}`)).toEqual([["if it is text, put it in quotes"]]);
  });

  test("a block, an empty value and JSON get none", () => {
    for (const value of ["\n  name: a", "", " # to do"]) expect(advice(parseYaml, `image:${value}`)).toEqual([[]]);
    expect(advice(parseJson, '{"image": []}')).toEqual([[]]);
  });
});

test("a list item with a colon gets a help to quote it, where a string is wanted", () => {
  expect(parseYaml("- Note: done", z.array(z.string())).error!.related).toMatchObject([
    { helps: ["if it is text, put it in quotes"] },
  ]);
});

describe.each<[string, any, () => void, () => void]>([
  ["zod", z, () => z.config(z.locales.de()), () => z.config(z.locales.en())],
  ["zod 3", z3, () => z3.setErrorMap(() => ({ message: "Ungültig" })), () => z3.setErrorMap(z3.defaultErrorMap)],
  ["valibot", v, () => v.setGlobalMessage("Ungültig"), () => v.deleteGlobalMessage()],
])("with the messages of %s in German", (name, of, translate, restore) => {
  beforeEach(translate);
  afterEach(restore);
  const branches = [of.string(), of.object({ port: of.number() })];
  const problems = (schema, value) => validate(schema, value).error!.related;

  test("a union blames its closest branch", () => {
    expect(problems(of.tuple([of.union(branches)]), [{ prot: 1 }])).toMatchObject([
      { message: expect.stringContaining("Ungültig"), details: { path: [0, "port"] }, helps: ["did you mean `port`?"] },
    ]);
  });

  test("a union keeps its author's message", () => {
    const own = of.union(branches, name === "zod 3" ? { errorMap: () => ({ message: "my words" }) } : "my words");
    expect(problems(own, { prot: 1 })).toMatchObject([{ message: "my words", details: { path: [] } }]);
  });
});

test.each([
  ["zod", z.object({ host: z.string() }).and(z.object({ port: z.number() }))],
  ["zod, strictly", z.strictObject({ host: z.string() }).and(z.strictObject({ port: z.number() }))],
  ["zod 3", z3.object({ host: z3.string() }).and(z3.object({ port: z3.number() }))],
  ["valibot", v.intersect([v.object({ host: v.string() }), v.object({ port: v.number() })])],
  ["arktype", type({ host: "string" }).and({ port: "number" })],
])("a misspelt key under an intersection of %s has its fix", (_name, schema: any) => {
  const { error } = parseYaml("host: a\nprot: 1", schema);
  expect([error!.related.length, applyFixes("host: a\nprot: 1", error)]).toEqual([1, "host: a\nport: 1"]);
});

test.each([
  z.object({}).catchall(z.object({ port: z.number() })),
  v.objectWithRest({}, v.object({ port: v.number() })),
])("a misspelt key under a key that the schema leaves free has its fix: %#", (schema) => {
  expect(applyFixes("a: { prot: 1 }", parseYaml("a: { prot: 1 }", schema).error)).toBe("a: { port: 1 }");
});

test("a tagged number gets no fix that quotes it, as it would still be a number", () => {
  const { error } = parseYaml("version: !!float 1.10", z.object({ version: z.string() }));
  expect(error!.related).toEqual([expect.objectContaining({ fixes: [] })]);
});

test("an anchored value that is used under two names is one problem", () => {
  const { error } = parseYaml("a: &n x\nb: *n", z.object({ a: z.number(), b: z.number() }));
  expect(error!.related).toHaveLength(1);
});

test("a word that is two edits away is not a fix, and one that is further is not a help", () => {
  const problemWith = (typed: string, option: string) =>
    parseJson(JSON.stringify(typed), z.enum([option])).error!.related[0];
  expect(problemWith("porfile", "profile")).toMatchObject({ fixes: { length: 1 } });
  expect(problemWith("profiel", "profiles")).toMatchObject({ fixes: [], helps: ["did you mean `profiles`?"] });
  expect(problemWith("staging", "profile")).toMatchObject({ fixes: [], helps: [] });
});

test("a value that no branch of a union has the type of is told what was expected and received", () => {
  const { error } = validate(z.union([z.string(), z.array(z.string())]), 3);
  expect(error!.related).toMatchObject([{ message: "Invalid input: expected string or array, received number" }]);
});

test("a misspelt key behind an anchor gets no fix if another use would start to read it", () => {
  const Pair = z.object({ a: z.strictObject({ port: z.number() }), b: z.object({ port: z.number().optional() }) });
  const { error } = parseYaml("a: &server { prot: 1 }\nb: *server", Pair);
  expect(error!.related).toMatchObject([{ fixes: [], helps: ["did you mean `port`?"] }]);
});
