import { applyFixes, deserialize, propagate, serialize, source } from "faultline";
import { formatDiagnostic, formatGithub, toCodeActions, toLsp, toSarif } from "faultline/format";
import { parseJson } from "faultline/json";
import { z } from "zod";
import { everyOutput } from "../support/formats.js";

const Modes = z.array(z.enum(["fast"]));
const typos = (length: number, indent?: number) =>
  JSON.stringify(
    Array.from({ length }, () => "fsat"),
    null,
    indent,
  );
const fields = (length: number, name: string, value) =>
  Object.fromEntries(Array.from({ length }, (_, n) => [name + n, value]));

test.each([
  ["one line of 1,800 bytes", JSON.stringify(new Array(900).fill(1)), z.array(z.string())],
  [
    "one line of 20 kB",
    JSON.stringify(new Array(300).fill(fields(6, "key", "é😀"))),
    z.array(z.object({ id: z.string() })),
  ],
  ["one line of 70 kB", JSON.stringify(new Array(300).fill("x".repeat(230))), z.array(z.number())],
  [
    "an object of 28 lines that lacks 50 keys",
    JSON.stringify(fields(26, "key", "x".repeat(60)), null, 2),
    z.object(fields(50, "other", z.string())),
  ],
])("a stored Fault for %s takes at most 1 kB for a problem, and prints as the original", (_name, text, schema: any) => {
  const { error } = parseJson(source(text, "body"), schema);
  const stored = JSON.stringify(error);
  const copy = deserialize(stored).must();
  expect(stored.length / error!.related.length).toBeLessThan(1000);
  expect(everyOutput(copy)).toEqual(everyOutput(error));
  expect(copy.related.map((problem) => formatDiagnostic(problem))).toEqual(
    error!.related.map((problem) => formatDiagnostic(problem)),
  );
  expect(JSON.stringify(propagate(copy, "again")).length).toBeLessThan(stored.length + 1000);
});

test("its fixes still apply, and lines that are not there are refused", () => {
  const text = typos(200);
  const stored = serialize(parseJson(text, Modes).error);
  expect(applyFixes(text, deserialize(stored).must())).toBe(text.replaceAll("fsat", "fast"));
  expect(deserialize({ ...stored, sharedLines: [] })).toBeFault({ kind: "Invalid", message: /lines are missing/ });
  const huge = [{ ...stored.sharedLines![0], text: "x".repeat(1e6) }];
  expect(deserialize({ ...stored, sharedLines: huge })).toBeFault({ kind: "Invalid", message: /too large/ });
});

test("short lines are stored with each problem", () => {
  expect(JSON.stringify(parseJson(typos(20, 2), Modes).error)).not.toContain("shared");
});

test("the formats for tools hold every problem of a file, far past what one printed error holds", () => {
  const { error } = parseJson(source(typos(6000, 1), "/a.json"), Modes);
  const lists = [
    toSarif(error, { tool: "t" }).runs[0].results,
    toLsp(error),
    toCodeActions(error),
    formatGithub(error).split("\n"),
  ];
  expect(lists.map(({ length }) => length)).toEqual([6000, 6000, 6000, 6000]);
  expect(toCodeActions(error).at(-1)!.edit.changes["file:///a.json"][0].range.start.line).toBe(6000);
});
