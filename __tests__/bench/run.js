// `npm run bench`, or `npm run bench -- speed sync promise` for a part of it.
import { cpus } from "node:os";
import { growth } from "./growth.js";
import { huge } from "./huge.js";
import { logSize } from "./log-size.js";
import { memory, speed } from "./speed.js";
import { toolchain } from "./toolchain.js";
import { refusals, waits } from "./waits.js";

const PARTS = { speed, waits, refusals, logSize, memory, toolchain, growth, huge };
const [part, ...only] = process.argv.slice(2);
if (part && !Object.hasOwn(PARTS, part)) throw new TypeError(`write one of: ${Object.keys(PARTS).join(", ")}`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const [name, run] of Object.entries(PARTS)) if (!part || part === name) await run(only);
