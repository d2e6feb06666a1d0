import fc from "fast-check";
import { source } from "faultline";
import { formatDiagnostic } from "faultline/format";
import { parseJson } from "faultline/json";
import { z } from "zod";
import { lines } from "../../support/formats.js";

const labelled = (e) => e.labels.map(({ span }) => span.source.text.slice(span.start, span.end));

test("parses a string or a Source, with or without a BOM", () => {
  expect([parseJson("null").value, parseJson(source('\ufeff{"a": [1]}')).value]).toEqual([null, { a: [1] }]);
  expect(Object.keys(parseJson('{"__proto__": 1}').must() as object)).toEqual(["__proto__"]);
  expect(() => parseJson(Buffer.from("1") as any)).toThrow("write parseJson(source(text, name))");
});

test.each([
  ['{"a": 1,}', "trailing comma", ",", 8, "remove this comma"],
  ["[1,\n]", "trailing comma", ",", 3, "remove this comma"],
  ["{'a': 1}", "single quotes in JSON", "'a'", 2, "double quotes"],
  ['{"a": “b”}', "typographic quotes in JSON", "“b”", 7, "double quotes"],
  ['{"a": 1 // why\n}', "comment in JSON", "// why", 9, "remove the comment"],
  ["/* x */ 1", "comment in JSON", "/* x */", 1, "remove the comment"],
  ["{name: 1}", "unquoted key", "name", 2, '`"name"`'],
  ['{"a": 1\n "b": 2}', "missing comma", "", 8, "add a comma"],
  ["[{}{}]", "missing comma", "", 4, "add a comma"],
  ["[True]", "unexpected `True`", "True", 2, "write `true`"],
  ["[NaN]", "unexpected `NaN`", "NaN", 2, "no such number"],
  ["[01]", "unexpected `01`", "01", 2, "write a number"],
  ['"C:\\dir"', "invalid escape", "\\d", 4, "`\\\\`"],
  ['"C:\\users"', "invalid escape", "\\u", 4, "four hex digits"],
  ['{"a": `b`}', "backticks in JSON", "`b`", 7, "double quotes"],
  ['"a\tb"', "control character in a string", "\t", 3, "`\\t`"],
  ['["abc\n]', "unclosed string", '"abc', 2, "close it"],
  ["[\u00a01]", "unexpected character U+00A0", "\u00a0", 2, "remove it"],
  [" \n", "the text is empty", "", 1, "write `{}`"],
])("%j: %s", (text, message, spot, column, help) => {
  const { error } = parseJson(text);
  expect(error).toBeFault({
    kind: "Syntax",
    message,
    details: { line: 1, column },
    helps: [expect.stringContaining(help)],
  });
  expect(labelled(error)).toEqual([spot]);
});

test("an unclosed bracket shows where it opened", () => {
  expect(formatDiagnostic(parseJson(source('{\n  "a": [1]\n', "f.json")).error)).toBe(
    lines(
      "error: unexpected end of the text",
      " --> f.json:2:11",
      "  |",
      "1 | {",
      "  | - opened here",
      '2 |   "a": [1]',
      "  |           ^ expected `,` or `}`",
    ),
  );
});

test("comments: true adds comments and trailing commas, and nothing else", () => {
  const parse = (text, schema?) => parseJson(text, schema, { comments: true });
  expect(parse('\ufeff// top\n{"a": "//", /* x */ "b": [1, /* y */],}// end')).toBeOk({ a: "//", b: [1] });
  for (const text of ["[,]", "[1,,]", "{a: 1}", "1/**/2", "/* open", "/*/", "/ 1"])
    expect(parse(text)).toBeFault("Syntax");
  expect(labelled(parse('{/* "a": 1 */ "a": 2,}', z.object({ a: z.string() })).error!.related[0])).toEqual(["2"]);
});

test("nesting past 1,000 is refused", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  expect(parseJson(nested(1000)).ok).toBe(true);
  for (const text of [
    nested(1001),
    nested(200_000),
    "[".repeat(200_000),
    `${'{"a":'.repeat(1001)}1${"}".repeat(1001)}`,
  ]) {
    expect(parseJson(text)).toBeFault({ kind: "Syntax", message: "nesting is deeper than 1000 levels" });
  }
});

