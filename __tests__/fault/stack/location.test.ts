import { defineFault, err, fault, here, note, ok, propagate, timeout, toFault, wrap, wrapFn } from "faultline";
import { boom, later, never, thisLine } from "../../support/async.js";
import { script } from "../../support/process.js";

const stackOf = (...lines: string[]) => Object.assign(new Error("x"), { stack: ["Error: x", ...lines].join("\n") });
const thrownBy = (fn) => wrap(fn, (e) => e).error;

test("a location is the user's line, under source maps", () => {
  const made: [any, number][] = [
    [fault("x"), thisLine()],
    [propagate(fault("x", { trace: false })), thisLine()],
    [toFault("x"), thisLine()],
    [note("x", "n"), thisLine()],
    [defineFault("Kind")(), thisLine()],
    [wrap(boom).error, thisLine()],
    [wrapFn(boom)().error, thisLine()],
    [ok(1).thenFn(boom).error, thisLine()],
    [err("x").context("y").error, thisLine()],
    [err("x").context().error, thisLine()],
    [err("x").mapErr(toFault).error, thisLine()],
    [thrownBy(() => err("x").must()), thisLine()],
    [{ location: here() }, thisLine()],
  ];
  expect(made.map(([e]) => [e.location.file, e.location.line])).toEqual(made.map(([, line]) => [__filename, line]));
});

test("and also after an async step", async () => {
  const failing = () => wrap(later(1)).then(() => err("x"));
  const reject = async () => {
    throw Object.assign(new Error("x"), { line: thisLine() });
  };
  const made: [any, number][] = [
    [failing().context("y"), thisLine()],
    [failing().context(), thisLine()],
    [wrap(later(1)).then(() => err(fault("x"))), thisLine()],
    [timeout(never, 1), thisLine()],
  ];
  for (const [chain, line] of made) expect((await chain).error.location).toMatchObject({ file: __filename, line });
  const { error } = await wrap(reject);
  expect(error!.location).toMatchObject({ file: __filename, line: (error!.cause as any).line });
  expect((await wrap(Promise.reject("no stack"))).error!.location).toBeUndefined();
});

test("frames is the stack from where the chain began, without the package's own", () => {
  function inner() {
    return err(fault("x"));
  }
  function outer() {
    return ok(1).then(inner).context("y").error!;
  }
  const { frames, location } = outer();
  expect([location!.fn, frames[0].fn, frames[1].fn]).toEqual(["outer", "inner", "outer"]);
});

test("a given location replaces the captured one, and trace: false captures none", () => {
  const location = here();
  expect(fault("x", { location }).location).toBe(location);
  expect(fault("x", { trace: false })).toBeFault({ location: undefined, frames: [] });
});

test("trace: false spares the capture, however the link is made", () => {
  const { stdout } = script(`
    let stacks = 0;
    Error.captureStackTrace = () => stacks++;
    const off = { trace: false };
    fault("x", off), propagate("x", off), amend("x", off), defineFault("Kind", off)(), defineFault("Kind")({}, off);
    err("x").context(off).context(() => off);
    const spared = stacks;
    propagate("x");
    console.log(spared, stacks);`);
  expect(stdout).toBe("0 1\n");
});

