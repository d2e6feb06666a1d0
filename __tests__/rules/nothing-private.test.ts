// Nothing private gets out: a marker in any private place is in no public form, and a secret's is in no output at all.
import { type } from "arktype";
import fc from "fast-check";
import { applyFixes, err, fault, ok, propagate, secret, source, span, toPublic, validate } from "faultline";
import { toCodeActions } from "faultline/format";
import { fromRequest, fromResponse, toHttpError, toResponse } from "faultline/http";
import { parseJson } from "faultline/json";
import { parseYaml, parseYamlAll } from "faultline/yaml";
import { inspect } from "node:util";
import * as v from "valibot";
import { stringify } from "yaml";
import { z } from "zod";
import { allThatIsSaid } from "../support/formats.js";

const PRIVATE = "PRIVATE";
const SECRET = "zq7Hwnjk9xv";
/** The start, the middle or the end of the secret. */
const PART_OF_SECRET = /zq7H|Hwnj|k9xv/;
const settings = { seed: 1, numRuns: 300 };

describe("the public form", () => {
  const link = fc.record(
    {
      ...Object.fromEntries(["message", "reason", "op", "category", "code"].map((key) => [key, fc.constant(PRIVATE)])),
      status: fc.constantFrom(400, 404, 500, 503),
      details: fc.constantFrom<object>(
        { hidden: PRIVATE },
        { shown: 1, [PRIVATE]: PRIVATE },
        { shown: secret(PRIVATE) },
        { shown: [fault(PRIVATE)] },
      ),
      notes: fc.constant([PRIVATE]),
      helps: fc.constant([PRIVATE]),
      labels: fc.constant([{ span: span(source(PRIVATE, PRIVATE), 0, 3), text: PRIVATE }]),
      related: fc.constant([fault(PRIVATE, { status: 400, details: { path: [PRIVATE] } })]),
      publicMessage: fc.constant("for the client"),
      expose: fc.constant(["shown"]),
    },
    { requiredKeys: [] },
  );
  const schema = z.object({ [PRIVATE]: z.string(PRIVATE) });
  const roots: (() => unknown)[] = [
    () => PRIVATE,
    () => ({ message: PRIVATE, publicMessage: PRIVATE, expose: [PRIVATE] }),
    () =>
      Object.assign(new Error(PRIVATE), { code: PRIVATE, path: PRIVATE, table: PRIVATE, meta: { target: [PRIVATE] } }),
    () => [fault(PRIVATE, { status: 400 })],
    () => fault(PRIVATE),
    () => fault(PRIVATE, { cause: validate(schema, {}).error }),
    () => fault(PRIVATE, { cause: [validate(schema, {}).context({ status: 422 }).error] }),
    async () => (await fromResponse(Response.json({}), schema)).error,
    async () => [(await fromResponse(new Response(), schema).context({ status: 404 })).error],
  ];
  class Row {
    constructor(readonly failure: unknown) {}
  }
  const places: ((e: unknown) => any)[] = [
    err,
    (e) => ok([err(propagate(e))]),
    (e) => ok({ rows: [new Row(propagate(e))] }),
    (e) => ok(new Map([[1, new Set([propagate(e)])]])),
    (e) => ok({ toJSON: () => ({ e: propagate(e) }) }),
  ];

  test("holds no marker from any private place of any failure", async () => {
    const links = fc.array(fc.tuple(link, fc.boolean()), { maxLength: 4 });
    const property = fc.asyncProperty(
      fc.constantFrom(...roots),
      links,
      fc.constantFrom(...places),
      async (root, links, place) => {
        const wrapIn = (below, [init, isNew]) =>
          isNew ? fault(PRIVATE, { ...init, cause: below }) : propagate(below, init);
        const e = links.reduce(wrapIn, await root());
        const { message, stack, ...fields } = toHttpError(e);
        const sent = [
          inspect(toPublic(place(e)), { depth: null }),
          await toResponse(place(e)).text(),
          message,
          JSON.stringify(fields),
        ];
        expect(sent.join()).not.toMatch(/PRIVATE|\.test\.ts|node_modules/);
        expect(stack).not.toContain(PRIVATE);
      },
    );
    await fc.assert(property, settings);
  });
});

