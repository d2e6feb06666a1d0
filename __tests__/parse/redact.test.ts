import { type } from "arktype";
import { applyFixes, deserialize, fault, serialize, source, validate, validateAsync } from "faultline";
import { formatDiagnostic, toLsp } from "faultline/format";
import { parseJson } from "faultline/json";
import { parseYaml } from "faultline/yaml";
import * as v from "valibot";
import { z } from "zod";
import { allThatIsSaid, lines } from "../support/formats.js";

const Login = z.object({ email: z.email("not an email"), password: z.string() });
/** The text as a Fault shows it. */
function shown(parse, text: string, redact?: unknown) {
  const { error } = parse(text, z.never(), { redact });
  return (error.labels[0] ?? error.related[0].labels[0]).span.source.text;
}

test("the caret stays on the slip, and the password beside it is stars", () => {
  expect(formatDiagnostic(parseJson(source('{"password":"hunter2","email":"x"}', "body"), Login).error!.related)).toBe(
    lines(
      "error: not an email",
      " --> body:1:31",
      "  |",
      '1 | {"password":"*******","email":"x"}',
      "  |                               ^^^ at `email`",
    ),
  );
});

test.each([
  "password",
  "Passwd",
  "client_secret",
  "accessToken",
  "apiKey",
  "API-KEY",
  "AWS_SECRET_ACCESS_KEY",
  "privateKey",
  "DB_PASS",
  "password2",
  "password_confirmation",
  "secrets",
  "X-Auth-Key",
  "Ocp-Apim-Subscription-Key",
  "CF-Access-Client-Secret",
  "Set-Cookie",
  "authorization",
  "DB_PASSWORD_PROD",
  "dbPass",
  "password_again",
  "privateKeyPem",
  "GITHUB_TOKEN_CI",
  "bindPw",
  "secret_id",
  "ConnectionStrings__db",
  "pasword",
  "dbpassword",
  "APIkey",
  "PASSword",
])("%s names a credential, as a key and as a header", (key) => {
  expect(shown(parseJson, `{"${key}": "abc"}`)).toBe(`{"${key}": "***"}`);
  expect(serialize(fault("x", { details: { headers: { [key]: "abc" } } })).details).toEqual({
    headers: { [key]: "[redacted]" },
  });
});

test.each([
  "maxTokens",
  "key",
  "token_type",
  "publicKey",
  "secretName",
  "passwordMinLength",
  "compass",
  "author",
  "tokenType",
  "cookie.maxAge",
  "passThrough",
  "DB_PASSWORD_FILE",
  "accessKeyId",
  "tokenExpiresIn",
])("%s does not", (key) => {
  expect(shown(parseYaml, `${key}: abc`)).toBe(`${key}: abc`);
});

test("the option adds keys, masks all, or masks nothing", () => {
  const text = '{"IBAN": "DE1", "pin": 12, "token": "abc", "on": true, "list": [null, 7]}';
  expect([["iban"], true, false].map((redact) => shown(parseJson, text, redact))).toEqual([
    '{"IBAN": "***", "pin": 12, "token": "***", "on": true, "list": [null, 7]}',
    '{"IBAN": "***", "pin": **, "token": "***", "on": true, "list": [null, *]}',
    text,
  ]);
  expect(shown(parseYaml, "a: b # c\nd:\n  - 'e'\n  - f: 1\ng: |\n  h: i\non: true", true)).toBe(
    "a: * #**\nd:\n  - '*'\n  - f: *\ng: |\n  ****\non: true",
  );
  for (const call of [
    () => parseJson("1", undefined, { redact: "iban" as any }),
    () => validate(Login, 1, { redact: [1] as any }),
  ])
    expect(call).toThrow('write { redact: ["iban"] }');
});