test.each([
  ["    at run (C:\\Program Files (x86)\\app\\a.js:3:4)", "C:\\Program Files (x86)\\app\\a.js", "run"],
  ["    at /srv/app (copy)/a.js:3:4", "/srv/app (copy)/a.js", undefined],
  ["    at async Store.load (file:///srv/my%20app/a.mjs?v=2:3:4)", "/srv/my app/a.mjs", "Store.load"],
  ["    at async file:///C:/my%20app/a.mjs:3:4", "C:/my app/a.mjs", undefined],
  ["    at file://server/share/a.mjs:3:4", "//server/share/a.mjs", undefined],
  ["    at new Thing (/srv/node_modules/@scope/pkg/100%.js:3:4)", "/srv/node_modules/@scope/pkg/100%.js", "new Thing"],
  ["    at list (all) (/srv/app (copy)/a.js:3:4)", "/srv/app (copy)/a.js", "list (all)"],
  ["    at list (all) (a.js:3:4)", "a.js", "list (all)"],
  ["    at eval (eval at GET /users (/srv/a.js:3:4), <anonymous>:1:7)", "/srv/a.js", "eval"],
  ["    at f (webpack:///./dist/faultline.index.mjs?v=12:1:2)\n    at g (a.js:3:4)", "a.js", "g"],
  ["    at Object.<anonymous> (/srv/a.js:3:4)", "/srv/a.js", undefined],
  ["    at eval (eval at run (/srv/a.js:3:4), <anonymous>:1:7)", "/srv/a.js", "eval"],
  ["    at eval (eval at <anonymous> (eval at run (/srv/a.js:3:4)), <anonymous>:1:7)", "/srv/a.js", "eval"],
  ["run@https://example.com:8080/@app/a.js:3:4", "https://example.com:8080/@app/a.js", "run"],
  ["global code@file:///srv/a.js:3:4", "/srv/a.js", "global code"],
  ["@https://example.com/a.js:3:4", "https://example.com/a.js", undefined],
])("reads the frame %s", (line, file, fn) => {
  expect(propagate(stackOf("    at Array.map (<anonymous>)", line), { trace: false }).frames).toEqual([
    { file, line: 3, column: 4, fn },
  ]);
});

test("reads a Firefox eval frame as the line that called eval", () => {
  expect(propagate(stackOf("@https://example.com/a.js line 3 > eval:1:7"), { trace: false }).frames).toMatchObject([
    { file: "https://example.com/a.js", line: 3 },
  ]);
});

test("a message that looks like frames gives no false location", async () => {
  const message = "bad\n    at evil (/evil.js:1:1)\nevil@/evil.js:1:1";
  expect(fault(message).location!.file).toBe(__filename);
  expect((await wrap(Promise.reject(new Error(message)))).error!.location!.file).toBe(__filename);
});

test.each([
  ["a limit of 0", "Error.stackTraceLimit = 0", [], false],
  ["a prepareStackTrace that gives call sites", "Error.prepareStackTrace = (e, sites) => sites", [], false],
  ["a prepareStackTrace that throws", "Error.prepareStackTrace = () => { throw 1; }", [], false],
  ["no captureStackTrace", "delete Error.captureStackTrace", [], false],
  ["frozen intrinsics", "", ["--frozen-intrinsics", "--no-warnings"], true],
])("with %s nothing throws, and the globals stay as found", (_name, setUp, flags, isLocated) => {
  const { stdout, stderr } = script(
    `${setUp};
    const state = () => [Error.stackTraceLimit, Error.prepareStackTrace].join();
    const before = state();
    const e = core.err(core.fault("inner")).context("outer").error;
    console.log(!!e.location, state() === before, format.formatBrief(e), e.stack.split("\\n")[0]);`,
    { flags },
  );
  expect(stderr + stdout).toBe(`${isLocated} true ERROR: outer: inner Fault: outer\n`);
});

test("a Fault that is never printed never formats its stack, and later links take one frame", () => {
  const { stdout } = script(`
    const sizes = [];
    Error.prepareStackTrace = (e, sites) => (sizes.push(sites.length), "");
    const e = (() => err(fault("inner", { details: { a: 1 } })).context("outer").error)();
    void [e.message, e.details, e.code, formatBrief(e), formatDiagnostic(e)];
    console.log(sizes.length);
    void [e.location, e.cause.location];
    console.log(sizes[0], sizes[1] > 1);`);
  expect(stdout).toBe("0\n1 true\n");
});

test("the stack of a very long chain keeps both ends, and counts the causes between them", () => {
  let error = fault("link 0", { trace: false });
  for (let n = 1; n < 107; n++) error = fault(`link ${n}`, { cause: error, trace: false });
  const rows = error.stack!.split("\n");
  expect([rows[0], ...rows.slice(49, 52), rows.at(-1)]).toEqual([
    "Fault: link 106",
    "caused by Fault: link 57",
    "… 7 more causes",
    "caused by Fault: link 49",
    "caused by Fault: link 0",
  ]);
});
