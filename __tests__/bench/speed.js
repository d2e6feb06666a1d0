import { fork } from "node:child_process";
import { here, median, printTable, ratioText } from "./support.js";

const STARTS = 3;
const ROUNDS = 40;
const PEERS = ["by-hand", "neverthrow", "fp-ts", "true-myth", "better-result"];

/** Each row: the export to run, and what it is. */
const WORK = {
  sync: "4 sync steps",
  promise: "a promise, then 4 sync steps",
  async: "4 async steps",
  readme: "the README's chain with `context`, succeeding",
  caught: "4 plain async functions, with `thenFn`",
  mixed: "4 steps out of 40, over 5 value types",
  generator: "`gen` with 4 steps",
  combine: "`all` of 1,000 Results",
  context: "a failure with two contexts, details read",
  logged: "the same, logged by pino",
  cheap: "`trace: false`, details read",
  frame: "a label in a file drawn before",
  firstFrame: "a label in a new file",
  json: "`parseJson` of 130 kB",
  yaml: "`parseYaml` of 16 kB",
};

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
  for (const [name, title] of Object.entries(WORK).filter(([name]) => !only.length || only.includes(name))) {
    const times = await measure(name, ["faultline", ...columns], STARTS, ROUNDS);
    const ours = times.get("faultline");
    const ratioTo = (peer) => median(times.get(peer).map((theirs, round) => ours[round] / theirs));

    const ratios = columns.map((peer) => (times.has(peer) ? ratioText(ratioTo(peer)) : ""));
    rows.push([title, median(ours).toFixed(0), ...ratios]);
  }
  printTable("Our time as a share of each peer's (below 1, we are faster)", ["Work", "ns", ...columns], rows);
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
