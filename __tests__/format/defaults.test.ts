// What a new user sees first: each output for people, with no option set.
import { err, fault, propagate, source, wrap } from "faultline";
import { formatBrief, formatDiagnostic } from "faultline/format";
import { parseJson } from "faultline/json";
import { collector, createReporter, readSource, type ReportOptions } from "faultline/node";
import { inspect } from "node:util";
import { z } from "zod";
import { boom } from "../support/async.js";
import { ALL_FORMATS, lines, TEXT_FORMATS } from "../support/formats.js";
import { script } from "../support/process.js";

const broken = () => parseJson(source('{ "port": 80, }', "app.json"));
const invalid = () => parseJson(source('{ "port": "x", "prot": 1 }', "app.json"), z.strictObject({ port: z.number() }));
const withoutFrames = (text: string) => text.replace(/\n +(at|in) .*/g, "");

describe.each([
  ["bad syntax", broken, "app.json:1:13"],
  ["a failed schema", invalid, "app.json:1:11"],
])("%s", (_name, parse, place) => {
  const e = parse().context("cannot start").mustErr();

  test.each(Object.entries({ ...TEXT_FORMATS, inspect, stack: (e) => e.stack }))("%s names the place", (_, print) => {
    expect(print(e)).toContain(place);
  });

  test("no line of the stack that names the place looks like a frame", () => {
    const naming = e.stack.split("\n").filter((line) => line.includes("app.json:"));
    expect(naming.length).toBeGreaterThan(0);
    expect(naming.filter((line) => /at |:\d+\)?$/.test(line))).toEqual([]);
  });
});

test("console.log reads as lines of text, with the helps and a host's own field", () => {
  const e = Object.assign(broken().context("cannot start").mustErr(), { digest: "4711" });
  expect(withoutFrames(inspect(e))).toBe(
    lines(
      "Syntax: cannot start",
      "  caused by Syntax: trailing comma",
      "  app.json:1:13: nothing follows it",
      "  help: remove this comma",
      "  line: 1",
      "  column: 13",
      "  digest: 4711",
    ),
  );
});

test("console.log has no empty line for a thrown string that the message already says", () => {
  expect(withoutFrames(inspect(err("disk full").context().error))).toBe("Caught: disk full");
  expect(withoutFrames(inspect(err("disk full").context("cannot save").error))).toBe(
    lines("Caught: cannot save", "  caused by disk full"),
  );
});

test("an uncaught must names the file and the help", () => {
  const { stderr } = script(
    `import { parseJson } from "faultline/json";\nparseJson(source('{ "port": 80, }', "app" + ".json")).must();`,
  );
  for (const part of ["app.json:1:13", "help: remove this comma"]) expect(stderr).toContain(part);
});

test.each(Object.entries(ALL_FORMATS))("%s takes an Err for its error", (_name, print) => {
  const result = broken();
  expect(print(result)).toBe(print(result.error));
});

test("a cause that its wrapper's message quotes is said once", () => {
  const cause = new Error("connection refused");
  const e = fault(`cannot query: ${cause.message}`, { cause });
  for (const [name, print] of Object.entries({ ...TEXT_FORMATS, inspect }))
    expect([name, print(e).match(/connection refused/g)!.length]).toEqual([name, 1]);
  expect(formatBrief(fault("cannot open the door", { cause: "open" }))).toBe("ERROR: cannot open the door: open");
});

test("a label does not repeat the key that it underlines", () => {
  expect(formatDiagnostic(invalid())).toContain("^^^^^^ not in the schema");
});

describe("report", () => {
  function reported(e: unknown, options?: ReportOptions) {
    const writer = collector();
    createReporter({ writer }).report(e, options);
    return writer.message;
  }
  const CONTEXT = { message: "cannot start", details: { attempt: 1 } };

  test("prints no locations, details or stack for a mistake in the input, unless it is asked", async () => {
    const unreadable = await readSource("missing.json");
    for (const error of [broken().error, invalid().error, unreadable.error, [broken().error, unreadable.error]]) {
      const e = propagate(error, CONTEXT);
      expect(reported(e)).toBe(`${formatDiagnostic(e)}\n`);
      expect(reported(e, { trace: true })).toContain("= at: ");
      expect(reported(e, { details: true })).toContain("= attempt: 1");
    }
  });

  test("prints them for any other failure, also beside a mistake in the input", () => {
    for (const error of [wrap(boom).error, [broken().error, wrap(boom).error]])
      expect(reported(propagate(error, CONTEXT))).toMatch(/= attempt: 1[^]*= at: [^]*\nStack\n/);
  });
});

test("exitCode may be a function of the error, and one that fails gives 1", () => {
  const codes: number[] = [];
  const { checkErr } = createReporter({ writer: collector(), exit: (code) => codes.push(code) });
  for (const exitCode of [(e) => e.code, boom, () => 256]) checkErr(err(fault("x", { code: 64 })), { exitCode });
  expect(codes).toEqual([64, 1, 1]);
});
