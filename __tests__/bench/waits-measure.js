// Prints the milliseconds of CPU time that one side of one row takes.
import { WAITS } from "./waits-work.js";

const [title, side] = process.argv.slice(2);
const work = await WAITS[title].prepare(side === "ours");
const start = process.cpuUsage();
await work();
const { user, system } = process.cpuUsage(start);
console.log((user + system) / 1000);