test("nesting past 1,000 is refused in a long text, in an item that has others after it", () => {
  const nested = (depth) => `${"[".repeat(depth)}[[1]], 2${"]".repeat(depth)}${" ".repeat(10_000)}`;
  expect(parseJson(`${nested(998)},`).error!.message).toBe("unexpected `,`");
  expect(parseJson(nested(999)).error!.message).toBe("nesting is deeper than 1000 levels");
});

test("a long text, whose valid items are skipped, has the same mistake as a short one", () => {
  const slips = fc.constantFrom("", ",", "]", "}", "[", "{", '"', ":", "\\", "0", "e", "\t", "/**/");
  const mistakeIn = (text: string) => {
    const { message, labels } = parseJson(text, undefined, { redact: false }).mustErr();
    return [message, labels.map(({ span }) => span.start)];
  };
  const property = fc.property(fc.jsonValue(), fc.nat(), fc.nat(1), slips, (value, place, removed, slip) => {
    const json = JSON.stringify([value, { a: value, b: 1 }, 1], null, place % 2);
    const at = place % json.length;
    const text = `${json.slice(0, at)}${slip}${json.slice(at + removed)}\n!\n`;
    expect(mistakeIn(text + " ".repeat(10_000))).toEqual(mistakeIn(text));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each(["01", "[1,]", '{"a":1,}', '{"a" 1}', "{1:2}", "[1 2]", "[[1}]", '"\\x"', '"\t"', "nul", "1."])(
  "the mistake %j is found among thousands of valid items, as it is alone",
  (mistake) => {
    const rows = '{"a": [1, "],"], "b": {"c": null}}, '.repeat(1000);
    const [alone, among] = ["", rows].map((others) => parseJson(`[${others}${mistake}, ${others}1]`).mustErr());
    expect([among.message, among.details.column]).toEqual([alone.message, alone.details.column + rows.length]);
  },
);

test("labels are found past items that hold commas, brackets, quotes and comments", () => {
  const others = '"\\",]\\\\", /* , ] */ [1, {"a": ","}], '.repeat(50);
  const schema = z.array(z.unknown().refine((item) => typeof item !== "number"));
  const { error } = parseJson(`[${others}7, 8, ${others}9,]`, schema, { comments: true });
  expect(error!.related.flatMap(labelled)).toEqual(["7", "8", "9"]);
});

test("a schema's issues label the value that counts, through escapes and duplicate keys", () => {
  const schema = z.object({ "a b": z.string(), inner: z.object({ n: z.string() }) });
  const { error } = parseJson(
    source('{"a\\u0020b": "ok", "a b": 1, "inner": {"n": 2}, "inner": {}}', "f.json"),
    schema,
  );
  expect(error).toBeFault({ kind: "Invalid", message: "f.json has 2 problems" });
  expect(error!.related.map((issue: any) => [...labelled(issue), issue.labels[0].text])).toEqual([
    ["1", 'at `["a b"]`'],
    ["{}", "missing `inner.n`"],
  ]);
  expect(parseJson('"5"', z.coerce.number())).toBeOk(5);
});

test("a private null is shown, as it says what is wrong, and a private number is not", () => {
  const shown = (text: string) => labelled(parseJson(text, z.object({ password: z.string() })).error!.related[0]);
  expect([shown('{"password":null}'), shown('{"password":1234}')]).toEqual([["null"], ["****"]]);
});

test.each([
  ["null", z.union([z.string(), z.number()]), "expected string or number, received null"],
  ["[1]", z.union([z.string(), z.number()]), "expected string or number, received array"],
  ["{}", z.union([z.object({ x: z.string() }), z.object({ y: z.string() })]), "expected the key `x` or the key `y`"],
  [
    '{"x": 1, "y": 2}',
    z.union([z.object({ x: z.string() }), z.object({ y: z.string() })]),
    "expected a valid `x` or a valid `y`",
  ],
])("when %s fits no member of a union, the message says what would", (text, schema, message) => {
  expect(parseJson(text, schema).error!.related).toMatchObject([{ message: `Invalid input: ${message}` }]);
});