test.each([
  ['{"token": abc, "a": 1}', '{"token": ***, "a": 1}'],
  ['{"token": "ab"c", "a": 1}', '{"token": "****", "a": 1}'],
  ['{"a": "x, "token": "abc"}', '{"a": "x, "token": "***"}'],
  ['{"token" "abc"}', '{"token" "***"}'],
  ["{token: 'abc'}", "{token: '***'}"],
  ['{"token": "ab\ncd",\n "a": 1}', '{"token": "**\n**",\n "a": 1}'],
  ['{"tok\\u0065n": {"a": ["b]", 1]}, "c": "d"}', '{"tok\\u0065n": {"a": ["**", *]}, "c": "d"}'],
  ['{"token": 123, "a": 1}', '{"token": ***, "a": 1}'],
])("the JSON %j shows as %j", (text, masked) => {
  expect(shown(parseJson, text)).toBe(masked);
});

test.each([
  ["db:\n  password: a b # c\n  user: x", "db:\n  password: *** #**\n  user: x"],
  ["- token: |\n    ab\n\n    c: d\n  user: x", "- token: |\n    **\n\n    ****\n  user: x"],
  ["secrets:\n- ab\n- c: d\nuser: x", "secrets:\n- **\n- c: *\nuser: x"],
  ["a: { token: ab, user: x }", "a: { token: **, user: x }"],
  ["a: &pw ab\nb: cd\npassword: *pw", "a: &pw **\nb: cd\npassword: ***"],
  ["a: &x ab\nb: &y\n  c: *x\nd: e\nsecret: { <<: *y }", "a: &x **\nb: &y\n  c: **\nd: e\nsecret: { <<: ** }"],
  ["env:\n  - DB_PASSWORD=ab\n  - USER=x", "env:\n  - DB_PASSWORD=**\n  - USER=x"],
  ["a: 1\r\ntoken: ab\r\nb: 2", "a: 1\r\ntoken: **\r\nb: 2"],
  ["a: 1\ntoken ab\nb: 2", "a: 1\ntoken **\nb: 2"],
  ["token: !s3cret\nb: 2", "token: *******\nb: 2"],
])("the YAML %j shows as %j", (text, masked) => {
  expect(shown(parseYaml, text)).toBe(masked);
});

test.each([
  [parseJson, '{"password": hunter2}'],
  [parseYaml, "password: !hunter2"],
  [parseYaml, "password: *hunter2"],
  [parseYaml, 'password: "x" hunter2'],
  [parseYaml, "password: |hunter2"],
])("no message quotes a masked value: %#", (parse: any, text) => {
  expect(allThatIsSaid(parse(text).error)).not.toContain("hunter2");
});

test("a place after a masked emoji has its true column", () => {
  const text = '{"password": "😀", "email": 1,}';
  const [masked, real] = [undefined, false].map((redact) => parseJson(source(text, "a"), undefined, { redact }).error);
  expect(serialize(masked).chain[0].labels).toEqual(serialize(real).chain[0].labels);
  expect(toLsp(masked)).toEqual(toLsp(real));
  expect(applyFixes(text, deserialize(serialize(masked)).must())).toBe(text.replace(",}", "}"));
});

test("a fix mends the real text whole, and no other text", () => {
  const text = `{'password': 'say "hi"', email: 'x'}`;
  const { error } = parseJson(text);
  for (const e of [error, deserialize(serialize(error)).must()]) {
    expect(JSON.parse(applyFixes(text, e))).toEqual({ password: 'say "hi"', email: "x" });
    for (const other of [text.replace("x", "y"), text.replace("hi", "hello")]) expect(applyFixes(other, e)).toBe(other);
  }
});

