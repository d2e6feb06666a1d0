import { any, at, deserialize, err, fault, fix, label, ok, propagate, serialize, source, span } from "faultline";
import * as format from "faultline/format";
import { collector, createReporter, type ReportOptions } from "faultline/node";
import fc from "fast-check";
import { everyOutput, lines, TEXT_FORMATS } from "../../support/formats.js";

const file = source("one two three", "f.txt");
const labelled = (message: string, init = {}) => at(fault(message, init), span(file, 4, 7));
const warning = (message: string, init = {}) => labelled(message, { severity: "warning", ...init });
const [unused, shadowed, broken] = [warning("unused", { category: "LINT" }), warning("shadowed"), labelled("broken")];

function setUp(options: ReportOptions = {}, columns?: number) {
  const writer = Object.assign(collector(), { columns });
  const exits: number[] = [];
  return { writer, exits, ...createReporter({ writer, color: false, exit: (code) => exits.push(code), ...options }) };
}

function reported(e: unknown, options?: ReportOptions, columns?: number) {
  const { report, writer } = setUp(options, columns);
  report(e);
  return writer.message;
}

describe("an empty list", () => {
  test.each([[[]], [[[], []]], [[ok(1), undefined]]])("%j is not printed or counted, and does not exit", (list) => {
    const { report, checkErr, main, writer, exits, errorCounts } = setUp({ op: "Check" });
    expect([report(list), checkErr(list), main(() => list)]).toEqual([undefined, undefined, list]);
    expect([writer.message, exits, errorCounts()]).toEqual(["", [], {}]);
  });

  test.each(Object.entries(TEXT_FORMATS))("has no text in %s, live or stored", (_name, print) => {
    expect([print([]), print([[], []]), print(deserialize(serialize([])).must())]).toEqual(["", "", ""]);
  });

  test.each([undefined, format.formatBrief])("is still a failure in an Err", (format) => {
    const { checkErr, writer, exits } = setUp({ format });
    checkErr(any([]));
    expect([writer.message, exits]).toEqual([expect.stringMatching(/^error: .*\[\]\n$/i), [1]]);
  });
});

test.each([
  [[unused, shadowed], "WARNING: 2 warnings: unused; shadowed"],
  [[[unused], [], [shadowed]], "WARNING: 2 warnings: unused; shadowed"],
  [[unused, broken], "ERROR: 1 error and 1 warning: broken; unused"],
  [[labelled("fyi", { severity: "info" }), unused, "x"], "ERROR: 1 error, 1 warning and 1 note: x; unused; fyi"],
  [propagate([unused], "in f.txt"), "WARNING: in f.txt: 1 warning: unused"],
  [fault("denied", { cause: [unused] }), "ERROR: denied: 1 warning: unused"],
])("a list's summary counts by severity, live or stored (%#)", (list, summary) => {
  expect(format.formatBrief(list)).toBe(`${summary} (first at f.txt:1:5)`);
  expect(everyOutput(deserialize(serialize(list)).must())).toEqual(everyOutput(list));
});

test("context over warnings is a warning, and its stack says so", () => {
  const e = propagate([unused, shadowed], "checked");
  expect([e.severity, propagate([unused, broken]).severity]).toEqual(["warning", "error"]);
  expect(e.stack).toContain("caused by 2 warnings");
});

test("each item is counted in its own category", () => {
  const { report, errorCounts } = setUp();
  report([unused, [shadowed, err(broken)]]);
  report([unused, broken], { category: "IO" });
  expect(errorCounts()).toEqual({ LINT: 1, unknown: 2, IO: 2 });
});

test("checkErr and main print a list, and exit only if it has an error or is in an Err", async () => {
  const outcome = async (call: (reporter: ReturnType<typeof setUp>) => unknown) => {
    const reporter = setUp();
    await call(reporter);
    return [reporter.writer.message.match(/^\w+(?=:)/gm)?.join(), reporter.exits];
  };
  for (const end of [({ checkErr }, x) => checkErr(x), ({ main }, x) => main(async () => x)]) {
    expect(await outcome((each) => end(each, [unused, shadowed]))).toEqual(["warning,warning", []]);
    expect(await outcome((each) => end(each, [unused, broken]))).toEqual(["warning,error", [1]]);
    expect(await outcome((each) => end(each, err([unused])))).toEqual(["warning", [1]]);
  }
  expect(await outcome(({ main }) => main(() => ["a.txt", "b.txt"]))).toEqual([undefined, []]);
});

describe("each item prints as it would alone", () => {
  const list = [unused, fault("a bug", { details: { id: 7 } }), broken, new Error("foreign")];

  test.each([{}, { showCode: true }, { format: format.formatDiagnostic }, { category: "IO" }, { trace: false }])(
    "in a report with %p, which is set apart from the next",
    (options) => {
      const { report, writer } = setUp(options);
      for (const each of list.slice(0, 3)) report(each);
      expect(reported(list.slice(0, 3), options)).toBe(writer.message);
      expect(writer.message.match(/^Stack$/gm)?.length).toBe("trace" in options ? undefined : 1);
    },
  );

  test.each(["diagnostic", "snippet", "table", "trace"])("in the %s format", (name) => {
    const print = TEXT_FORMATS[name];
    expect(print([list, []])).toBe(list.map((each) => print(each)).join("\n\n"));
  });
});

