import { deserialize, err, fault, gen, note, ok, serialize } from "faultline";
import { formatTable } from "faultline/format";
import { output, scratch, script } from "../../support/process.js";

const { write } = scratch(["faultline"]);

test.each(["function*", "async function*"])(
  "each yield* that a failure leaves is a frame, in order: %s",
  (generator) => {
    const program = write(
      "layers.mjs",
      `import { asyncResult, deserialize, gen, ok, wrap } from "faultline"; import { formatTable } from "faultline/format";
    const repository = () => gen(${generator} () {
      yield* wrap(new Promise((_, reject) => setTimeout(reject, 1, "down"))); // 3
    });
    const service = () => gen(${generator} () {
      yield* ok(); const loading = repository().context("cannot load");
      yield* loading; // 7
    });
    async function between() { return await service(); } // 9
    const controller = () => gen(${generator} () {
      yield* asyncResult(between()); // 11
    });
    const { error } = await controller(); // 13
    const linesIn = (text) => [...text.matchAll(/layers.mjs:(\\d+)/g)].map(([, line]) => +line);
    const stored = deserialize(JSON.stringify(error)).must();
    const frames = [error, stored].map((e) => e.frames.map(({ line }) => line));
    console.log(JSON.stringify([...frames, linesIn(error.stack), linesIn(formatTable(error).split("Stack")[1])]));`,
    );
    const [live, stored, stack, printed] = JSON.parse(output(process.execPath, [program]));
    const left = (lines: number[]) => lines.filter((line) => line !== 6);
    expect([live, stored, stack, printed].map(left)).toEqual(new Array(4).fill([3, 7, 9, 11, 13]));
  },
);

function leave(makeResult) {
  return gen(function* leaving() {
    const result = makeResult();
    yield* result;
  }) as any;
}
const linesOf = (e) => e.frames.filter(({ fn }) => fn?.endsWith("leaving")).map(({ line }) => line);

test("the error stays the same object, and a copy of it keeps the lines", () => {
  let made;
  const { error } = leave(() => err((made = fault("x"))));
  const [call, exit] = linesOf(error);
  expect([error === made, exit - call]).toEqual([true, 1]);
  for (const copy of [note(error, "n"), deserialize(serialize(error)).must()])
    expect(linesOf(copy)).toEqual([call, exit]);
  expect(formatTable(error)).toContain(`:${exit}`);
});

test("a Fault from before the run, or without a trace, gets no lines, and any other error passes", () => {
  const shared = fault("shared");
  const { stack } = shared;
  expect(leave(() => err(shared)).error.stack).toBe(stack);
  expect(linesOf(leave(() => err(shared).context("mine")).error)).toHaveLength(1);
  expect(leave(() => err(fault("x", { trace: false }))).error.frames).toEqual([]);
  expect([leave(() => err("text")), leave(() => ok(1))]).toEqual([err("text"), ok(undefined)]);
});

test("a deep recursion names each place once, and layers past the tenth are there too", () => {
  const { stdout, stderr } = script(
    `const down = (n) => gen(async function* level() { await 0; yield* n ? down(n - 1) : err(fault("bottom")); });
    let next = () => err(fault("bottom"));
    for (let n = 0; n < 15; n++) {
      const below = next, body = { async *["layer" + n]() { await 0; yield* below(); } }["layer" + n];
      next = () => gen(body);
    }
    const namesOf = ({ error }) => error.frames.map(({ fn }) => fn).filter((fn) => /^l/.test(fn));
    console.log(namesOf(await down(20_000)).length, namesOf(await next()).length);`,
    { timeout: 60_000 },
  );
  expect(stderr + stdout).toBe("1 15\n");
});

test("runs that wait for one failure do not pile their lines on it", () => {
  const { stdout } = script(`const shared = wrap(async () => { await 0; throw new Error("down"); });
    const runs = [gen(async function* alice() { yield* shared; }), gen(async function* bob() { yield* shared; })];
    console.log((await Promise.all(runs))[0].error.stack.match(/alice|bob/g).join());`);
  expect(stdout).toBe("alice\n");
});
