import { type } from "arktype";
import { validateAsync } from "faultline";
import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import { z as z3 } from "zod/v3";

const Joi = jest.requireActual<any>("joi");

async function messages(schema: any, value: unknown, redact?: boolean): Promise<string[]> {
  const { related } = await validateAsync(schema, value, { redact }).mustErr();
  return related.map((problem) => (problem as Error).message);
}
const never = () => false;
/** A zod schema whose message is made in code, where nobody can tell whether it depends on the input. */
const saying = (message: (input: any) => string) =>
  z.any().superRefine((input, context) => context.addIssue({ code: "custom", message: message(input) }));

describe("text that is the same for any input", () => {
  const CARD = "A card payment needs a card number";
  const COMMON = 'Neither admin nor "letmein" is a good password';

  test.each<[string, unknown, unknown]>([
    ["refine", z.object({ method: z.string() }).refine(never, CARD), { method: "card" }],
    ["superRefine", saying(() => CARD), { method: "card" }],
    ["valibot", v.pipe(v.any(), v.check(never, CARD)), { method: "card" }],
    ["yup", yup.object().test("card", CARD, never), { method: "card" }],
    ["Joi", Joi.object({ method: Joi.number().messages({ "number.base": CARD }) }), { method: "card" }],
    ["a fixed date", z.string().refine(never, 'The last day was "2030-01-01"'), "2030-01-01"],
    ["arktype's limit", type("number < 100"), 100],
    ["yup's limit", yup.number().lessThan(100_000), 100_000],
    ["Joi's limit", Joi.number().less(100), 100],
    ["zod's email", z.email(), "email"],
    ["arktype's email", type("string.email"), "email"],
    ["Joi's email", Joi.object({ email: Joi.string().email() }), { email: "email" }],
    ["zod's options", z.enum(["credit_card", "cash"]), "CREDIT_CARD"],
    ["Joi's options", Joi.valid("credit_card", "cash"), "CREDIT_CARD"],
    ["yup's refused values", yup.object({ pwd: yup.string().notOneOf(["admin1", "admin2"]) }), { pwd: "admin1" }],
    ["a length", v.pipe(v.string(), v.minLength(8)), "1234"],
    ["an unknown key", z.strictObject({ password: z.string() }), { password: "admin", admin: true }],
    ["a missing key", v.object({ password: v.string(), admin: v.boolean() }), { password: "admin" }],
  ])("is never touched: %s", async (_, schema, value) => {
    expect(await messages(schema, value, true)).toEqual(await messages(schema, value, false));
  });

  test.each<[string, unknown]>([
    ["zod's own", z.object({ password: z.string().min(20) })],
    ["zod's about a type", z.object({ password: z.number() })],
    ["zod", z.object({ password: z.string().min(20, COMMON).refine(never, { error: COMMON }) })],
    ["zod, from the object", z.object({ password: z.string() }).refine(never, { path: ["password"], error: COMMON })],
    ["zod, beside it", z.object({ password: z.string(), role: z.string(COMMON) })],
    ["zod 3", z3.object({ password: z3.string().min(20, COMMON) })],
    ["valibot", v.object({ password: v.optional(v.pipe(v.string(), v.minLength(20, COMMON))) })],
    ["valibot's own", v.object({ password: v.pipe(v.string(), v.length(20)) })],
    ["arktype's own", type({ password: "string.email" })],
    ["yup's own", yup.object({ password: yup.string().min(20) })],
    ["Joi's own", Joi.object({ password: Joi.string().min(20) })],
  ])("is whole when the password is any of its words: %s", async (_, schema) => {
    const [message] = await messages(schema, { password: "x" }, false);
    for (const password of message.match(/[a-z]+/gi)!)
      expect(await messages(schema, { password })).toEqual(await messages(schema, { password }, false));
  });
});

