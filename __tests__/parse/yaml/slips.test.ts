import { applyFixes } from "faultline";
import { parseYaml } from "faultline/yaml";
import { z } from "zod";

const textOf = ({ span }) => span.source.text.slice(span.start, span.end);
const SAVED: Record<string, (text: string) => string> = {
  "as it is": (text) => text,
  "with a BOM and CRLF": (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
};

describe.each(Object.entries(SAVED))("saved %s", (_name, save) => {
  test.each<[string, number, string, string, unknown?]>([
    ["web:\n  image: x\n   restart: y", 3, "restart:", "this line is indented too far"],
    ["web:\n   image: x\n  restart: y\n  ports: []", 2, "image:", "this line is indented too far"],
    ["web:\n  image: x\n restart: y\n  ports: []", 3, "restart:", "this line is indented too little"],
    ["on:\npush:\n    branches: [a]\n  pull:\n    branches: [a]", 2, "push:", "this line is indented too little"],
    ["a:\n  b: 1\n\tc: 2", 3, "\t", "a tab as indentation"],
    ['name: "web\nimage: x\nport: 80', 1, '"', "unclosed string"],
    ['a: 1\nname: "web\nimage: x\nport: "80"', 2, '"', "unclosed string"],
    ["a: [1, 2\nb: 3", 1, "[", "unclosed bracket"],
    ["a: 1\nimage x\nport: 80", 2, "image", "a key with no `:`"],
    ["a: 1\nb: 'it's'", 2, "'it's'", "more text follows the end of this value"],
    ["web: image: x", 1, "image: x", "a value with `: ` in it needs quotes"],
    ["a: &a { x: 1 }\nb:\n  <<: *a\nc:\n  <<: a", 5, "a", "`<<` can only merge mappings"],
    ["- *.js", 1, "*.js", "a value that starts with `*` needs quotes", ["*.js"]],
    ["- **/*.js", 1, "**/*.js", "a value that starts with `*` needs quotes", ["**/*.js"]],
    [
      "- a\n- @types/node # why",
      2,
      "@types/node",
      "a value that starts with this sign needs quotes",
      ["a", "@types/node"],
    ],
    ["run: echo Note: done", 1, "echo Note: done", "a value with `: ` in it needs quotes", { run: "echo Note: done" }],
    [
      `run: echo "it's": done`,
      1,
      `echo "it's": done`,
      "a value with `: ` in it needs quotes",
      { run: `echo "it's": done` },
    ],
    ["host: a\nport:80", 2, ":", "no space after `:`", { host: "a", port: 80 }],
    ["- a: 1\n-b: 2", 2, "-", "no space after `-`", [{ a: 1 }, { b: 2 }]],
    ['a: "b:\u00a0c"\nd:1', 2, ":", "no space after `:`", { a: "b:\u00a0c", d: 1 }],
  ])("%j has its caret on line %d, under %j", (...[written, line, spot, message, mended]) => {
    const text = save(written);
    const { error } = parseYaml(text);
    expect([error!.details.line, textOf(error!.labels[0]), error!.message]).toEqual([line, spot, message]);
    expect(parseYaml(applyFixes(text, error)).value).toEqual(mended);
  });
});

test.each([
  'v: >=1.25"',
  "a: 1\nmsg 'Failed: %{n}'",
  "title: Note: issue #12 is open",
  "by: @ada #1",
  '- *.js"',
  "a: *x, *y]",
  "a: [\n  b,\n  @c,\n]",
  "a: 1\ncolor:#fff",
  "a: @b\nc: [",
])("%j gets a help and no fix, which would give another value or none", (text) => {
  expect(parseYaml(text)).toBeFault({ helps: [expect.stringContaining("in quotes")], fixes: [] });
});

test("when either of two lines may be the slip, both are labelled", () => {
  expect(parseYaml("a:\n  b: 1\nc: 2\n  d: 3").error!.labels.map(textOf).sort()).toEqual(["c:", "d:"]);
});

test.each(["port: 1\nport: 2", "200: a\n'200': b", "a: { x: 1, y: 2, x: 3 }", "&k a: 1\n*k : 2"])(
  "%j names the key, and labels both places",
  (text) => {
    expect(parseYaml(text)).toBeFault({
      message: /^the key `(port|200|x|a)` appears twice$/,
      labels: [expect.anything(), expect.objectContaining({ text: "first here" })],
    });
  },
);

test("an alias before its anchor is not taken for a typo of another", () => {
  const { error } = parseYaml("a: &base1 1\nb: &bases 2\nc: *base\nd: &base 3");
  expect([error!.labels[0].text, error!.fixes]).toEqual(["its anchor is defined later", []]);
  expect(parseYaml("a: &node1 1\nb: *node2").error).toMatchObject({ helps: ["did you mean `*node1`?"], fixes: [] });
});

test("a number or a boolean where a string is wanted is put in quotes as it is written", () => {
  const text = "version: 1.10\ndebug: true\nnode: 20.10\nnothing:\nport: !!int 1";
  const schema = z.object({
    version: z.string(),
    debug: z.string(),
    node: z.enum(["20.10"]),
    nothing: z.string(),
    port: z.string(),
  });
  expect(applyFixes(text, parseYaml(text, schema).error)).toBe(
    'version: "1.10"\ndebug: "true"\nnode: "20.10"\nnothing:\nport: !!int 1',
  );
});

describe("behind an anchor", () => {
  const Job = z.strictObject({ mode: z.enum(["fast"]).optional() });

  test("one typo that is merged 57 times is one problem, with its fix", () => {
    const text = `first: &job { mdoe: fast }\n${Array.from({ length: 57 }, (_, n) => `job${n}: { <<: *job }\n`).join("")}`;
    const { error } = parseYaml(text, z.record(z.string(), Job));
    expect([error!.related.length, applyFixes(text, error)]).toEqual([1, text.replace("mdoe", "mode")]);
  });

  test.each([
    "free: &x { mode: fsat }\njob: *x",
    "free: &x { mdoe: fast }\njob: { <<: *x }",
    "free: &x fsat\njob: { mode: *x }",
  ])("%j gets a help and no fix, as a valid place uses it too", (text) => {
    const { related } = parseYaml(text, z.object({ free: z.unknown(), job: Job })).error!;
    expect(related).toMatchObject([{ helps: [expect.stringContaining("did you mean")], fixes: [] }]);
  });
});

test.each(["- a\n- b", "a:\n  - b\nc: 1", "%YAML 1.2\n---\na: 1", "? a\n: b"])(
  "%j reads the same after a BOM",
  (text) => {
    expect(parseYaml(`\ufeff${text}`)).toBeOk(parseYaml(text).must());
  },
);

test("a slip is found among long lines, as only a few of them are tried", () => {
  const long = Array.from({ length: 80 }, (_, n) => `key${n}: ${"x".repeat(2000)}\n`).join("");
  const { error } = parseYaml(`web:\n  image: x\n   restart: y\n${long}`);
  expect(error).toBeFault({ message: "this line is indented too far", details: { line: 3 } });
});

describe.each([
  ["a list in brackets", "tags: [\n  a,\n  b\n]\n"],
  ["mappings in brackets", "list: [\n  { a: 1,\n  b: 2 },\n  { a: 3,\n  b: 4 }\n]\n"],
  ["a string", 'note: "one\n  two\n  three"\n'],
])("below %s over several lines", (_name, above) => {
  test.each([
    ["port:80\nhost: a", 1, "no space after `:`"],
    ["run: echo Note: done", 1, "a value with `: ` in it needs quotes"],
    ["web:\n  image: x\n   restart: y", 3, "this line is indented too far"],
  ])("the slip in %j is found at any distance", (slip, line, message) => {
    for (const between of ["", "x: 1\n", "x: 1\ny: 2\n", "x: 1\ny: 2\nz: 3\n"]) {
      const before = above + between;
      expect(parseYaml(before + slip)).toBeFault({ message, details: { line: before.split("\n").length - 1 + line } });
    }
  });
});

test("a slip is found far below the keys that it is nested in", () => {
  const text = "jobs:\n  web:\n    a: 1\n    b: 2\n    c: 3\n    d: 4\n    run: echo Note: done\n  db: 1\nname: x";
  expect(parseYaml(text)).toBeFault({ message: "a value with `: ` in it needs quotes", details: { line: 7 } });
});

test("no-break spaces that indent a line become plain ones", () => {
  const text = "a:\n\u00a0\u00a0b: 1\n  c: 2";
  const { error } = parseYaml(text);
  expect([error!.message, applyFixes(text, error)]).toEqual(["a no-break space as indentation", "a:\n  b: 1\n  c: 2"]);
});

test("a fence that is never closed gets no fix, as the text may have been cut short", () => {
  expect(parseYaml("```yaml\na: 1")).toBeFault({ message: "Markdown fence in YAML", fixes: [] });
});
