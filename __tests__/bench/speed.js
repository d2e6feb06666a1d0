import { fork } from "node:child_process";
import { here, median, printTable, ratioText } from "./support.js";

const STARTS = 3;
const ROUNDS = 40;
const PEERS = ["by-hand", "neverthrow", "fp-ts", "true-myth", "better-result"];

/** Each row: the export to run, what it is, the contender to compare with, and the ratio it must stay within. */
const WORK = [
  ["sync", "4 sync steps and `or`; 1 input in 16 fails", "neverthrow", 1.5],
  ["promise", "`wrap(promise, mapError)`, then the 4 steps", "neverthrow", 0.5],
  ["async", "the 4 steps as async functions that return Results", "neverthrow", 1.25],
  ["caught", "the 4 steps as plain async functions, with `thenFn`", "neverthrow", 1.25],
  ["mixed", "4 steps out of 40, over 5 value types", "neverthrow"],
  ["generator", "`gen` with 4 steps", "neverthrow", 1],
  ["combine", "`all` of 1,000 Results", "neverthrow"],
  ["context", "a `fault` with details and 2 `context` calls", "by-hand", 1],
  ["cheap", "a `fault` with `trace: false`", "by-hand", 1 / 30],
  ["frame", "one label in a 10,000-line file", "code-frame", 1 / 20],
  ["json", "`parseJson` of 130 kB", "by-hand", 1.5],
];

function reply(child) {
  return new Promise((resolve, reject) => {
    const onExit = (code) => reject(new Error(`a contender exited with code ${code}`));
    child.once("exit", onExit).once("message", (message) => (child.off("exit", onExit), resolve(message)));
  });
}

/** Each contender's measurements. They take turns, so that a slow spell of the machine falls on all of them. */
async function measure(name, contenders, starts, rounds) {
  const samples = new Map();
  const checksums = new Set();
  for (let start = 0; start < starts; start++) {
    const children = new Map();
    for (const contender of contenders) {
      const child = fork(here("measure.js"), [contender, name], { execArgv: ["--expose-gc"] });
      const { checksum } = await reply(child);
      if (checksum === undefined) continue;
      checksums.add(checksum);
      children.set(contender, child);
    }
    for (let round = 0; round < rounds; round++) {
      for (const [contender, child] of children) {
        child.send("go");
        samples.set(contender, [...(samples.get(contender) ?? []), await reply(child)]);
      }
    }
    for (const child of children.values()) child.kill();
    contenders = [...children.keys()];
  }
  if (checksums.size !== 1) throw new Error(`the contenders disagree on ${name}: ${[...checksums].join(", ")}`);
  return samples;
}

export async function speed(only) {
  const columns = [...PEERS, "code-frame"];
  const rows = [];
  for (const [name, title, rival, must] of WORK.filter(([name]) => !only.length || only.includes(name))) {
    const times = await measure(name, ["faultline", ...columns], STARTS, ROUNDS);
    const ours = times.get("faultline");
    const ratioTo = (peer) => median(times.get(peer).map((theirs, round) => ours[round] / theirs));
    const verdict = must ? `${ratioText(must)} ${rival}: ${ratioTo(rival) <= must ? "holds" : "missed"}` : "";
    const ratios = columns.map((peer) => (times.has(peer) ? ratioText(ratioTo(peer)) : ""));
    rows.push([title, median(ours).toFixed(0), ...ratios, verdict]);
  }
  printTable("Our time as a share of each peer's (below 1, we are faster)", ["Work", "ns", ...columns, "Must"], rows);
}

export async function memory() {
  const columns = ["faultline", ...PEERS];
  const kinds = {
    keepOk: "an Ok",
    keepError: "a Fault with one detail (by hand, an Error)",
    keepCheapError: "the same with `trace: false`",
  };
  const rows = [];
  for (const [name, title] of Object.entries(kinds)) {
    const bytes = await measure(name, columns, 1, 3);
    rows.push([
      title,
      ...columns.map((contender) => (bytes.has(contender) ? median(bytes.get(contender)).toFixed(0) : "")),
    ]);
  }
  printTable("Bytes kept", ["For each", ...columns], rows);
}
