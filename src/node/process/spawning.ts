// `node:child_process` is loaded on first use. It brings `net` and `dgram` with it, which would add a sixth to the time
// that `faultline/node` takes to import.

import type * as ChildProcesses from "node:child_process";

type Spawn = (
  command: string,
  args: readonly string[],
  options: ChildProcesses.SpawnOptions,
) => ChildProcesses.ChildProcess;

let imported: typeof ChildProcesses | undefined;

/** Gives `node:child_process`. Before Node 20.16 there is no sync way to load it, so `importSpawn` must run first. */
export function childProcesses(): typeof ChildProcesses | undefined {
  return imported ?? process.getBuiltinModule?.("node:child_process");
}

/** The function that starts a program, or undefined if it has to be imported first. */
export function spawnIfLoaded(): Spawn | undefined {
  return process.platform === "win32" ? undefined : childProcesses()?.spawn;
}

/** Loads the function that starts a program. Windows needs cross-spawn, to run a `.cmd` file without a shell. */
export async function importSpawn(): Promise<Spawn> {
  imported = await import("node:child_process");
  return process.platform === "win32" ? (await import("cross-spawn")).default : imported.spawn;
}
