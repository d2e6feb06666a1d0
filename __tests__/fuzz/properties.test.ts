import fc from "fast-check";
import { TARGETS } from "./targets.js";

const RUNS = { values: 60, drawing: 200, wire: 100, json: 2000, chain: 1000 };

test.each(Object.keys(TARGETS))("the %s property holds", async (name) => {
  await fc.assert(TARGETS[name], { seed: 20261221, numRuns: RUNS[name] });
});
