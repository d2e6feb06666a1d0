import { collect, err, fault, note, propagate, validate, wrap } from "faultline";
import { inspect } from "node:util";
import { z } from "zod";
import { copyPackageInto, run, scratch, script } from "../../support/process.js";

const { folder, write } = scratch(["pino"]);
copyPackageInto(folder);
const isFrame = (line: string) => line.startsWith("    at ");
const headlinesOf = (e: Error) => e.stack!.split("\n").filter((line) => !isFrame(line));
const framesIn = (e: Error) => e.stack!.split("\n").filter(isFrame);

function low() {
  throw new RangeError("too big");
}
function middle() {
  return { error: wrap(low).context("cannot save").error! };
}
function top() {
  return err(middle().error).context().context("cannot start").error!;
}

test("the outermost stack has each message and each frame once, and every link's line", () => {
  const e = top();
  expect(headlinesOf(e)).toEqual([
    "Caught: cannot start",
    "caused by Caught: cannot save",
    "caused by RangeError: too big",
  ]);
  const frames = framesIn(e);
  expect(new Set(frames).size).toBe(frames.length);
  for (let link: any = e; link.kind; link = link.cause)
    expect(e.stack).toContain(`:${link.location.line}:${link.location.column})`);
  for (const { file, line, column } of e.frames) expect(e.stack).toContain(`${file}:${line}:${column}`);
});

test("a cause tells only its own part, also under a foreign error, and a copy of it tells all again", () => {
  const { error } = middle();
  const whole = error.stack;
  propagate(new Error("between", { cause: error }));
  expect(error.stack).toMatch(/^Caught: cannot save\n {4}at middle .*$/);
  expect((error.cause as Error).stack).toMatch(/^Caught: too big\n {4}at middle /);
  expect(note(error, "a note").stack).toBe(whole);
});

test("a message that the one above quotes is not said again, but its error's name is", () => {
  expect(headlinesOf(wrap(low).error!)).toEqual(["Caught: too big", "caused by RangeError"]);
  expect(headlinesOf(fault("cannot save: disk full", new Error("disk full")))).toEqual([
    "Fault: cannot save: disk full",
  ]);
  const list = collect([err(fault("no name")), err("no port")]).context("cannot import").error!;
  expect(headlinesOf(list)).toEqual([
    "Caught: cannot import",
    "caused by 2 errors",
    "related: Fault: no name",
    "related: no port",
  ]);
});

test("it has a reason, and the path of each of a schema's problems", () => {
  const Order = z.object({ items: z.array(z.object({ qty: z.number().min(1, "too small") })) });
  const e = validate(Order, { items: [{ qty: 0 }] }).context({ message: "bad order", reason: "it is empty" }).error!;
  expect(headlinesOf(e)).toEqual([
    "Invalid: bad order",
    "reason: it is empty",
    "caused by Invalid: the value has 1 problem",
    "related: Invalid: items[0].qty: too small",
  ]);
});

test("a message keeps its characters, so a search of the log finds it", () => {
  const text = "that format is not known";
  for (const cause of [new TypeError(text), fault(text), text, [fault(text), "other"]]) {
    const e = fault("cannot load", { cause });
    expect([e.stack, inspect(e)]).toEqual([expect.stringContaining(text), expect.stringContaining(text)]);
  }
  // This line would be a frame to any parser.
  expect(fault("x", new Error("failed\n    at boot (a.js:1:2)")).stack).toContain("    at\u00a0boot");
});

const STYLES = {
  sync: {
    native: ["readFileSync(PATH)", "try { return below(); } catch (cause) { throw new Error(MESSAGE, { cause }); }"],
    fault: ["wrap(() => readFileSync(PATH))", "return below().context(MESSAGE);"],
  },
  async: {
    native: ["readFile(PATH)", "try { return await below(); } catch (cause) { throw new Error(MESSAGE, { cause }); }"],
    fault: ["wrap(readFile(PATH))", "return (await below()).context(MESSAGE);"],
  },
};

/** A program that logs a failure from each of ten layers or, given a number, crashes with the failure of that layer. */
function layeredProgram(timing: string, style: string) {
  const [read, body] = STYLES[timing][style];
  const layers = Array.from({ length: 10 }, (_, index) => {
    const code = body
      .replace("below()", index ? `layer${index}()` : read)
      .replace("MESSAGE", `"cannot do step ${index + 1}"`);
    return `${timing === "async" ? "async " : ""}function layer${index + 1}() { ${code} }`;
  });
  return write(
    `${timing}-${style[0]}.mjs`,
    `import { wrap } from "faultline"; import pino from "pino";
    import { readFileSync } from "node:fs"; import { readFile } from "node:fs/promises";
    const PATH = "/no/such/file";
    ${layers.join("\n")}
    const layers = [${layers.map((_, index) => `layer${index + 1}`)}];
    async function route(layer) { return await layer(); }
    async function serve(layer) { return await route(layer); }
    async function main(layer) { try { return (await serve(layer)).error; } catch (thrown) { return thrown; } }
    if (process.argv[2]) throw await main(layers[process.argv[2] - 1]);
    for (const e of await Promise.all(layers.map(main))) pino().error(e);`,
  );
}

describe.each(["sync", "async"])("over a failed %s read, beside native causes", (timing) => {
  const runBoth = (...args: string[]) =>
    ["native", "fault"].map((style) => run(process.execPath, [layeredProgram(timing, style), ...args]));

  test("pino's line is at most half as long again, at 1 to 10 layers, and its repeats do not grow", () => {
    const [native, ours] = runBoth().map(({ stdout }) => stdout.trim().split("\n"));
    expect(ours.filter((line, index) => line.length > 1.5 * native[index].length)).toEqual([]);
    expect(ours.map((line) => line.match(/no such file/g)!.length)).toEqual(new Array(10).fill(5));
  });

  test.each(["1", "10"])("a crash report from layer %s has at most twice the lines", (layer) => {
    const [native, ours] = runBoth(layer).map(({ stderr }) => stderr.split("\n").length);
    expect(ours).toBeLessThanOrEqual(2 * native);
  });
});

test("a crash report has a driver's fields no more than twice, however many links there are", () => {
  const { stderr } = script(`let e = Object.assign(new Error("violation"), { constraint: "orders_fkey" });
    for (let layer = 0; layer < 5; layer++) e = propagate(e, "cannot save");
    console.error(e.cause.causeFields.constraint.length);
    throw e;`);
  expect([stderr.slice(0, 3), stderr.match(/'orders_fkey'/g)?.length]).toEqual(["11\n", 2]);
});

test("a timeout around fetch keeps the program's lines", () => {
  const { stdout } = script(`import { createServer } from "node:http"; import { once } from "node:events";
    const server = createServer(() => {}).listen(0, "127.0.0.1");
    await once(server, "listening");
    const url = "http://127.0.0.1:" + server.address().port;
    async function load() { return await timeout((signal) => wrap(fetch(url, { signal })), 50); }
    console.log((await load()).error.stack);
    process.exit();`);
  expect(stdout).toMatch(/^Timeout: timed out after 50 ms\n {4}at load /);
});