describe("a secret", () => {
  const key = fc.constantFrom("password", "client_secret", "accessToken", "apiKey", "DB_PASSWORD", "private-key");
  const text = fc.constantFrom(
    SECRET,
    `a, ${SECRET}`,
    `${SECRET}" }`,
    `${SECRET}\n${SECRET}`,
    `it's #${SECRET}`,
    `😀${SECRET}`,
  );
  const held = fc.oneof(
    text,
    text.map((each) => [1, each]),
    text.map((each) => ({ inner: { deep: each } })),
  );
  const document = fc.tuple(key, held, fc.nat(2)).map(([name, value, shape]) => {
    const user = { email: "x", [name]: value, port: 1 };
    return [user, { users: [user], mode: "a" }, { first: "b", nested: user }][shape];
  });
  const WRITERS: [(text, schema, options?) => any, (value) => string][] = [
    [parseJson, (value) => JSON.stringify(value)],
    [parseJson, (value) => JSON.stringify(value, null, 2)],
    [parseYaml, (value) => stringify(value)],
    [parseYaml, (value) => stringify(value, { collectionStyle: "flow" })],
    [
      parseYamlAll,
      (value) =>
        `a: 1\n---\n${stringify(value, { defaultStringType: "QUOTE_DOUBLE", defaultKeyType: "PLAIN", indentSeq: false })}`,
    ],
  ];
  const everyField = (of) => (value) =>
    typeof value === "object"
      ? of.object(Object.fromEntries(Object.keys(value).map((name) => [name, everyField(of)(value[name])])))
      : of.null();
  const schemas = [
    everyField(z),
    everyField(v),
    () => type("null"),
    () => z.any().refine(() => false, { error: ({ input }) => `cannot use ${JSON.stringify(input)}` }),
  ];

  /** One slip at a sign or at a line's start. It leaves every name as it is. */
  function broken(written: string, pick: number, slip: number) {
    const places = Array.from(written.matchAll(/["':,{}[\]]|(?<=^ *) /gm), ({ index }) => index);
    const at = places[pick % places.length];
    return (
      written.slice(0, at) +
      ["", written[at].repeat(2), written[at].replace('"', "'"), `${written[at]}\t`][slip] +
      written.slice(at + 1)
    );
  }

  test("under a credential's key is in no output, whatever the schema", () => {
    const property = fc.property(
      document,
      fc.constantFrom(...WRITERS),
      fc.constantFrom(...schemas),
      (value, [parse, write], schemaFor) => {
        for (const { error } of [parse(write(value), schemaFor(value)), validate(schemaFor(value), value)])
          expect(allThatIsSaid(error)).not.toMatch(PART_OF_SECRET);
      },
    );
    fc.assert(property, { ...settings, numRuns: 200 });
  });

  test("in a field of a driver's error is in no log line", () => {
    const places = fc.constantFrom<(fields: object) => object>(
      (fields) => fields,
      (fields) => ({ meta: fields }),
      (fields) => ({ $metadata: { attempts: [fields] } }),
      (fields) => ({ original: Object.assign(new Error("inner"), fields) }),
      (fields) => ({ meta: { driver: new Error("inner", { cause: fields }) } }),
      (fields) => ({ config: fields }),
    );
    const property = fc.property(key, held, places, (name, value, place) => {
      const cause = Object.assign(new Error("failed"), { table: "users" }, place({ [name]: value }));
      const e = propagate(propagate(cause), "cannot save");
      expect(e.causeFields).toHaveProperty("table");
      expect(allThatIsSaid(e) + JSON.stringify({ ...e })).not.toMatch(PART_OF_SECRET);
    });
    fc.assert(property, { ...settings, numRuns: 100 });
  });

  test.each([undefined, true])("is in no output of a text that does not parse, with redact: %p", (redact) => {
    const property = fc.property(
      document,
      fc.constantFrom(...WRITERS),
      fc.nat(),
      fc.nat(3),
      (value, [parse, write], pick, slip) => {
        const written = broken(write(value), pick, slip);
        const { error } = parse(written, undefined, { redact });
        fc.pre(error !== undefined);
        const said = allThatIsSaid(error) + JSON.stringify(toCodeActions(error));
        expect({ written, leaks: PART_OF_SECRET.test(said) }).toEqual({ written, leaks: false });
        expect(applyFixes(written, error)).toBe(
          applyFixes(written, parse(written, undefined, { redact: false }).error),
        );
      },
    );
    fc.assert(property, settings);
  });

  test("under any key of a request or a response is in no output", async () => {
    const property = fc.asyncProperty(held, fc.constantFrom(...schemas), async (note, schemaFor) => {
      const body = JSON.stringify({ note });
      const request = new Request("http://shop/", {
        method: "POST",
        body,
        headers: { "content-type": "application/json" },
      });
      for (const chain of [
        fromRequest(request, schemaFor({ note })),
        fromResponse(new Response(body), schemaFor({ note })),
      ])
        expect(allThatIsSaid((await chain).error)).not.toMatch(PART_OF_SECRET);
    });
    await fc.assert(property, { ...settings, numRuns: 60 });
  });
});
