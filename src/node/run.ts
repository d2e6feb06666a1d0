import { statSync } from "node:fs";
import spawn from "cross-spawn";
import type { ExecDetails } from "../fault/details.js";
import { attempt, read } from "../fault/read.js";
import { startTimer } from "../result/timer.js";
import { adoptChild, terminate } from "./child.js";

/** The options of `exec` and `capture`. */
export interface ExecOptions {
  /** The folder to run in. */
  readonly cwd?: string | undefined;
  /** Variables to add to this process's own. `undefined` removes one. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** What the program reads from stdin. */
  readonly input?: string | Uint8Array | undefined;
  /** Milliseconds after which the program is ended. */
  readonly timeout?: number | undefined;
  /** Ends the program when it is aborted. */
  readonly signal?: AbortSignal | undefined;
  /** The most that `capture` reads from stdout and stderr together. 64 MiB by default. */
  readonly maxBytes?: number | undefined;
}

/** How a run ended. */
export interface Ending {
  failure?: ExecDetails["failure"];
  cause?: unknown;
  exitCode: number | null;
  signal: string | null;
  stdout: string;
  stderr: string;
}

/** The system reports a missing folder and a missing program alike, as ENOENT. */
function spawnFailure(error: unknown, cwd: string | undefined): ExecDetails["failure"] {
  if (cwd && !attempt(() => statSync(cwd).isDirectory())) return "missingCwd";
  return read(error, "code") === "ENOENT" ? "missingProgram" : "spawn";
}

/** Runs a program to its end. Never rejects. */
export async function run(
  command: string,
  args: readonly string[],
  { cwd, env, input, timeout = Infinity, signal, maxBytes }: ExecOptions & { readonly maxBytes: number },
  isCaptured: boolean,
): Promise<Ending> {
  const ending: Ending = { exitCode: null, signal: null, stdout: "", stderr: "" };
  if (signal?.aborted) return { ...ending, failure: "aborted", cause: signal.reason };

  const output = isCaptured ? "pipe" : "inherit";
  const stdin = input !== undefined ? "pipe" : isCaptured ? "ignore" : "inherit";
  let child: ReturnType<typeof spawn>;
  try {
    child = spawn(command, args, { cwd, env: { ...process.env, ...env }, stdio: [stdin, output, output] });
  } catch (cause) {
    return { ...ending, failure: spawnFailure(cause, cwd), cause };
  }

  let terminated: Promise<void> | undefined;
  const stop = (failure: Ending["failure"], cause?: unknown) => {
    if (ending.failure) return;
    Object.assign(ending, { failure, cause });
    terminated = terminate(child);
  };
  const onAbort = () => stop("aborted", signal?.reason);
  const release = adoptChild(child);
  const cancelTimer = startTimer(timeout, () => stop("timeout"));
  signal?.addEventListener("abort", onAbort);

  let room = maxBytes;
  const [stdout, stderr] = [child.stdout, child.stderr].map((pipe) => {
    const chunks: Buffer[] = [];
    pipe?.on("data", (chunk: Buffer) => {
      if (room > 0) chunks.push(chunk.subarray(0, room));
      if ((room -= chunk.length) < 0) stop("maxBytes");
    });
    return chunks;
  });
  // A program need not read its input.
  child.stdin?.on("error", () => {}).end(input);

  await new Promise<void>((resolve) => {
    child.on("error", (cause) => resolve(stop(spawnFailure(cause, cwd), cause)));
    child.on("close", (exitCode, name) => {
      if (child.pid) Object.assign(ending, { exitCode, signal: name });
      resolve();
    });
  });
  cancelTimer();
  signal?.removeEventListener("abort", onAbort);
  await terminated;
  release();

  if (ending.exitCode !== 0) ending.failure ??= ending.signal ? "signal" : "exit";
  return { ...ending, stdout: Buffer.concat(stdout!).toString(), stderr: Buffer.concat(stderr!).toString() };
}
