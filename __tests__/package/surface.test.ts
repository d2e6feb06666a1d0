import { readSurface } from "../support/surface.js";

// A released name or signature must keep working. When a snapshot changes, check that the change only adds.
const { entries, declarations } = readSurface();

test.each(entries)("the exports of $name are on record", ({ exports }) => {
  expect(exports.map(({ name, isValue }) => (isValue ? name : `type ${name}`)).sort()).toMatchSnapshot();
});

test("their signatures are on record", () => {
  const nameOf = (text: string) => /^(?:declare )?\w+ ([\w$]+)/.exec(text)?.[1] ?? text;
  // By name only, so that overloads keep their order.
  const sorted = declarations.toSorted((a, b) => (nameOf(a) < nameOf(b) ? -1 : +(nameOf(a) > nameOf(b))));
  expect(sorted.join("\n")).toMatchSnapshot();
});

test("every export has a doc comment, and no public type says any", () => {
  expect(entries.flatMap(({ exports }) => exports.filter(({ hasDoc }) => !hasDoc))).toEqual([]);
  // Only `any` lets a subclass give `details` and `toJSON` types of its own.
  const withAny = declarations.filter((text) => /(?<!function )\bany\b/.test(text));
  expect(withAny).toEqual([expect.stringMatching(/^interface FaultInstance /)]);
});