describe("what a message quotes from the input", () => {
  test.each<[unknown, unknown, string]>([
    [
      Joi.object({ password: Joi.string().trim().replace("2", "").pattern(/"\d/) }),
      " hunter2 ",
      '"password" with value "******" fails to match the required pattern: /"\\d/',
    ],
    [
      Joi.object({ password: Joi.string().pattern(/\d/, "password") }),
      "password",
      '"password" with value "********" fails to match the password pattern',
    ],
    [
      yup.object({ password: yup.number() }),
      "number",
      "password must be a `number` type, but the final value was: `NaN` (cast from the value `********`).",
    ],
    [
      v.object({ password: v.pipe(v.string(), v.notValue("admin")) }),
      "admin",
      'Invalid value: Expected !"admin" but received "*****"',
    ],
    [
      v.object({ password: v.pipe(v.string(), v.transform(Number), v.maxValue(100)) }),
      "1e3",
      "Invalid value: Expected <=100 but received ****",
    ],
    [z3.object({ password: z3.enum(["a"]) }), "enum", "Invalid enum value. Expected 'a', received '****'"],
    [z.object({ password: saying((input) => `${input} is too common`) }), "sunshine", "******** is too common"],
    [z.object({ password: saying((input) => `must be long, got ${input}`) }), "long", "must be long, got ****"],
    [z.object({ password: saying((input) => `cannot be "${input}"`) }), "password", 'cannot be "********"'],
    [
      z.object({
        password: z
          .string()
          .trim()
          .toLowerCase()
          .pipe(saying((input) => `${input} was leaked`)),
      }),
      " Hunter2 ",
      "******* was leaked",
    ],
    [
      type({ password: type("string.trim").to(type("string.email").configure({ message: (e) => `not ${e.data}` })) }),
      " hunter2 ",
      "not *******",
    ],
    [v.object({ password: v.set(v.number()) }), new Set(["ab"]), 'Invalid type: Expected number but received "**"'],
    [
      v.object({ password: v.map(v.string(), v.number()) }),
      new Map([["db", "ab"]]),
      'Invalid type: Expected number but received "**"',
    ],
  ])("is masked in a credential: %#", async (schema, password, message) => {
    expect(await messages(schema, { password })).toEqual([message]);
  });

  test.each([
    [(input) => `${input} is taken`, "ada@example.com", "*************** is taken"],
    [(input) => `${input} was declined`, 4111111111111111, "**************** was declined"],
    [(input) => `a card payment cannot use "${input}"`, "card", 'a card payment cannot use "****"'],
  ])("is masked in any value with redact: true: %#", async (message, value, masked) => {
    expect(await messages(saying(message), value, true)).toEqual([masked]);
  });
});

test.each([true, undefined])(
  "a credential is masked after hundreds of other values, with redact: %p",
  async (redact) => {
    const value = { answers: Array.from({ length: 500 }, (_, index) => `answer ${index}`), password: "hunter2" };
    const schema = saying(({ password }) => `${password} was leaked`);
    expect(await messages(schema, value, redact)).toEqual(["******* was leaked"]);
  },
);

test("a credential is masked after thousands of parts that hold no value, and as a field of a list", async () => {
  const flagged = { flags: Array(10_001).fill(true), password: "hunter2" };
  expect(String(await messages(yup.object({ a: yup.string() }), { a: flagged }, true))).not.toContain("hunter2");
  const schema = saying(({ password }) => `${password} was leaked`);
  for (const value of [flagged, Object.assign([1], { password: "hunter2" })])
    expect(await messages(schema, value, true)).toEqual(["******* was leaked"]);
});

test("nested problems do not each search all of a huge value", async () => {
  let reads = 0;
  const empty = new Proxy({}, { ownKeys: () => (reads++, []) });
  const value = Array.from({ length: 50 }).reduce((inner) => [inner], Array(100_000).fill(empty));
  const issues = Array.from({ length: 50 }, (_, depth) => ({ message: "bad", path: Array(depth).fill(0) }));
  expect(await messages({ "~standard": { validate: () => ({ issues }) } }, value, true)).toHaveLength(50);
  expect(reads).toBeLessThan(2_000_000);
});

test.each([
  ["Straße 12", "STRASSE 12"],
  ["İSTANBUL 34", "i̇stanbul 34"],
  ['say "hi"\n', 'say \\"hi\\"'],
])("the credential %j is masked when a message spells it %j", async (password, spelt) => {
  const schema = z.object({ password: saying(() => `${spelt} is weak`) });
  expect(await messages(schema, { password })).toEqual([`${"*".repeat(spelt.length)} is weak`]);
});

test("masking calls no check and no message function again", async () => {
  const [check, error] = [jest.fn(never), jest.fn(() => "too weak")];
  await messages(z.object({ password: z.string().refine(check, { error: () => error() }) }), { password: "weak" });
  expect([check.mock.calls.length, error.mock.calls.length]).toEqual([1, 1]);
});

test("an item of a Set has the same path in valibot as in zod", async () => {
  const value = { ids: new Set([1]), rows: new Set([{ id: 1 }]) };
  for (const of of [v, z] as any[]) {
    const schema = of.object({ ids: of.set(of.string()), rows: of.set(of.object({ id: of.string() })) });
    const { related } = await validateAsync(schema, value).mustErr();
    expect(related).toMatchObject([{ reason: "at ids", details: { path: ["ids"] } }, { reason: "at rows.id" }]);
  }
});
