import { at, fault, fix, source, span } from "faultline";
import { formatDiagnostic } from "faultline/format";
import { stripVTControlCharacters } from "node:util";
import { lines } from "../../support/formats.js";

/** A text in which `[old→new]` marks each edit. */
function fixed(marked: string) {
  const file = source(marked.replace(/\[([^]*?)→[^]*?\]/g, "$1"), "f");
  let shift = 0;
  const edits = [...marked.matchAll(/\[([^]*?)→([^]*?)\]/g)].map(({ 0: whole, 1: old, 2: text, index }) => {
    const start = index - shift;
    shift += whole.length - old.length;
    return { span: span(file, start, start + old.length), text };
  });
  return fix(at(fault("bad"), edits[0].span), "mend it", ...edits);
}

test.each([
  ["an insertion", "let [→mut ]語 = f([a→a.b]);", ["1 | let mut 語 = f(a.b);", "  |     +++         ++"]],
  ["a replacement", "\tf([a→b]);", ["1 -     f(a);", "1 +     f(b);", "  |"]],
  ["a removal over lines", "f(a[,\n  b→]);", ["1 - f(a,", "2 -   b);", "1 + f(a);", "  |"]],
  ["a line removed whole", "a\n[b\n→]c", ["2 - b", "  |"]],
  ["new lines", "[→use a;\n\n]b", ["1 + use a;", "  |"]],
  ["a line added after another", "a;[→\n  b]\n}", ["1 ~ a;", "2 +   b", "  |"]],
  ["edits a few lines apart", "[→(]a\nb\nc[→)]", ["1 ~ (a", "2 | b", "3 ~ c)", "  |"]],
  ["edits far apart", "[→(]a\nb\nc\nd\ne\nf\ng[→)]", ["1 ~ (a", "2 | b", "...", "6 | f", "7 ~ g)", "  |"]],
  ["a control character", "[a→\x1b]", ["1 - a", "1 + ␛", "  |"]],
  [
    "a huge line",
    `${"x".repeat(5000)}[a→b]${"y".repeat(5000)}`,
    [...["- ", "+ "].map((sign, index) => `1 ${sign}...${"x".repeat(40)}${"ab"[index]}${"y".repeat(40)}...`), "  |"],
  ],
])("%s", (_name, marked, rows) => {
  const plain = formatDiagnostic(fixed(marked));
  expect(plain.slice(plain.indexOf("help:"))).toBe(lines("help: mend it", "  |", ...rows));
  expect(stripVTControlCharacters(formatDiagnostic(fixed(marked), { color: true }))).toBe(plain);
});

test("in colour, only what changes is red or green", () => {
  const text = formatDiagnostic(fixed("f([a→b]);"), { color: true });
  expect(text).toContain("\x1b[31m-\x1b[39m f(\x1b[31ma\x1b[39m);");
  expect(text).toContain("\x1b[32m+\x1b[39m f(\x1b[32mb\x1b[39m);");
});

test("a patch names its file when no label has", () => {
  expect(formatDiagnostic(fix(fault("bad"), "add it", { span: span(source("a", "g"), 1), text: "b" }))).toBe(
    lines("error: bad", "help: add it", " --> g:1:2", "  |", "1 | ab", "  |  +"),
  );
});

test("a patch of very many lines stops after 100 rows", () => {
  const rows = formatDiagnostic(fixed(`[→${"new\n".repeat(300)}]a`)).split("\n");
  expect(rows.slice(-2)).toEqual(["100 + new", "..."]);
});
