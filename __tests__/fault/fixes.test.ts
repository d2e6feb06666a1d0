import "@microsoft/jest-sarif";
import fc from "fast-check";
import { applyFixes, at, deserialize, fault, fix, propagate, relate, source, span } from "faultline";
import { formatGithub, formatJson, formatSnippet, toCodeActions, toLsp, toSarif } from "faultline/format";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CodeAction } from "vscode-languageserver-types";
import { everyOutput } from "../support/formats.js";

const file = source("one two 😀\r\nthree\r\n", "f.txt");
const edit = (start: number, end: number, text: string, within = file) => ({
  span: { source: within, start, end },
  text,
});
const fixing = (...edits) => fix(at(fault("bad"), span(file, 0, 3)), "mend it", ...edits);
const revived = (e) => deserialize(formatJson(e)).must();

test("the first fix of an error and of each related one is applied, through context and lists", () => {
  const first = fix(fixing(edit(0, 3, "1")), "or this", edit(0, 3, "I"));
  for (const e of [propagate(relate(first, fixing(edit(4, 7, "2")))), [first, fixing(edit(4, 7, "2"))]]) {
    expect([applyFixes(file, e), applyFixes(file.text, e), applyFixes(file, revived(e))]).toEqual(
      new Array(3).fill("1 2 😀\r\nthree\r\n"),
    );
  }
  expect([first.fixes.length, applyFixes(file, undefined)]).toEqual([2, file.text]);
});

test("a fix that overlaps an earlier one is skipped whole, and one that touches it is not", () => {
  const errors = [
    fixing(edit(0, 3, "1")),
    fixing(edit(12, 17, "3"), edit(2, 5, "x")),
    fixing(edit(3, 3, "!")),
    fixing(edit(3, 3, "?")),
  ];
  expect(applyFixes(file, errors)).toBe("1! two 😀\r\nthree\r\n");
});

test("new lines end as the text's own do", () => {
  expect(applyFixes(file, fixing(edit(3, 4, "\n")))).toBe("one\r\ntwo 😀\r\nthree\r\n");
});

test.each([
  ["overlap", [edit(0, 3, "a"), edit(2, 5, "b")]],
  ["lie out of range", [edit(0, 1, "a"), edit(12, 99, "b")]],
  ["are reversed or no numbers", [edit(3, 1, "a"), edit(NaN, 0.5, "b")]],
  ["split a surrogate pair", [edit(9, 9, "a")]],
  ["split a CRLF", [edit(11, 11, "a")]],
  ["have no span", [{ text: "a" }, null]],
])("edits that %s change nothing, in any output", (_name, edits: any) => {
  const e = fault("bad", { fixes: [{ message: "mend it", edits }] });
  expect([applyFixes(file, e), applyFixes(file, revived(e)), toCodeActions(e)]).toEqual([file.text, file.text, []]);
  expect(everyOutput(revived(e))).toEqual(everyOutput(e));
});

test("edits that belong to another source change nothing, also after the wire", () => {
  for (const other of [source(file.text, "other.txt"), source("one 2", file.name)]) {
    const e = fixing(edit(0, 3, "1", other));
    expect([applyFixes(file, e), applyFixes(file, revived(e))]).toEqual([file.text, file.text]);
  }
});

test("an editor that applies the quick fix gets the text that applyFixes gives", () => {
  const units = fc.string({
    unit: fc.constantFrom("a", "b", "\n", "\n", "語", "😀", "\r"),
    maxLength: 60,
    size: "medium",
  });
  const property = fc.property(
    units,
    fc.uniqueArray(fc.nat(70), { minLength: 4, maxLength: 4 }),
    fc.constantFrom("", "x", "😀"),
    (text, offsets, added) => {
      const within = source(text, "/f");
      const [a, b, c, d] = offsets.sort((x, y) => x - y);
      const e = fix(
        fault("bad"),
        "mend it",
        { span: span(within, c, d), text: added },
        { span: span(within, a, b), text: "y" },
      );
      const changes = toCodeActions(e)[0]?.edit.changes["file:///f"] ?? [];
      const mended = applyFixes(within, e);
      expect([
        TextDocument.applyEdits(TextDocument.create("", "", 0, text), changes),
        applyFixes(within, revived(e)),
      ]).toEqual([mended, mended]);
      expect(everyOutput(revived(e))).toEqual(everyOutput(e));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("a fix is a quick fix, a SARIF fix, and a help where there is no patch", () => {
  const e = fixing(edit(4, 7, "2"));
  const range = { start: { line: 0, character: 4 }, end: { line: 0, character: 7 } };
  expect(toCodeActions(e, { root: "/w" })).toEqual([
    {
      title: "mend it",
      kind: "quickfix",
      isPreferred: true,
      diagnostics: toLsp(e, { root: "/w" }),
      edit: { changes: { "file:///w/f.txt": [{ range, newText: "2" }] } },
    },
  ]);
  expect(toCodeActions(e).map(CodeAction.is)).toEqual([true]);
  const log = toSarif(e, { tool: "t" });
  (expect(log) as any).toBeValidSarifLog();
  const replacements = [
    { deletedRegion: { startLine: 1, startColumn: 5, endLine: 1, endColumn: 8 }, insertedContent: { text: "2" } },
  ];
  expect(log.runs[0].results[0].fixes).toEqual([
    { description: { text: "mend it" }, artifactChanges: [{ artifactLocation: { uri: "f.txt" }, replacements }] },
  ]);
  for (const print of [formatGithub, formatSnippet]) expect(print(e)).toMatch(/help: mend it/i);
});

test("misuse says what to write", () => {
  expect(() => fix(fault("x"), "no edits")).toThrow("write fix(e,");
  expect(() => fix(fault("x"), "m", { span: 1, text: "" } as any)).toThrow("write fix(e,");
  expect(() => applyFixes(fault("x") as any, file)).toThrow("write applyFixes(source(");
});

test("text that is inserted at the start goes after a byte-order mark", () => {
  const marked = source("\ufeffone", "f.txt");
  expect(applyFixes(marked, fixing(edit(0, 0, "zero ", marked)))).toBe("\ufeffzero one");
});

test("a fix is found at the end of a list of 300,000 errors", () => {
  const text = source("one", "f.txt");
  const errors = [...Array.from({ length: 300_000 }, (_, index) => index), fixing(edit(0, 3, "two", text))];
  expect(applyFixes(text, errors)).toBe("two");
});