describe("a validator's message", () => {
  const messages = (result) => result.error.related.map(({ message }) => message);

  test.each([
    [
      v.object({ password: v.pipe(v.string(), v.toLowerCase(), v.email()) }),
      "Hunter2",
      'Invalid email: Received "*******"',
    ],
    [
      type({ password: type("string.email").configure({ message: ({ data }) => `not ${JSON.stringify(data)}` }) }),
      'a"b',
      'not "****"',
    ],
    [v.object({ password: v.string() }), 12, "Invalid type: Expected string but received **"],
    [v.object({ password: v.pipe(v.string(), v.minLength(8)) }), "a", "Invalid length: Expected >=8 but received 1"],
    [
      z.object({ password: z.string().refine(() => false, { error: ({ input }) => `${input} needs a tweak` }) }),
      "weak",
      "**** needs a tweak",
    ],
    [z.object({ password: z.number().lt(100) }), 100, "Too big: expected number to be <100"],
  ])("has stars for the value, and keeps the rest: %#", async (schema: any, password, message) => {
    const results = [
      validate(schema, { password }),
      await validateAsync(schema, { password }),
      parseJson(JSON.stringify({ password }), schema),
    ];
    expect(results.flatMap(messages)).toEqual([message, message, message]);
  });

  test("does not quote the credential beside its field, nor one behind an alias", () => {
    const schema = z.object({ again: z.string().refine(() => false, "does not match hunter2"), password: z.string() });
    expect(messages(validate(schema, { again: "x", password: "hunter2" }))).toEqual(["does not match *******"]);
    expect(
      allThatIsSaid(parseYaml("a: &pw hunter2\nb:\n  password: *pw", v.object({ a: v.number() })).error),
    ).not.toContain("hunter2");
  });

  test("is whole with redact: false, and no word is suggested for a masked value", () => {
    const schema = v.object({ token: v.picklist(["production"]) });
    const [masked, real] = [undefined, false].map(
      (redact) => parseYaml("token: prodution", schema, { redact }).error!.related[0],
    );
    expect(real).toMatchObject({ message: expect.stringContaining("prodution"), fixes: { length: 1 } });
    expect(masked).toMatchObject({ message: expect.not.stringContaining("prodution"), helps: [], fixes: [] });
  });
});

test("a private value that starts with another is masked whole", () => {
  const Pair = z.object({ pwd: z.string(), token: z.string() }).superRefine(({ token }, context) => {
    context.addIssue({ code: "custom", message: `${token} has expired`, path: ["token"] });
  });
  const { error } = validate(Pair, { pwd: "hunter2", token: "hunter2-admin" });
  expect(error!.related).toEqual([expect.objectContaining({ message: "************* has expired" })]);
});

test("an anchor in a list is masked to the end of its item, and no further", () => {
  expect(shown(parseYaml, lines("- &pw hunter2", "- public", "- password: *pw"))).toBe(
    lines("- &pw *******", "- public", "- password: ***"),
  );
});

test("an anchor that many private values use leaves the other values as they are", () => {
  const text = lines("host: public", "base: &pw hunter2", "users:", ...new Array(150).fill("  - password: *pw"));
  expect(shown(parseYaml, text)).toMatch(/^host: public\nbase: &pw \*{7}\n/);
});

test("a private value that runs on to a line with no indentation is masked there too", () => {
  expect(shown(parseYaml, lines("password: hunter2", "and more", "host: public"))).toBe(
    lines("password: *******", "********", "host: public"),
  );
});

test("an escaped quote does not end a private value, even if a key seems to follow", () => {
  const text = JSON.stringify({ password: 'x", y: hunter2', host: "public" });
  expect(shown(parseJson, text)).toBe('{"password":"***************","host":"public"}');
});

test("in JSON that parses, only keys and a string's own credentials count", () => {
  const text = '{"hint": "Invalid token: expired", "to": "/in?token=a\\"b", "token": [1e3, {"a": "b"}], "n": 1}';
  expect(shown(parseJson, text)).toBe(
    '{"hint": "Invalid token: expired", "to": "/in?token=****", "token": [***, {"a": "*"}], "n": 1}',
  );
  expect(shown(parseJson, '[{"/in?token=ab": [1]}, {"n": "a"}]', true)).toBe('[{"/in?token=**": [*]}, {"n": "*"}]');
});

