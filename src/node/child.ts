import type { ChildProcess } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { isRunning, killTrees } from "./process-tree.js";

/** How long a child has after SIGTERM, before SIGKILL. */
const GRACE_MS = 500;
const POLL_MS = 10;

const living = new Set<ChildProcess>();
const rootsOf = (child: ChildProcess) => (child.pid && child.exitCode === null && !child.signalCode ? [child.pid] : []);
const killAll = () => void killTrees([...living].flatMap(rootsOf), "SIGKILL");

/** Makes sure that a child does not outlive this process's exit. Call the returned function once it has ended. */
export function adoptChild(child: ChildProcess): () => void {
  if (!living.size) process.on("exit", killAll);
  living.add(child);
  return () => {
    living.delete(child);
    if (!living.size) process.off("exit", killAll);
  };
}

async function survivors(pids: readonly number[]): Promise<number[]> {
  for (let waited = 0; waited < GRACE_MS && pids.some(isRunning); waited += POLL_MS) await sleep(POLL_MS);
  return pids.filter(isRunning);
}

/** Ends a child and its descendants, gently and then by force, and closes its pipes. */
export async function terminate(child: ChildProcess): Promise<void> {
  const stubborn = await survivors(killTrees(rootsOf(child), "SIGTERM"));
  await survivors(killTrees(stubborn, "SIGKILL"));
  for (const pipe of [child.stdin, child.stdout, child.stderr]) pipe?.destroy();
}
