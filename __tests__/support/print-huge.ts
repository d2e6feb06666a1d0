// Prints huge values in every format, and reports the slowest and the longest output of each.
// Usage: print-huge.ts [NAME]
import { deserialize, serialize, toFault } from "faultline";
import { inspect } from "node:util";
import { ALL_FORMATS } from "./formats.js";
import { HUGE, placesFor } from "./hard-values.js";

const formats = { ...ALL_FORMATS, inspect: (e) => inspect(toFault(e)) };
const report: Record<string, { ms: number; length: number; isReadBack: boolean }> = {};

for (const [name, make] of Object.entries(HUGE)) {
  if (process.argv[2] && process.argv[2] !== name) continue;
  const entry = (report[name] = { ms: 0, length: 0, isReadBack: true });
  for (const e of Object.values(placesFor(make()))) {
    for (const print of Object.values(formats)) {
      const start = performance.now();
      entry.length = Math.max(entry.length, print(e).length);
      entry.ms = Math.max(entry.ms, performance.now() - start);
    }
    entry.isReadBack &&= deserialize(serialize(e)).ok;
  }
}
console.log(JSON.stringify(report));
