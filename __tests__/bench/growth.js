import { all, at, each, fault, label, note, ok, propagate, relate, source, span } from "faultline";
import { formatDiagnostic, toProblem, toSarif } from "faultline/format";
import { parseJson } from "faultline/json";
import { getHeapStatistics } from "node:v8";
import { z } from "zod";
import { here, printTable, runNode } from "./support.js";

const range = (count) => Array.from({ length: count }, (_, index) => index);
const fileOf = (lines) => source("let x = 1;\n".repeat(lines), "big.txt");
/** The inputs of `all`, made once so that only `all` is measured. */
const results = {};
const printed = (e) => [e, formatDiagnostic(e, { details: true, trace: true })];

/** Each: the usual size, and work of a given size that returns all it made. */
const CASES = {
  links: [1000, (size) => printed(range(size).reduce((e) => propagate(e, "again"), fault("root")))],
  labels: [
    1000,
    (size) => {
      const file = fileOf(size);
      return printed(range(size).reduce((e, line) => label(e, span(file, line * 11, line * 11 + 3)), fault("many")));
    },
  ],
  lines: [100_000, (size) => printed(at(fault("far"), span(fileOf(size), { line: size, column: 1 })))],
  notes: [2000, (size) => printed(range(size).reduce((e, n) => note(e, `note ${n}`), fault("many")))],
  "related errors": [
    300,
    (size) => printed(range(size).reduce((e, n) => relate(e, fault(`problem ${n}`)), fault("many"))),
  ],
  "a file's problems, as a problem and as SARIF": [
    2500,
    (size) => {
      const e = parseJson(JSON.stringify(range(size), null, 1), z.array(z.string())).context({ status: 422 }).error;
      return [e, toProblem(e), toSarif(e, { tool: "bench" })];
    },
  ],
  "items in `all`": [100_000, (size) => all((results[size] ??= range(size).map(ok)))],
  "items in `each`": [20_000, (size) => each(range(size), async (n) => ok(n), { concurrency: 8 })],
};

async function measure(name, size) {
  const [, work] = CASES[name];
  const used = () => {
    globalThis.gc();
    globalThis.gc();
    return getHeapStatistics().used_heap_size + process.memoryUsage().arrayBuffers;
  };
  let ms = Infinity;
  for (let round = 0; round < 15; round++) {
    used();
    const start = performance.now();
    await work(size);
    ms = Math.min(ms, performance.now() - start);
  }
  // Between two points at which several are kept, so that what the engine frees or compiles meanwhile cancels out.
  const kept = [];
  const keep = async (count) => {
    while (kept.length < count) kept.push(await work(size));
    return used();
  };
  const before = await keep(3);
  return { ms, bytes: ((await keep(13)) - before) / 10 };
}

async function mostInFlight(items, concurrency) {
  let [inFlight, most] = [0, 0];
  function* source() {
    for (let n = 0; n < items; n++) {
      most = Math.max(most, ++inFlight);
      yield n;
    }
  }
  await each(source(), (n) => Promise.resolve().then(() => (inFlight--, ok(n))), { concurrency });
  return most;
}

export async function growth() {
  const rows = Object.entries(CASES).map(([name, [size]]) => {
    const [usual, large] = [size, size * 10].map((count) =>
      runNode("--expose-gc", here("growth.js"), name, String(count)),
    );
    const sizes = `${size.toLocaleString("en")} → ${(size * 10).toLocaleString("en")}`;
    return [
      name,
      sizes,
      large.ms.toFixed(1),
      `${(large.ms / usual.ms).toFixed(1)}×`,
      `${(large.bytes / usual.bytes).toFixed(1)}×`,
    ];
  });
  printTable("At ten times the size", ["Of", "Size", "ms at the larger", "Time", "Memory kept"], rows);
  console.log(`\n\`each\` over 1,000,000 items with a concurrency of 8 held at most ${await mostInFlight(1e6, 8)}.`);
}

if (process.argv[1] === here("growth.js"))
  console.log(JSON.stringify(await measure(process.argv[2], Number(process.argv[3]))));