test.each([
  [parseJson, '{"password": WORD}'],
  [parseJson, '{"password": "x" WORD}'],
  [parseYaml, "password: !WORD"],
  [parseYaml, "password: *WORD"],
  [parseYaml, 'password: "x" WORD'],
  [parseYaml, "password: |WORD"],
  [parseYaml, "password: | WORD"],
  [parseYaml, "password: @WORD"],
  [parseYaml, "password: [a] WORD"],
])("a syntax error quotes no plain word either, and keeps its own words: %#", (parse: any, text) => {
  const errorFor = (word: string) => parse(text.replace("WORD", word)).error;
  expect(allThatIsSaid(errorFor("sunshine"))).not.toContain("sunshine");
  for (const word of errorFor("sunshine").message.match(/[a-z]{3,}/g))
    expect(errorFor(word).message).toBe(errorFor("q".repeat(word.length)).message);
});

test("a key after a list is still shown", () => {
  expect(shown(parseJson, '{"ids":[1],"name":"Ada"}', true)).toBe('{"ids":[*],"name":"***"}');
});

describe("a check's own message", () => {
  const messageFor = (secrets: unknown, message: string) =>
    (validate(z.object({ secrets: z.any().refine(() => false, message) }), { secrets }).error!.related[0] as Error)
      .message;

  test("is masked for a private value that comes after a cycle", () => {
    const secrets: any = {};
    Object.assign(secrets, { self: secrets, db: "hunter2" });
    expect(messageFor(secrets, "hunter2 has expired")).toBe("******* has expired");
  });

  test("keeps a short word that a private value happens to spell, unless it is in quotes", () => {
    expect(messageFor("a", 'must be a key, and not "a"')).toBe('must be a key, and not "*"');
  });
});

test("a credential's settings show, and nothing else inside it", () => {
  const yaml =
    "cookie:\n  maxAge: 3600\n  sameSite: lax\n  value: abc\nsecrets:\n  db_url: abc\n  note: |\n    type: abc";
  expect(shown(parseYaml, yaml)).toBe(yaml.replaceAll("abc", "***").replace("type: ***", "*********"));
  const json = '{"cookie": {"maxAge": 3600, "value": "abc"}}';
  expect([undefined, ["cookie"], true].map((redact) => shown(parseJson, json, redact))).toEqual([
    '{"cookie": {"maxAge": 3600, "value": "***"}}',
    '{"cookie": {"maxAge": ****, "value": "***"}}',
    '{"cookie": {"maxAge": ****, "value": "***"}}',
  ]);
});

test.each([
  ["secert: hunter2", z.strictObject({ secret: z.string() }), undefined],
  ["tokne: hunter2", z.object({ token: z.string() }), undefined],
  ["ibna: hunter2", z.strictObject({ iban: z.string() }), ["iban"]],
])("`%s` is masked by the key that it was meant to be", (text, schema, redact) => {
  const printed = formatDiagnostic(parseYaml(text, schema, { redact }).error);
  expect(printed).toMatch(/did you mean[^]*: \*{7}/);
  expect(printed).not.toContain("hunter2");
});

test.each([";", "：", ".", ">", " ;"])("a credential with `%s` in place of its colon is masked", (sign) => {
  const { error } = parseYaml(`user: ada\npassword${sign} hunter2\nport: 1`);
  expect(formatDiagnostic(error)).toMatch(/2 \| password.*\*{7}/);
});

test.each([
  ["Invalid token: expired; password: huntertwo", /^Invalid token: expired; password:\*+$/],
  ["Invalid api key: huntertwo", /^Invalid api key:\*+$/],
])("the sentence `%s` keeps no credential", (text, masked) => {
  expect(JSON.parse(shown(parseJson, JSON.stringify(text)))).toMatch(masked);
});

test("a credential that a check's own message quotes after `must` is masked", () => {
  const schema = z.object({
    password: z.string().refine(() => false, { error: ({ input }) => `password must not be a word like ${input}` }),
  });
  expect(validate(schema, { password: "sunshine" }).error!.related).toMatchObject([
    { message: "password must not be a word like ********" },
  ]);
});
