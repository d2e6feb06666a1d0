import { source } from "faultline";
import { z } from "zod";

/** The entry, on the newest `yaml` and on the oldest that the peer range allows. */
function load(version: string): typeof import("faultline/yaml") {
  jest.resetModules();
  jest.doMock("yaml", () => jest.requireActual(version));
  return jest.requireActual("faultline/yaml");
}
const underlined = ({ labels: [{ span }] }: any) => span.source.text.slice(span.start, span.end);

describe.each(["yaml", "yaml-2.3"])("with %s", (version) => {
  const { parseYaml, parseYamlAll } = load(version);

  test.each([
    ["name: !s3cret", "!s3cret"],
    ["- !docs/**", "!docs/**"],
    ["if: !cancelled()", "!cancelled()"],
    ["a: !!int abc", "!!int"],
    ["a: !!str 1\nb: !Sub [x, !!str y]", "!Sub"],
    ["a: !!set [1]", "!!set"],
  ])("the tag in %j is a Fault, with the help to quote it", (text, tag) => {
    const { error } = parseYaml(text);
    expect([error!.kind, underlined(error), error!.helps]).toEqual([
      "Syntax",
      tag,
      [expect.stringContaining("in quotes")],
    ]);
  });

  test("tags gives the value of each unknown tag, innermost first", () => {
    const tags = (tag, value) => (tag === "!No" ? undefined : { [tag]: value });
    const text = "a: &v !Ref Main\nb: !If [!Not { x: *v }, !!str 1]\nc: *v\nd: !Empty\ne: !!float 1";
    const ref = { "!Ref": "Main" };
    expect(parseYaml(text, undefined, { tags })).toBeOk({
      a: ref,
      b: { "!If": [{ "!Not": { x: ref } }, "1"] },
      c: ref,
      d: { "!Empty": "" },
      e: 1,
    });
    expect(
      ["- !Ref a\n- !No b", "!!int abc"].map((each) => underlined(parseYaml(each, undefined, { tags }).error)),
    ).toEqual(["!No", "!!int"]);
    expect(underlined(parseYaml("a: !Ref Main", z.object({ a: z.string() }), { tags }).error!.related[0])).toBe("Main");
    expect(() => parseYaml("a", undefined, { tags: {} as any })).toThrow("write { tags: (tag, value) => … }");
  });

  test.each([
    ["a: !override\n  p: &p [80]\nb: *p", { a: { p: [80] }, b: [80] }],
    ["a: &a !override { p: 1 }\nb: { <<: *a, q: 2 }", { a: { p: 1 }, b: { p: 1, q: 2 } }],
    ["a: &a !Wrap { p: 1 }\nb: { <<: [*a] }", { a: { in: { p: 1 } }, b: { in: { p: 1 } } }],
    ["a: !Wrap [&p !Wrap x]\nb: !Wrap [*p]", { a: { in: [{ in: "x" }] }, b: { in: [{ in: "x" }] } }],
    ["<<: !override { p: 1 }", { p: 1 }],
  ])("%j is read with its tags and its anchors", (text, value) => {
    const tags = (tag, inner) => (tag === "!Wrap" ? { in: inner } : inner);
    expect(parseYaml(text, undefined, { tags })).toBeOk(value);
  });

  test("what a tag made gets a help and no fix, as it is not what is written", () => {
    const schema = z.strictObject({ port: z.strictObject({ host: z.enum(["local"]) }) });
    const fixesIn = (text: string, made: unknown) =>
      parseYaml(text, schema, { tags: () => made }).error!.related.map((e: any) => [e.helps.length, e.fixes.length]);
    expect(fixesIn("port: !include db.yaml", { hots: "local" })).toEqual([[1, 0]]);
    expect(fixesIn("port: { host: !env HOST }", "lcoal")).toEqual([[1, 0]]);
    expect(fixesIn("port: { hots: !env HOST }", "local")).toEqual([[1, 1]]);
  });

  test("parseYamlAll reads each document that is not empty", () => {
    expect(["---\na: 1\n---\n# none\n---\nnull\n---\n", ""].map((text) => parseYamlAll(text).value)).toEqual([
      [{ a: 1 }, null],
      [],
    ]);
    expect(parseYamlAll("1\n---\n2", z.number().transform(String))).toBeOk(["1", "2"]);
    expect(parseYamlAll("a: &x 1\n---\nb: *x")).toBeFault({ message: "unknown alias `*x`" });
  });

  test("its problems are those of every document", () => {
    const { error } = parseYamlAll(
      source("port: a\n---\nport: 1\n---\nprot: 2", "all.yaml"),
      z.strictObject({ port: z.number() }),
    );
    expect(error!.message).toBe("all.yaml has 2 problems");
    expect(error!.related.map((each: any) => [underlined(each), each.details.path, each.fixes.length])).toEqual([
      ["a", [0, "port"], 0],
      ["prot", [2, "prot"], 1],
    ]);
  });

  test("parseYaml ignores an empty document, and names parseYamlAll for a second one", () => {
    expect(parseYaml("a: 1\n---\n")).toBeOk({ a: 1 });
    expect(parseYaml("a: 1\n---\nb: 2")).toBeFault({ helps: [expect.stringContaining("parseYamlAll")] });
  });

  test("a bad value behind a merge is labelled where it is written", () => {
    const { error } = parseYaml(
      "a: &x { port: bad }\nb:\n  <<: *x\n  <<: { other: 1 }\n  c: 1",
      z.object({ b: z.object({ port: z.number() }) }),
    );
    expect(error!.related.map(underlined)).toEqual(["bad"]);
  });

  test("a slip is found, and a password masked", () => {
    const { error } = parseYaml("web:\n  password: x\n  a: 1\n   restart: y");
    expect([error!.details.line, error!.labels[0].span.source.text]).toEqual([
      4,
      "web:\n  password: *\n  a: 1\n   restart: y",
    ]);
  });
});
