import { here, printTable, runNode } from "./support.js";

export function huge() {
  const report = runNode("--max-old-space-size=256", "--import", "tsx", here("../support/print-huge.ts"));
  const slowest = Object.entries(report).sort((a, b) => b[1].ms - a[1].ms);
  const rows = slowest.slice(0, 3).map(([name, { ms }]) => [name, ms.toFixed(0)]);
  printTable(`The slowest of ${slowest.length} huge values, in its slowest format`, ["Value", "ms"], rows);
}
