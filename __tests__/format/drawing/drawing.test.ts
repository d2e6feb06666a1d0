import { at, fault, source, span } from "faultline";
import { formatDiagnostic, formatJson, formatSnippet } from "faultline/format";

/** A label on the first `part` of a text, or from there to the end of the next `through`. */
function on(file, part: string, text?: string, primary = false, through = part) {
  const start = file.text.indexOf(part);
  return { span: span(file, start, file.text.indexOf(through, start) + through.length), text, primary };
}
const draw = (labels, init = {}, options = {}) => `\n${formatDiagnostic(fault("bad", { labels, ...init }), options)}`;
const drawAt = (text: string, start: number, end = start) =>
  draw([{ span: span(source(text, "f"), start, end), primary: true }])
    .split("\n")
    .slice(2)
    .join("\n");

test("labels on one line stack from the right", () => {
  const file = source("let total = price + name;", "shop.x");
  expect(
    draw([on(file, "+", "cannot add these", true), on(file, "price", "a number"), on(file, "name", "a string")], {
      helps: ["convert one"],
    }),
  ).toBe(`
error: bad
 --> shop.x:1:19
  |
1 | let total = price + name;
  |             ----- ^ ---- a string
  |             |     |
  |             |     cannot add these
  |             a number
  |
  = help: convert one`);
});

test("a short label stays visible inside a long one", () => {
  const file = source("call(first, second)", "f");
  expect(draw([on(file, "call", "this call", true, ")"), on(file, "second", "extra")])).toBe(`
error: bad
 --> f:1:1
  |
1 | call(first, second)
  | ^^^^^^^^^^^^------^
  | |           |
  | |           extra
  | this call`);
});

test("spans over several lines get a bar each, and long ones fold", () => {
  const file = source(
    ["outer {", "  x = inner(", "    1,", "  );", "  a;", "  b;", "  c;", "  d;", "  e;", "}"].join("\n"),
    "f",
  );
  expect(draw([on(file, "inner", "this call", true, ")"), on(file, "outer", "in this block", false, "}")])).toBe(`
error: bad
  --> f:2:7
   |
 1 | /  outer {
 2 | |    x = inner(
   | | _______^
 3 | ||     1,
 4 | ||   );
   | ||___^ this call
...  |
 9 | |    e;
10 | |  }
   | |__- in this block`);
});

test("a gap of one line is drawn, and a longer one folded", () => {
  const file = source("a\nb\nc\nd\ne\nf\n", "f");
  expect(draw([on(file, "a"), on(file, "c"), on(file, "f", "last", true)])).toBe(`
error: bad
 --> f:6:1
  |
1 | a
  | -
2 | b
3 | c
  | -
...
6 | f
  | ^ last`);
});

test("a second file, a reason and a note with a span", () => {
  const main = source("use(port)", "main.x");
  const other = source(`${"\n".repeat(11)}port = 1`, "other.x");
  const notes = [{ text: "set here", span: on(other, "1").span }];
  expect(draw([on(other, "port", "defined here"), on(main, "port", undefined, true)], { reason: "why", notes })).toBe(`
error: bad
  --> main.x:1:5
   |
 1 | use(port)
   |     ^^^^
   |
  ::: other.x:12:1
   |
12 | port = 1
   | ---- defined here
   |
   = note: why
note: set here
  --> other.x:12:8
   |
12 | port = 1
   |        ^`);
});

