import { readdirSync, readFileSync } from "node:fs";
import { tryCall } from "../../internal/safe-read.js";
import { childProcesses } from "./spawning.js";

type ProcessRow = readonly [pid: number, parent: number];

/** Reads a process's state and parent from /proc. They follow its name, which may hold spaces and brackets. */
function statOf(pid: number): string[] | undefined {
  const stat = tryCall(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  return stat?.slice(stat.lastIndexOf(")") + 2).split(" ", 2);
}

function listProcesses(): ProcessRow[] {
  if (process.platform === "linux") {
    const pids = tryCall(() => readdirSync("/proc"), [])
      .map(Number)
      .filter(Number.isInteger);
    return pids.map((pid) => [pid, Number(statOf(pid)?.[1])]);
  }
  const table =
    childProcesses()!.spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" }).stdout ?? "";
  return [...table.matchAll(/(\d+)\s+(\d+)/g)].map(([, pid, parent]) => [Number(pid), Number(parent)]);
}

/** Whether a process still runs. One that has died and not been reaped does not. */
export function isRunning(pid: number): boolean {
  if (process.platform === "linux") return /^[^ZX]/.test(statOf(pid)?.[0] ?? "");
  return tryCall(() => process.kill(pid, 0), false);
}

/**
 * Signals processes and all their descendants, and gives their ids. A process group would be simpler, but a child
 * in a group of its own loses the terminal, and with it Ctrl-C and password prompts.
 */
export function killTrees(roots: readonly number[], signal: "SIGTERM" | "SIGKILL"): number[] {
  if (process.platform === "win32") {
    for (const pid of roots) childProcesses()!.spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    return [...roots];
  }
  const send = (pid: number, name: string) => tryCall(() => process.kill(pid, name));
  const tree = new Set<number>();
  // Pause each process as we find it, so that it cannot start a child that we would miss.
  let found = roots;
  while (found.length > 0) {
    for (const pid of found) {
      tree.add(pid);
      send(pid, "SIGSTOP");
    }
    found = listProcesses().flatMap(([pid, parent]) => (tree.has(parent) && !tree.has(pid) ? pid : []));
  }
  for (const name of [signal, "SIGCONT"]) for (const pid of tree) send(pid, name);
  return [...tree];
}
