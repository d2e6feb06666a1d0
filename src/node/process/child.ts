import type { ChildProcess } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { isRunning, killTrees } from "./process-tree.js";

/** How long a child has after SIGTERM, before SIGKILL. */
const GRACE_MS = 500;
const POLL_MS = 10;

const running = new Set<ChildProcess>();
const rootsOf = (child: ChildProcess) => (child.pid && child.exitCode === null && !child.signalCode ? [child.pid] : []);
const killAll = () => void killTrees([...running].flatMap(rootsOf), "SIGKILL");

/** Makes sure that a child does not outlive this process's exit. Call the returned function once it has ended. */
export function killOnExit(child: ChildProcess): () => void {
  if (!running.size) process.on("exit", killAll);
  running.add(child);
  return () => {
    running.delete(child);
    if (!running.size) process.off("exit", killAll);
  };
}

async function waitForExit(pids: readonly number[]): Promise<number[]> {
  for (let waited = 0; waited < GRACE_MS && pids.some(isRunning); waited += POLL_MS) await sleep(POLL_MS);
  return pids.filter(isRunning);
}

/** Ends a child and its descendants, gently and then by force, and closes its pipes. */
export async function terminate(child: ChildProcess): Promise<void> {
  const ignoredSigterm = await waitForExit(killTrees(rootsOf(child), "SIGTERM"));
  await waitForExit(killTrees(ignoredSigterm, "SIGKILL"));
  for (const pipe of [child.stdin, child.stdout, child.stderr]) pipe?.destroy();
}
