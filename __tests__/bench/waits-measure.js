// Prints the milliseconds of CPU time that one side of one row takes.
import { WAITS } from "./waits-work.js";

const [title, side] = process.argv.slice(2);
// The rows that time an import must find nothing loaded.
const row = WAITS[title] ?? (await import("./refusals-work.js")).REFUSALS[title];
const work = await row.prepare(side === "ours");
const start = process.cpuUsage();
await work();
const { user, system } = process.cpuUsage(start);
console.log((user + system) / 1000);