test.each([
  ["an empty span", "abc", 1, 1, "1:2", "1 | abc", " ^"],
  ["the end of the file", "abc", 3, 3, "1:4", "1 | abc", "   ^"],
  ["past the end", "abc", 50, 60, "1:4", "1 | abc", "   ^"],
  ["the end, after a final newline", "abc\n", 4, 4, "1:5", "1 | abc", "   ^"],
  ["an empty file", "", 0, 5, "1:1", "1 |", "^"],
  ["a newline", "ab\ncd", 2, 3, "1:3", "1 | ab", "  ^"],
  ["a CRLF", "ab\r\ncd", 2, 4, "1:3", "1 | ab", "  ^"],
  ["a BOM", "\ufeffab", 2, 3, "1:2", "1 | ab", " ^"],
  ["a lone CR", "a\rb", 2, 3, "1:3", "1 | a␍b", "  ^"],
  ["tabs", "\ta\tb", 2, 4, "1:3", "1 |     a    b", "     ^^^^^"],
  ["CJK", "日本 語x", 3, 4, "1:4", "1 | 日本 語x", "     ^^"],
  ["combining marks", "e\u0301e\u0301x", 2, 5, "1:3", "1 | e\u0301e\u0301x", " ^^"],
  ["joined emoji before", "👩\u200d💻x", 5, 6, "1:4", "1 | 👩💻x", "    ^"],
  ["joined emoji inside", "a👩\u200d💻", 1, 6, "1:2", "1 | a👩💻", " ^^^^"],
  ["a flag and a skin tone", "🇫🇷👍🏽x", 8, 9, "1:5", "1 | 🇫🇷👍🏽x", "    ^"],
  ["half a surrogate pair", "a😀b", 2, 3, "1:2", "1 | a😀b", " ^^"],
  ["controls and overrides", "\x1b\u202ex", 2, 3, "1:3", "1 | ␛\ufffdx", "  ^"],
])("carets for %s", (_name, text, start, end, place, code, carets) => {
  expect(drawAt(text, start, end)).toBe(` --> f:${place}\n  |\n${code}\n  | ${carets}`);
});

test("a long line is trimmed to the width, and deep indentation cut", () => {
  const long = source(`${"a ".repeat(100)}HERE${" b".repeat(100)}`, "f");
  expect(
    draw([on(long, "HERE", "this", true)], {}, { width: 44 })
      .split("\n")
      .slice(4),
  ).toEqual(["1 | ...a a a a a a HERE b b b b b b b b b...", "  |                ^^^^ this"]);
  expect(drawAt(`${" ".repeat(60)}x`, 60, 61)).toContain(`1 | ...${" ".repeat(19)}x\n  | ${" ".repeat(22)}^`);
});

test.each([140, 10, 0, -5, NaN, Infinity])("a 1 MB line at width %d is trimmed around its labels", (width) => {
  const file = source(`${"a".repeat(300_000)}FIRST${"b".repeat(500_000)}SECOND${"c".repeat(300_000)}`, "f");
  const e = fault("bad", { labels: [on(file, "FIRST", "one", true), on(file, "SECOND", "two")], trace: false });
  const text = formatDiagnostic(e, { width });
  const [, , , code, marks] = text.split("\n");
  expect(code).toMatch(/^1 \| \.\.\.a+FIRSTb+\.\.\.b+SECONDc+\.\.\.$/);
  expect([marks.indexOf("^^^^^"), marks.indexOf("------")]).toEqual([code.indexOf("FIRST"), code.indexOf("SECOND")]);
  const whole = at(fault("bad"), span(file, 0, Infinity));
  for (const each of [text, formatSnippet(e, { width }), formatJson(e), formatDiagnostic(whole, { width })])
    expect(each.length).toBeLessThan(2000);
});

test("a span over 5,000 lines, and 1,000 labels, are folded", () => {
  const file = source("line;\n".repeat(5000), "f");
  const many = (spanAt) =>
    draw(Array.from({ length: 1000 }, (_, n) => ({ span: spanAt(n), text: `label ${n}`, primary: n === 999 })));
  expect(drawAt(file.text, 0, 29_999).split("\n")).toHaveLength(10);
  expect(many((n) => span(file, n * 24)).match(/^\.\.\.$/gm)).toHaveLength(999);
  expect(many(() => span(file, 0, 4))).toMatch(/label 999[^]*\.\.\. 968 more labels$/);
  expect(many((n) => span(file, n * 6, 29_000 - n * 6))).toMatch(/\.\.\. 984 more labels$/);
});

test("no span, however wrong, makes drawing throw", () => {
  const file = source("abc", "f");
  const spans = [
    undefined,
    null,
    5,
    {},
    { source: { name: "f", text: "abc" }, start: 0, end: 1 },
    { source: file, start: NaN, end: "x" },
    { source: file, start: 9, end: -9 },
  ];
  for (const each of spans) expect(draw([{ span: each, text: "kept" }, null])).toContain("kept");
});

test("a line break in a label's text gives an indented second line", () => {
  const file = source("left right", "f");
  const labels = [
    { span: span(file, 0, 4), text: "one\ntwo" },
    { span: span(file, 5, 10), text: "three\r\nfour", primary: true },
  ];
  expect(draw(labels)).toBe(`
error: bad
 --> f:1:6
  |
1 | left right
  | ---- ^^^^^ three
  | |          four
  | |
  | one
  | two`);
});
