import { err, fault, ok, wrap } from "faultline";
import { formatBrief, formatJson, formatPlain } from "faultline/format";
import * as node from "faultline/node";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { boom, later, sleep } from "../../support/async.js";
import { ENV, script, scriptArgs } from "../../support/process.js";

function setUp(options: node.ReportOptions = {}) {
  const writer = node.collector();
  const exits: number[] = [];
  return {
    writer,
    exits,
    ...node.createReporter({ writer, format: formatBrief, color: false, exit: (code) => exits.push(code), ...options }),
  };
}

test("report prints and counts errors, and nothing else", () => {
  const { report, writer, errorCounts, exits } = setUp();
  for (const each of [null, undefined, ok(1), fault("a", { category: "IO" }), err("b"), 0]) report(each);
  report("c", { category: "__proto__" });
  expect(writer.message).toBe("ERROR: a\nERROR: b\nERROR: 0\nERROR: c\n");
  expect([Object.entries(errorCounts()), exits, setUp().errorCounts()]).toEqual([
    [
      ["IO", 1],
      ["unknown", 2],
      ["__proto__", 1],
    ],
    [],
    {},
  ]);
});

test("the default format has details and trace, with paths relative to the working directory", () => {
  const { report, writer } = setUp({ format: undefined });
  report(fault("a", { details: { id: 7 } }));
  expect(writer.message).toMatch(
    /^error: a\n {3}= id: 7\n {3}= at: __tests__\/node\/report\/report\.test\.ts:\d+:\d+\n\nStack\n/,
  );
});

test("a formatter or a writer that throws does not make things worse", () => {
  const { report, checkErr, writer, exits } = setUp({ format: boom, trace: false });
  report("kept");
  checkErr("lost", { writer: { write: boom } });
  expect([writer.message, exits]).toEqual(["error: kept\n", [1]]);
});

test("checkErr returns an Ok's value, and exits on the rest", async () => {
  const { checkErr, writer, exits } = setUp();
  expect([checkErr(ok(1)), checkErr(null), await checkErr(wrap(later(2))), exits]).toEqual([1, undefined, 2, []]);
  checkErr(err(undefined));
  await checkErr(wrap(Promise.reject("late")), { exitCode: 3 });
  expect([writer.message, exits]).toEqual(["ERROR: undefined\nERROR: late\n", [1, 3]]);
});

test("overrides amend the error, and exit can throw it", () => {
  const { checkErr, writer, errorCounts } = setUp({ format: formatJson, details: { a: 1 }, exit: "throw" });
  const fields = { op: "Load", category: "IO", message: "replaced" };
  const thrown = wrap(
    () => checkErr(new Error("root"), { ...fields, details: { b: 2 } }),
    (e) => e,
  );
  expect(thrown).toBeFault({ ...fields, details: { a: 1, b: 2 }, cause: new Error("root") });
  expect([JSON.parse(writer.message).details, errorCounts()]).toEqual([{ a: 1, b: 2 }, { IO: 1 }]);
});

test("main checks what its function returns or throws", async () => {
  const { main, writer, exits } = setUp();
  expect([main(() => ok(1)), main(() => 2), main(() => {}), await main(async () => ok(3)), exits]).toEqual([
    1,
    2,
    undefined,
    3,
    [],
  ]);
  main(() => err("returned"));
  main(boom);
  await main(() => Promise.reject(undefined));
  await main(() => wrap(later(1)).then(() => err("chained")));
  expect([writer.message, exits]).toEqual([
    "ERROR: returned\nERROR: boom\nERROR: undefined\nERROR: chained\n",
    [1, 1, 1, 1],
  ]);
});

test("panic prints, then throws", () => {
  const { panic, writer } = setUp();
  expect(
    wrap(
      () => panic("Init", "no \x1b way"),
      (e) => e,
    ),
  ).toBeFault({ kind: "Panic", op: "Init", location: expect.objectContaining({ file: __filename }) });
  expect(writer.message).toBe("Panic [Init]: no ␛ way\n");
});

test("configure sets the shared functions' defaults, and no reporter's", () => {
  const [shared, own] = [node.collector(), node.collector()];
  node.configure({ writer: shared, color: false });
  node.configure({ format: formatPlain });
  node.report(fault("a", { op: "Op" }));
  node.createReporter({ writer: own, color: false }).report("b");
  expect([shared.message, own.message, node.errorCounts()]).toEqual(["Op: a\n", "error: b\n", { unknown: 1 }]);
});

test.each([{ writer: {} }, { format: "json" }, { exit: true }, { exitCode: 256 }, "message"])(
  "%p is a TypeError",
  (options: any) => {
    expect(() => node.checkErr(ok(1), options)).toThrow(/^expected .*: write /);
  },
);

test("the not-found hooks, and the collector", () => {
  const writer = node.collector();
  expect([
    node.logNotFound("users", { writer })("a.b"),
    node.nullAction(true)("a.b"),
    node.nullAction(false)(""),
  ]).toEqual([ok(false), ok(true), ok(false)]);
  expect([writer instanceof Error, writer.message]).toEqual([
    true,
    "Warning: Data address 'a.b' not found. Context: users\n",
  ]);
});

test.each([
  [true, {}, true],
  [false, {}, false],
  [false, { CI: "true" }, false],
  [true, { NO_COLOR: "1" }, false],
  [true, { NO_COLOR: "" }, true],
  [true, { TERM: "dumb" }, false],
  [false, { FORCE_COLOR: "1" }, true],
  [true, { FORCE_COLOR: "0" }, false],
])("for a writer with isTTY %p, under %p, colour is %p", (isTTY, env, isColoured) => {
  const replaced = jest.replaceProperty(process, "env", env);
  const writer = Object.assign(node.collector(), { isTTY });
  node.createReporter({ writer }).report("x");
  replaced.restore();
  expect(writer.message.includes("\x1b[")).toBe(isColoured);
});

describe("in a real process", () => {
  const start = (code) => spawn(process.execPath, scriptArgs(code), { env: ENV });

  test("checkErr writes to stderr and exits at once", () => {
    expect(script('checkErr(err("no"), { exitCode: 4 }); console.log("after");')).toEqual({
      status: 4,
      stdout: "",
      stderr: "error: no\n",
    });
  });

  test.each([
    ["checkErr's report", 'console.error(""); checkErr(err(big))', "stderr", 1_000_009],
    ["earlier reports", 'report(big); checkErr(err("x"))', "stderr", 1_000_018],
    ["a report to stdout", "checkErr(err(big), { writer: process.stdout })", "stdout", 1_000_008],
    ["the program's own output, under main", 'main(() => (console.log(big), err("x")))', "stdout", 1_000_001],
  ])("all of %s arrives through a slow pipe", async (_name, code, pipe, length) => {
    const child = start(`const big = "x".repeat(1e6); ${code}`);
    const closed = once(child, "close");
    await once(child[pipe], "readable");
    let size = 0;
    for await (const chunk of child[pipe]) size += await later(chunk.length, 15);
    expect([size, (await closed)[0]]).toEqual([length, 1]);
  });

  test("when the reader has gone, the exit code is still the chosen one", async () => {
    const child = start(
      'for await (const _ of process.stdin); report("a"); await new Promise(setImmediate); checkErr(err("x".repeat(1e6)), { exitCode: 7 })',
    );
    child.stderr.destroy();
    await sleep(10);
    child.stdin.end();
    expect(await once(child, "exit")).toEqual([7, null]);
  });
});