test.each([
  [format.formatSnippet, "Error: a\n\nError: b\n"],
  [format.formatBrief, "ERROR: a\nERROR: b\n"],
  [format.formatGithub, "::error::a\n::error::b\n"],
])("only paragraphs get an empty line between reports (%#)", (format, text) => {
  const writer = collector();
  for (const message of ["a", "b"]) createReporter({ writer, format, color: false }).report(message);
  expect(writer.message).toBe(text);
});

describe("errors are the last to be cut", () => {
  const warnings: unknown[] = new Array(5000).fill(unused);

  test("in every format, which says how many warnings went", () => {
    const { problem: _problem, ...outputs } = everyOutput([...warnings, broken]);
    expect(Object.keys(outputs).filter((name) => !outputs[name].includes("broken"))).toEqual([]);
    const { report, writer, errorCounts } = setUp();
    report([...warnings, broken]);
    const [, cut, last] = /\n\nwarning: … (\d+) more\n\n(error[^]*)/.exec(writer.message)!;
    expect([writer.message.match(/^warning: unused/gm)!.length + Number(cut), last]).toEqual([5000, reported(broken)]);
    expect(errorCounts()).toEqual({ LINT: 5000, unknown: 1 });
  });

  test.each([
    ["lists in a list", [[...warnings, "first"], [broken]]],
    ["a list for each warning", [...warnings.map((each) => [each]), broken]],
    ["related errors", fault("failed", { related: [...warnings, broken] })],
    ["another error's related warnings", [fault("failed", { related: warnings }), broken]],
    ["an AggregateError", new AggregateError([...warnings, broken], "failed")],
  ])("also among %s", (_name, e) => {
    expect(format.formatDiagnostic(e)).toContain(format.formatDiagnostic(broken));
  });

  test("and warnings that were cut stay warnings when stored", () => {
    expect(deserialize(serialize(warnings)).must().severity).toBe("warning");
  });
});

describe("a writer's columns", () => {
  const text = `const settings = load("a/rather/long/path/to/the/file.json", { retries: 3, timout: 100 }); // ok`;
  const long = source(text, "a.js");
  const word = span(long, text.indexOf("timout"), text.indexOf("timout") + 6);
  const edit = { span: span(long, word.start + 3, word.start + 3), text: "e" };
  const e = fix(at(fault("unknown key"), word), "did you mean `timeout`?", edit);

  test("trim the source line and the patch", () => {
    expect(reported(e, {}, 40)).toBe(
      lines(
        "error: unknown key",
        " --> a.js:1:76",
        "  |",
        "1 | ...retries: 3, timout: 100 }); // ok",
        "  |                ^^^^^^",
        "  |",
        "help: did you mean `timeout`?",
        "  |",
        "1 | ...etries: 3, timeout: 100 }); /...",
        "  |                  +",
        "",
      ),
    );
    expect(reported(e, {}, 80)).not.toMatch(/.{81}/);
  });

  test("give way to `width`, and count for nothing if the terminal does not know them", () => {
    const whole = lines(format.formatDiagnostic(e), "");
    expect([reported(e, { width: 140 }, 40), reported(e, {}, 0), reported(e, {}, 200)]).toEqual([whole, whole, whole]);
  });

  test("hold however wide the labels are and however far apart, with the marks under their text", () => {
    const stringWidth = (text: string) => text.replaceAll("語", "..").length;
    const filler = fc.string({ unit: fc.constantFrom("a", " ", "語", "\t"), maxLength: 120, size: "max" });
    const property = fc.property(
      fc.array(filler, { minLength: 4, maxLength: 4 }),
      fc.integer({ min: 40, max: 200 }),
      (parts, columns) => {
        const line = `${parts[0]}<${parts[1]}>${parts[2]}@${parts[3]}`;
        const on = (first: string, last: string) =>
          span(source(line, "a"), line.indexOf(first), line.indexOf(last) + 1);
        const primary = on("<", ">");
        const both = label(
          at(fault("bad"), primary),
          span(primary.source, line.indexOf("@"), line.indexOf("@") + 1),
          "",
        );
        const [code, marks] = reported(both, {}, columns).split("\n").slice(3);
        const columnOf = (character: string) => stringWidth(code.slice(0, code.indexOf(character)));
        expect(stringWidth(code)).toBeLessThanOrEqual(columns);
        expect([marks.indexOf("^"), marks.lastIndexOf("^"), marks.indexOf("-")]).toEqual(["<", ">", "@"].map(columnOf));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
