import fc from "fast-check";
import { applyFixes, source } from "faultline";
import { parseJson } from "faultline/json";
import { readSource, writeSource } from "faultline/node";
import { chmodSync, lstatSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../../support/process.js";

const { folder, write } = scratch();
const utf16 = (text: string) => Buffer.from(text, "utf16le");
const hex = (text: string) => Buffer.from(text.replaceAll(" ", ""), "hex");

/** The bytes of a file after it has been read, edited and written. */
async function afterEdit(content: string | Buffer, edit: (text: string) => string, encoding?: string) {
  const path = write("input.txt", content);
  await readSource(path, { encoding })
    .then((file) => writeSource(file, edit(file.text)))
    .must();
  return readFileSync(path);
}

test.each([
  ["UTF-8", (text: string) => Buffer.from(text)],
  ["UTF-16LE", utf16],
  ["UTF-16BE", (text: string) => utf16(text).swap16()],
])("a fix changes no other byte in %s", async (_name, save) => {
  const fix = (text: string) => applyFixes(text, parseJson(text).error);
  for (const mark of ["", "\ufeff"]) {
    for (const [first, second] of [
      ["\n", "\n"],
      ["\r\n", "\r\n"],
      ["\r\n", "\n"],
      ["\n", "\r\n"],
      ["\r\r\n", "\n"],
    ]) {
      const textWith = (comma: string) => `${mark}{${first}  "café 😀": 1${comma}${second}}${first}`;
      expect(await afterEdit(save(textWith(",")), fix)).toEqual(save(textWith("")));
    }
  }
});

test("with mixed line ends, each line that stays or is edited keeps its end", async () => {
  const line = fc.record({ end: fc.constantFrom("\n", "\r\n"), fate: fc.constantFrom("stays", "stays", "edited") });
  const property = fc.asyncProperty(fc.array(line, { minLength: 2, maxLength: 12 }), async (lines) => {
    const before = lines.map(({ end, fate }, index) => `${index} ${fate}${end}`).join("");
    const edit = (text: string) => text.replaceAll("edited", "mended");
    expect(String(await afterEdit(before, edit))).toBe(edit(before));
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test.each([
  ["a: 1,\r\n// note\n}\n", "a: 1\r\n}\n"],
  ["// note\n'a': 1\r\n// note\n'b': 2\r\n// note\n", '"a": 1\r\n"b": 2\r\n'],
  ["// note\na: 1\r\nb: 2\n// note\r\n", '"a": 1\r\n"b": 2\n'],
  ["one\r\ntwo\nend\r\n", "one two\nend\r\n"],
])("an edited line keeps its end when lines beside it go: %j", async (before, after) => {
  expect(String(await afterEdit(before, () => after.replaceAll("\r", "")))).toBe(after);
});

test("a new line ends as the one above it, and a removed one takes its end along", async () => {
  expect(String(await afterEdit("a\r\nb\nc\r\nd\n", () => "top\na\nb\nnew\nd\n"))).toBe("top\r\na\r\nb\nnew\r\nd\n");
  expect(String(await afterEdit("a\r\nb\nc\r\n", () => "a\nb\nnew\nc\n"))).toBe("a\r\nb\nnew\nc\r\n");
  expect(String(await afterEdit("a\r\nb\r\n", () => "a\r\nb\nc"))).toBe("a\r\nb\r\nc");
});

test.each([
  ["windows-1252", "80 e9 78 0d0a", "ü", "80 e9 fc 0d0a"],
  // Shift_JIS has two codes for the sign ∵.
  ["shift_jis", "879a 78 0a 93fa", "本", "879a 967b 0a 93fa"],
  ["gb18030", "78 0a 95328236", "中", "d6d0 0a 95328236"],
])("%s is written as it was read", async (encoding, before, added, after) => {
  expect(await afterEdit(hex(before), (text) => text.replace("x", added), encoding)).toEqual(hex(after));
});

test("it follows a symbolic link, keeps the mode, and gives a Source that can be written again", async () => {
  const [path, link] = [write("run.sh", "one\r\n"), join(folder, "link.sh")];
  chmodSync(path, 0o751);
  symlinkSync(path, link);
  const saved = await readSource(link)
    .then((file) => writeSource(file, "two\n"))
    .then((file) => writeSource(file, `${file.text}three\n`));
  expect(saved).toBeOk(expect.objectContaining({ name: link, text: "two\nthree\n" }));
  expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777]).toEqual(["two\r\nthree\r\n", 0o751]);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
});

test.each([
  ["it has changed since it was read", undefined, "new", () => write("kept.txt", "old\r\n")],
  ["windows-1252 cannot hold the new text", "windows-1252", "日本", () => {}],
  ["utf-8 cannot hold the new text", undefined, "\ud800", () => {}],
])("it writes nothing if %s", async (problem, encoding, text, meanwhile) => {
  const path = write("kept.txt", "old\n");
  const file = await readSource(path, { encoding }).must();
  meanwhile();
  const [content, names] = [readFileSync(path), readdirSync(folder)];
  const { error } = await writeSource(file, text);
  expect(error).toBeFault({ kind: "Unwritable", message: `cannot write ${path}: ${problem}` });
  expect(error?.location?.file).toBe(__filename);
  expect([readFileSync(path), readdirSync(folder)]).toEqual([content, names]);
});

test("a file that is gone is an Err, and a Source that was never read is a TypeError", async () => {
  const file = await readSource(write("gone.txt", "a")).must();
  rmSync(file.name);
  expect((await writeSource(file, "b")).error?.message).toMatch(/no such file$/);
  expect(() => writeSource(source("a", "a.txt"), "b")).toThrow("a Source from readSource");
});

test("an edit among equal lines moves no line's end", async () => {
  const edited = await afterEdit("a,\r\n}\n}\r\nz\n", (text) => text.replace("}", "},"));
  expect(String(edited)).toBe("a,\r\n},\n}\r\nz\n");
});

test("of two writes of one Source at once, the second fails", async () => {
  const file = await readSource(write("raced.txt", "a")).must();
  const results = await Promise.all([writeSource(file, "first"), writeSource(file, "second")]);
  expect([...results.map(({ ok }) => ok), readFileSync(file.name, "utf8")]).toEqual([true, false, "first"]);
});
