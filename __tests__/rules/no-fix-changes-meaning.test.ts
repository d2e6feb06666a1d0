// No fix changes a meaning: for a valid file with one slip, the fix gives the first value back, or there is no fix.
import fc from "fast-check";
import { applyFixes } from "faultline";
import { parseJson } from "faultline/json";
import { parseYaml } from "faultline/yaml";
import { Document, stringify, visit } from "yaml";
import { z } from "zod";

/** Words that are close to each other and mean different things. */
const WORDS = [
  "include",
  "exclude",
  "minAge",
  "maxAge",
  "safe",
  "unsafe",
  "timeout",
  "timeoutMs",
  "eu-west-1",
  "eu-west-3",
  "port",
  "host",
];
const TEXTS = [
  'say "2" now',
  "O'Neil",
  "1 500",
  "*.js",
  "@types/node",
  "echo Note: done",
  "1.10",
  "true",
  'a", "b',
  "x # y",
  "!s3",
  "- a",
  "C:\\dir",
  ">=1.25",
  "Failed: %{n}",
  "Note: issue #12 is open",
  "Note: a # b",
  "@ada #1",
  "#fff",
  "# title",
  "// path",
];
const word = fc.constantFrom(...WORDS);
const { value: anyValue } = fc.letrec<{ value: unknown }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    word,
    fc.constantFrom(...TEXTS),
    fc.constantFrom(1, 500, 1500, true, null),
    fc.array(tie("value"), { minLength: 1, maxLength: 3 }),
    fc.dictionary(word, tie("value"), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
  ),
}));
const file = fc.dictionary(word, anyValue, { minKeys: 2, maxKeys: 4, noNullPrototype: true });

/** A schema that takes a value, and knows only the words that are in it. */
function schemaOf(value: any): z.ZodType {
  if (Array.isArray(value)) return z.tuple(value.map(schemaOf) as any);
  if (typeof value === "object" && value)
    return z.strictObject(Object.fromEntries(Object.entries(value).map(([key, item]) => [key, schemaOf(item)])));
  return WORDS.includes(value) ? z.enum([value]) : typeof value === "string" ? z.string() : z.any();
}

type Slip = [find: RegExp, write: (found: string) => string];
const TYPOS: Slip[] = [
  [/[a-z]{4,}/gi, (found) => found[0] + found[2] + found[1] + found.slice(3)],
  [/[a-z]{4,}/gi, (found) => found.slice(0, -1)],
  [/[a-z]{4,}/gi, (found) => found.toUpperCase()],
];
const JSON_SLIPS: Slip[] = [
  [/,(?=\s*[["{\d])/g, () => " "],
  [/(?<=[\d"\]}])\s*[\]}]/g, (found) => `,${found}`],
  [/"(?:[^"\\]|\\.)*"/g, (found) => `'${JSON.parse(found)}'`],
  [/"(?:[^"\\]|\\.)*"/g, (found) => `'${JSON.parse(found).replaceAll("'", "''")}'`],
  // With neither quote, `# title` is a comment like any other.
  [/"(?:[^"\\]|\\.)*"/g, (found) => (/^"(# |\/\/)/.test(found) ? found.slice(1) : JSON.parse(found))],
  [/"say \\"2\\" now"/g, () => '"say "2" now"'],
  [/\b1500\b/g, () => "1 500"],
  [/["[\]{}:]/g, () => ""],
];
const YAML_SLIPS: Slip[] = [
  [/(?<=^[ -]*[\w-]+): /gm, () => ":"],
  [/(?<=^[ -]*[\w-]+):/gm, () => ""],
  [/(?<=^ *)- /gm, () => "-"],
  [/^ /gm, () => ""],
  [/^(?=.)/gm, () => " "],
  [/(?<=: |- )"[^"\\\n]*"$/gm, (found) => found.slice(1, -1)],
  [/["']$/gm, () => ""],
  // A lost opening quote, a lost bracket, and a `#` in a value that has neither its quotes nor the space before it.
  [/(?<=: |- |, |\[ )["']/g, () => ""],
  [/[[\]{}]/g, () => ""],
  [/: "#[^"]*"$/gm, (found) => `:${found.slice(3, -1)}`],
];

/** Writes every nested list and mapping in brackets. */
function withBrackets(value: unknown): string {
  const document = new Document(value);
  visit(document, {
    Collection(_key, node, path) {
      node.flow = path.length > 1;
    },
  });
  return document.toString();
}

test.each<[string, any, (value) => string, Slip[]]>([
  ["JSON", parseJson, (value) => JSON.stringify(value), JSON_SLIPS],
  ["indented JSON", parseJson, (value) => JSON.stringify(value, null, 2), JSON_SLIPS],
  ["YAML", parseYaml, stringify, YAML_SLIPS],
  ["YAML with single quotes", parseYaml, (value) => stringify(value, { singleQuote: true }), YAML_SLIPS],
  ["YAML with brackets", parseYaml, withBrackets, YAML_SLIPS],
])("in %s", (_name, parse, write, slips) => {
  let mended = 0;
  const property = fc.property(file, fc.constantFrom(...slips, ...TYPOS), fc.nat(), (value, [find, spoil], pick) => {
    const text = write(value);
    const places = [...text.matchAll(find)].filter(
      ({ 0: found }) => !TYPOS.some(([typo]) => typo === find) || WORDS.includes(found),
    );
    fc.pre(places.length > 0);
    const { 0: found, index } = places[pick % places.length];
    const broken = text.slice(0, index) + spoil(found) + text.slice(index + found.length);
    const fixed = applyFixes(broken, parse(broken, schemaOf(value)).error);
    if (fixed === broken) return;
    mended++;
    expect({ broken, value: parse(fixed).value }).toEqual({ broken, value });
  });
  fc.assert(property, { seed: 1, numRuns: 1200 });
  expect(mended).toBeGreaterThan(100);
});

// Random files seldom put the one slip on the one text that shows a fault, so these try every pair.
test.each<[string, any, (value) => string, Slip[]]>([
  ["JSON", parseJson, (value) => JSON.stringify(value, null, 2), JSON_SLIPS],
  ["YAML", parseYaml, stringify, YAML_SLIPS],
  ["YAML with single quotes", parseYaml, (value) => stringify(value, { singleQuote: true }), YAML_SLIPS],
  ["YAML with brackets", parseYaml, withBrackets, YAML_SLIPS],
])("in %s, with each slip at each place around each text", (_name, parse, write, slips) => {
  const changed = TEXTS.flatMap((item) => {
    const value = { port: 1, safe: item, host: [item, 1] };
    const text = write(value);
    return slips
      .flatMap(([find, spoil]) =>
        Array.from(
          text.matchAll(find),
          ({ 0: found, index }) => text.slice(0, index) + spoil(found) + text.slice(index + found.length),
        ),
      )
      .filter((broken) => {
        const fixed = applyFixes(broken, parse(broken).error);
        return fixed !== broken && JSON.stringify(parse(fixed).value) !== JSON.stringify(value);
      });
  });
  expect(changed).toEqual([]);
});
