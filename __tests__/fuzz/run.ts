// Usage: npm run fuzz -- [SECONDS for each target, 60 by default] [TARGET…]
import fc from "fast-check";
import { TARGETS } from "./targets.js";

const [seconds = "60", ...names] = process.argv.slice(2);
if (!(Number(seconds) > 0) || !names.every((name) => name in TARGETS)) {
  throw new TypeError(`write: npm run fuzz -- SECONDS [${Object.keys(TARGETS).join(" ")}]`);
}

for (const name of names.length ? names : Object.keys(TARGETS)) {
  let runs = 0;
  let failure: string | undefined;
  for (const end = Date.now() + Number(seconds) * 1000; Date.now() < end && !failure;) {
    const outcome = await fc.check(TARGETS[name], { numRuns: 200, interruptAfterTimeLimit: 60_000 });
    runs += outcome.numRuns;
    if (outcome.failed) failure = `${fc.defaultReportMessage(outcome)}\n${(outcome.errorInstance as Error)?.stack}`;
  }
  console.log(`${name}: ${runs} runs, ${failure ? `FAILED\n${failure}` : "no failure"}`);
  if (failure) process.exitCode = 1;
}
