import type { ChildProcess } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { onExit } from "signal-exit";
import { sleepBlocking } from "../../internal/timer.js";
import { isRunning, killTrees } from "./process-tree.js";

/** How long a child has after SIGTERM, before SIGKILL. */
const GRACE_MS = 500;
const POLL_MS = 10;

const running = new Set<ChildProcess>();
const pidIfRunning = (child: ChildProcess) =>
  child.pid && child.exitCode === null && !child.signalCode ? [child.pid] : [];
let removeExitHook: (() => void) | undefined;

/** Runs while this process is exiting, when the only way to wait is to block. */
function killAll(_code: unknown, signal: string | null): void {
  let pids = [...running].flatMap(pidIfRunning);
  if (signal) {
    pids = killTrees(pids, "SIGTERM");
    for (let waited = 0; waited < GRACE_MS && pids.some(isRunning); waited += POLL_MS) sleepBlocking(POLL_MS);
  }
  killTrees(pids.filter(isRunning), "SIGKILL");
}

/** Kills a child if this process exits or dies of a signal. Call the returned function once the child has ended. */
export function killOnExit(child: ChildProcess): () => void {
  if (running.size === 0) removeExitHook = onExit(killAll);
  running.add(child);
  return () => {
    running.delete(child);
    if (running.size === 0) removeExitHook?.();
  };
}

async function waitForExit(pids: readonly number[]): Promise<number[]> {
  for (let waited = 0; waited < GRACE_MS && pids.some(isRunning); waited += POLL_MS) await sleep(POLL_MS);
  return pids.filter(isRunning);
}

/** Ends a child and its descendants, gently and then by force, and closes its pipes. */
export async function terminate(child: ChildProcess): Promise<void> {
  const ignoredSigterm = await waitForExit(killTrees(pidIfRunning(child), "SIGTERM"));
  await waitForExit(killTrees(ignoredSigterm, "SIGKILL"));
  closePipes(child);
}

/** Closes a child's pipes, which a process that it left behind may be holding open. */
export function closePipes(child: ChildProcess): void {
  for (const pipe of [child.stdin, child.stdout, child.stderr]) pipe?.destroy();
}
