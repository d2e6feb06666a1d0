import { applyFixes, err, fault, ok } from "faultline";
import { formatDiagnostic } from "faultline/format";
import { parseJson } from "faultline/json";
import { collector, createReporter, type Reporter } from "faultline/node";
import { boom } from "../../support/async.js";

const warning = (related: unknown[] = []) => fault("unused", { severity: "warning", related });

function outcomeOf(use: (reporter: Reporter) => unknown) {
  const [writer, exit] = [collector(), jest.fn()];
  use(createReporter({ writer, exit, trace: false }));
  return { exits: exit.mock.calls.length > 0, printed: writer.message };
}

test("a list exits if it holds an Err, or a warning with a related error", () => {
  const lists = [[ok(1), err(warning())], [err([warning()])], [warning([fault("bad")])], [ok(1), warning([warning()])]];
  expect(lists.map((list) => outcomeOf(({ checkErr }) => checkErr(list)).exits)).toEqual([true, true, true, false]);
});

test("main reports a list of errors that has gaps", () => {
  expect(outcomeOf(({ main }) => main(() => [undefined, fault("bad")]))).toEqual({
    exits: true,
    printed: "error: bad\n",
  });
});

test("a failure is never printed as nothing", () => {
  const unreadable = Object.defineProperty([1], 0, { get: boom });
  expect(outcomeOf(({ checkErr }) => checkErr(unreadable)).printed).toContain("[unreadable]");
  expect([formatDiagnostic(err([])), formatDiagnostic([])]).toEqual(["error: []", ""]);
});

test("applyFixes takes a Result, or a list of them, as report does", () => {
  const checked = parseJson("[1,]");
  expect([checked, [ok(1), checked]].map((e) => applyFixes("[1,]", e))).toEqual(["[1]", "[1]"]);
});
