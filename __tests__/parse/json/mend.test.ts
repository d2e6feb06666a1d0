import fc from "fast-check";
import { applyFixes } from "faultline";
import { parseJson } from "faultline/json";

const mend = (text: string, options?) => applyFixes(text, parseJson(text, undefined, options).error);

/** Each takes the tokens of valid JSON and an index, and gives that token with one mistake, if it can have it. */
const MISTAKES: Record<string, (tokens: string[], at: number) => string | undefined> = {
  "a trailing comma": (tokens, at) =>
    /^[\]}]$/.test(tokens[at]) && !/^[[{]$/.test(tokens[at - 1]) ? `,${tokens[at]}` : undefined,
  "single quotes": (tokens, at) =>
    tokens[at][0] === '"'
      ? `'${tokens[at].slice(1, -1).replace(/\\.|'/g, (found) => ({ '\\"': '"', "'": "\\'" })[found] ?? found)}'`
      : undefined,
  "a bare key": (tokens, at) => (tokens[at + 1] === ":" ? /^"([\w$]+)"$/.exec(tokens[at])?.[1] : undefined),
  "a missing comma": (tokens, at) => (tokens[at] === "," ? " " : undefined),
  "a comment": (tokens, at) => `${["/* a, 'b' */", '// "c",\n', "# d\n"][at % 3]}${tokens[at]}`,
};

test.each(Object.entries(MISTAKES))("JSON with %s is mended to the same value", (_name, spoil) => {
  const key = fc.oneof(fc.constantFrom("a", "b_1", "true"), fc.string());
  const value = fc.dictionary(
    key,
    fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom("it's", '"//', "\\", ",]")),
    { minKeys: 2 },
  );
  const property = fc.property(value, fc.nat(), fc.constantFrom("", " ", "\n", "\r\n"), (original, pick, space) => {
    const tokens = JSON.stringify(original).match(/"(?:[^"\\]|\\.)*"|[\w.+-]+|./g)!;
    const places = tokens.flatMap((_, at) => (spoil(tokens, at) === undefined ? [] : [at]));
    fc.pre(places.length > 0);
    const at = places[pick % places.length];
    const text = tokens.with(at, spoil(tokens, at)!).join(space);
    expect([parseJson(text).ok, JSON.stringify(JSON.parse(mend(text)))]).toEqual([false, JSON.stringify(original)]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ['```json\n{"a": "```"}\n```\n', '{"a": "```"}\n'],
  ["```\r\n[1]\r\n```", "[1]\r\n"],
  ["{\n  // why\n  a: 'b' /* c */\n  d: True,\n}", '{\n  "a": "b",\n  "d": true\n}'],
  ["\ufeff// why\n[1/**/2]", "\ufeff[1, 2]"],
])("%j is mended", (text, mended) => {
  expect(mend(text)).toBe(mended);
});

test("with comments allowed, they stay", () => {
  expect(mend("{a: 1, /* b */}", { comments: true })).toBe('{"a": 1, /* b */}');
});

test.each([
  "[NaN]",
  "[undefined]",
  "[01]",
  "[1 000]",
  "[1,,]",
  "[,]",
  "[#fff,\n1]",
  '{"a": b}',
  "['it's']",
  '["a "b" c"]',
  "1 2",
  "['\\x41']",
  '"C:\\dir"',
  "[1 /* 2]",
  "[[1,], NaN]",
  "[1, True",
  '["a",\n// b",\n"c"]',
])("%j gets no fix, as any could change a value", (text) => {
  expect(parseJson(text).error!.fixes).toEqual([]);
});

test.each(['["say "2" now"]', '["say " 2 " now"]', "['O''Neil']", '["a""b"]', "[1 500]"])(
  "%j gets no comma that splits a value",
  (text) => {
    expect(parseJson(text).error!.fixes).toEqual([]);
  },
);

test.each(['["say "2" now"]', "['O''Neil']", "[1 500]"])("%j gets a help that names the quote", (text) => {
  expect(parseJson(text).error!.helps).toEqual([expect.stringContaining("quote")]);
});

test.each(["[1, // a, b\n NaN]", "[1, /* a */ 2, NaN]"])(
  "in %j a comment stays while another mistake may hide a value in it",
  (text) => {
    expect(mend(text)).toBe(text);
  },
);

test.each([
  ["[true, null,]", "remove this comma"],
  ["[1, 2\n3]", "add a comma here"],
])("the one mistake in %j has a fix that names only it", (text, message) => {
  expect(parseJson(text).error!.fixes.map((fix) => fix.message)).toEqual([message]);
});

test("no comma is added before a word with no quotes", () => {
  for (const text of ["[1 px]", '{"width": 10 px}', "[1 px, 2,]"]) expect(parseJson(text).error!.fixes).toEqual([]);
});

test("a text with over 1,000 mistakes gets no fix", () => {
  const items = (count: number, item: string) => new Array(count).fill(item);
  expect(mend(`[${items(1000, "True")}]`)).toBe(`[${items(1000, "true")}]`);
  expect(mend(`[${items(1500, "True")}]`)).toBe(`[${items(1500, "True")}]`);
});

test.each([
  ['{"a": [1, 2\n"b": 3}', "a key inside a list", 6],
  ['{"a": [1, 2,\n"b": 3}', "a key inside a list", 6],
  ['{"a": [[1], "b": 3}', "a key inside a list", 6],
  ['[{"a": 1\n{"a": 2}]', "a value with no key", 1],
  ['[{"a": 1, {"a": 2}]', "a value with no key", 1],
])("%j names the bracket that is still open, and gets no fix", (text, message, open) => {
  const { error } = parseJson(text);
  expect([error!.message, error!.labels[1].span.start, error!.fixes]).toEqual([message, open, []]);
});

test("a bracket before a colon is not taken for a key that lacks its comma", () => {
  expect(parseJson('{"a": {"b": 1}: 2}', undefined, { comments: true }).error!.fixes).toEqual([]);
});

test.each([
  ["[True/*a*/ /*b*/False,/*c*/]", "[true,false]"],
  ["{a/* b */:'c'/* d */e:1}", '{"a":"c","e":1}'],
  ["[1 // a\n  // b\n  /* c */ /* d */\n 2]", "[1,\n\n 2]"],
  ["['','\\'\"']", '["","\'\\""]'],
])("in %j edits that touch are all made, and none overlaps another", (text, mended) => {
  const edits = parseJson(text).error!.fixes[0].edits.map(({ span }) => span);
  expect(edits.filter((edit, index) => index > 0 && edit.start < edits[index - 1].end)).toEqual([]);
  expect(mend(text)).toBe(mended);
});

test.each(["[NaN,]", "[01, True]", "[NaN True"])("the error in %j gets no fix for a later mistake", (text) => {
  expect(parseJson(text).error!.fixes).toEqual([]);
});

test("a fence inside the JSON is not removed", () => {
  expect(parseJson("[1,\n```\n2]")).toBeFault({ message: "Markdown fence in JSON", fixes: [] });
});
