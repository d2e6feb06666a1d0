import fc from "fast-check";
import { applyFixes, source } from "faultline";
import { parseYaml } from "faultline/yaml";
import { parse, stringify } from "yaml";
import { z } from "zod";

const underlined = ({ labels: [{ span }] }: any) => span.source.text.slice(span.start, span.end);
const nested = (depth: number, value: string) => "[".repeat(depth) + value + "]".repeat(depth);

test("gives what the yaml package gives", () => {
  fc.assert(
    fc.property(
      fc.jsonValue(),
      (value) => void expect(parseYaml(stringify([value, value]))).toBeOk(parse(stringify([value, value]))),
    ),
    { seed: 1 },
  );
  expect([parseYaml(""), parseYaml(source("\ufeff---\r\na: 1\r\n...\r\n"))].map((result) => result.value)).toEqual([
    null,
    { a: 1 },
  ]);
  expect(parseYaml(`- &a 1\n${"- *a\n".repeat(500)}`)).toBeOk(new Array(501).fill(1));
});

test.each([
  ["behind an alias", "a: &x bad\nb: { port: *x }", "bad"],
  ["behind an alias of a map", "a: &x { port: old }\nc: &x { port: bad }\nb: *x", "bad"],
  ["behind a merge", "a: &x { port: bad }\nc: &y { port: 1 }\nb:\n  <<: [*x, *y]", "bad"],
  ["over a merge", "a: &x { port: 1 }\nb:\n  port: bad\n  <<: *x", "bad"],
  ["under the key 80", "b: { port: 1, 80: bad }", "bad"],
  ["that is left out", "b:\n  port:\n", "port"],
  ["that is a block", "b:\n  port:\n    - 1\n\nc: 2", "- 1"],
])("a bad value %s is found at its own place", (_name, text, place) => {
  expect(parseYaml(text, z.object({ b: z.record(z.string(), z.number()) })).error!.related.map(underlined)).toEqual([
    place,
  ]);
});

const bomb = Array.from({ length: 40 }, (_, n) => `a${n}: &a${n} [${n ? `*a${n - 1}, `.repeat(9) : "x"}]`).join("\n");
test.each([
  ["a: *nope", /^unknown alias `\*nope`/, "*nope"],
  ["a:\n\tb: 1", /^a tab as indentation/, "\t"],
  ["a: 1\n---\nb: 2", /^more than one document/, "---"],
  [bomb, /^aliases expand to more than/, "*a5"],
  ["&a [*a]", /inside its own anchor/, "*a"],
  [`- &a 1\n${"- *a\n".repeat(10_001)}`, /^more than 10000 aliases/, "*a"],
  ["[".repeat(1e6), /^nesting is deeper/, "["],
  ["a: 1\na: 2", /^the key `a` appears twice/, "a"],
  ["~: 1\n'': 2", /^the key `` appears twice/, "''"],
  ["? [a]\n: 1\n? [b]\n: 2\n? [a]\n: 3", /^the key `\[a\]` appears twice/, "[a]"],
  [`a: &a ${nested(300, "1")}\nb: ${nested(300, "*a")}`, /^nesting is deeper/, "*a"],
  ["a: &x [1]\nb: !!omap [*x : 1, *x : 2]", /^this document has no value in JavaScript/, ""],
  ["a: { <<: 1 }", /^`<<` can only merge mappings/, "1"],
  ["a:\n  <<:\n  b: 1", /^`<<` can only merge mappings/, "<<"],
])("bad YAML %# is a Syntax Fault with a label", (text, message, place) => {
  const { error } = parseYaml(text);
  expect(error).toBeFault({ kind: "Syntax", message });
  expect(underlined(error)).toBe(place);
});

test("nesting up to the limit parses", () => {
  expect([parseYaml("[".repeat(500) + "]".repeat(500)).ok, parseYaml(`${"- ".repeat(500)}x`).ok]).toEqual([true, true]);
});

test("a fix keeps the quotes and the comments, and quotes what would not be a string", () => {
  const text = "a: &base 'prodution' # why\nb: ture\nc: *bsae\n";
  const schema = z.object({ a: z.enum(["production"]), b: z.enum(["true"]) });
  const once = applyFixes(text, parseYaml(text, schema).error);
  expect(applyFixes(once, parseYaml(once, schema).error)).toBe("a: &base 'production' # why\nb: \"true\"\nc: *base\n");
});

test("a lone CR ends a line", () => {
  expect(parseYaml("a: 1\rb:\r  - 2\r")).toBeOk({ a: 1, b: [2] });
});

test.each([
  ["```yaml\na: 1\nb: 2\n```\n", "Markdown fence in YAML"],
  ["a:\u00a01\nb: 2\n", "a no-break space after `:`"],
  ["a: 1\nb:\u00a02\n", "a no-break space after `:`"],
])("the pasted text %j is named and mended", (text, message) => {
  const { error } = parseYaml(text);
  expect([error!.message, applyFixes(text, error)]).toEqual([message, "a: 1\nb: 2\n"]);
});

test("a problem at a path that is not in the text is shown at the last value on the way", () => {
  const schema = z.unknown().refine(() => false, { path: ["db", "tls", "cert"] });
  const [problem] = parseYaml("name: a\ndb:\n  host: b", schema).error!.related;
  expect(underlined(problem)).toBe("host: b");
});
