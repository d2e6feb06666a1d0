import { position, source, span } from "faultline";
import { script } from "../support/process.js";

const file = source("ab\n😀cd\n", "f.txt");
const ends = (start, end?) => [span(file, start, end).start, span(file, start, end).end];

test("a Source is a name and a text", () => {
  expect({ ...file }).toEqual({ name: "f.txt", text: "ab\n😀cd\n" });
  expect(source("").name).toBe("<dummy>");
});

test.each([
  [0, 1, 1],
  [2, 1, 3],
  [3, 2, 1],
  [4, 2, 1],
  [5, 2, 2],
  [8, 3, 1],
  [99, 3, 1],
  [-1, 1, 1],
  [NaN, 1, 1],
])("offset %d is at %d:%d, counting code points", (offset, line, column) => {
  expect(position(file, offset)).toEqual({ line, column });
});

test("CRLF and a BOM change no position, and a lone CR ends no line", () => {
  for (const text of ["ab\ncd", "ab\r\ncd", "\ufeffab\r\ncd"]) {
    expect(["b", "d"].map((letter) => position(source(text), text.indexOf(letter)))).toEqual([
      { line: 1, column: 2 },
      { line: 2, column: 2 },
    ]);
    expect(text[span(source(text), { line: 1, column: 2 }).start]).toBe("b");
  }
  expect(position(source("a\rb"), 2)).toEqual({ line: 1, column: 3 });
});

test("a span takes indexes or positions, clamps them and swaps them", () => {
  expect(ends(1)).toEqual([1, 1]);
  expect(ends({ line: 2, column: 2 }, { line: 2, column: 4 })).toEqual([5, 7]);
  expect(ends(99, -5)).toEqual([0, 8]);
  expect(ends({ line: 1, column: 99 }, { line: 99, column: 1 })).toEqual([2, 8]);
  expect(ends({ line: 0, column: 0 }, 1.5)).toEqual([0, 1]);
});

test("misuse says what to write", () => {
  for (const misuse of [
    () => source(Buffer.from("a") as any),
    () => span("text" as any, 0),
    () => span(file, "1" as any),
    () => position({} as any, 0),
    () => position(file, { line: 1, column: 1 } as any),
  ]) {
    expect(misuse).toThrow(/write /);
  }
});

test("1,000 faults in a 100,000-line file build one index, which is a typed array", () => {
  const { stdout, stderr } = script(
    `const text = Buffer.from("let x = 1;\\n".repeat(100_000)).toString();
    const file = source(text);
    let searches = 0;
    const { indexOf } = String.prototype;
    String.prototype.indexOf = function (...args) { if (this.length === text.length) searches++; return indexOf.apply(this, args); };
    const used = () => (gc(), process.memoryUsage().heapUsed);
    const before = used();
    position(file, 5);
    const kept = used() - before;
    for (let n = 0; n < 1000; n++) formatDiagnostic(at(fault("x"), span(file, n * 1100, n * 1100 + 3)));
    console.log(searches, kept < 200_000);`,
    { flags: ["--expose-gc"] },
  );
  expect(stderr + stdout).toBe("100001 true\n");
});
