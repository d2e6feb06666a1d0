// What `faultline/node` must get right in Node, Bun and Deno.
import { err } from "faultline";
import { capture, checkErr, readSource, readStdin } from "faultline/node";
import { check } from "./program.mjs";

const io = [
  await readSource("utf16.txt").must(),
  await readSource("windows-1252.txt", { encoding: "windows-1252" }).must(),
  await readStdin().must(),
].map((file) => file.text);
const failures = [
  await readSource("."),
  await capture("faultline-no-such-program"),
  await capture("sleep", ["30"], { timeout: 50 }),
];
io.push(
  (await capture("echo", ["$(x)"]).must()).stdout,
  ...failures.map(({ error }) => error.details.failure ?? error.code),
);
io.push(failures.every(({ error }) => error.location.file.endsWith("server-program.mjs")));
console.log(JSON.stringify({ ...(await check()), io }));
checkErr(err("x".repeat(1e6)), { exitCode: 3 });
