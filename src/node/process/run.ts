import type { ChildProcess } from "node:child_process";
import { statSync } from "node:fs";
import type { ExecDetails } from "../../fault/details.js";
import type { Secret } from "../../privacy/secret.js";
import { listenForAbort } from "../../internal/abort-listeners.js";
import { tryCall, tryGet } from "../../internal/safe-read.js";
import { startTimer } from "../../internal/timer.js";
import { closePipes, killOnExit, terminate } from "./child.js";
import { importSpawn, spawnIfLoaded } from "./spawning.js";

/** The options of `exec` and `capture`. */
export interface ExecOptions {
  /** The folder to run in. */
  readonly cwd?: string | undefined;
  /** Variables to add to this process's own. `undefined` removes one. */
  readonly env?: Readonly<Record<string, string | Secret<string> | undefined>> | undefined;
  /** What the program reads from stdin. */
  readonly input?: string | Uint8Array | Secret<string> | undefined;
  /** Milliseconds after which the program is ended. */
  readonly timeout?: number | undefined;
  /** Ends the program when it is aborted. */
  readonly signal?: AbortSignal | undefined;
  /** The most that `capture` reads from stdout and stderr together. 64 MiB by default. */
  readonly maxBytes?: number | undefined;
}

/** The options once they are checked, and their secrets opened. */
export interface RunOptions extends ExecOptions {
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly input: string | Uint8Array | undefined;
  readonly maxBytes: number;
}

/** How long to wait for output after a program exits. Only a process that it left behind can still be writing. */
const OUTPUT_GRACE_MS = 100;

/** How a run ended. */
export interface ProgramEnd {
  failure?: ExecDetails["failure"];
  cause?: unknown;
  exitCode: number | null;
  signal: string | null;
  stdout: string;
  stderr: string;
}

/** The system reports a missing folder and a missing program alike, as ENOENT. */
function spawnFailure(error: unknown, cwd: string | undefined): ExecDetails["failure"] {
  if (cwd && !tryCall(() => statSync(cwd).isDirectory())) return "missingCwd";
  return tryGet(error, "code") === "ENOENT" ? "missingProgram" : "spawn";
}

/** Runs a program to its end. Never rejects. */
export async function runProgram(
  command: string,
  args: readonly string[],
  { cwd, env, input, timeout = Infinity, signal, maxBytes }: RunOptions,
  isCaptured: boolean,
): Promise<ProgramEnd> {
  const end: ProgramEnd = { exitCode: null, signal: null, stdout: "", stderr: "" };
  const spawn = spawnIfLoaded() ?? (await importSpawn());
  if (signal?.aborted) return { ...end, failure: "aborted", cause: signal.reason };

  const output = isCaptured ? "pipe" : "inherit";
  const withoutInput = isCaptured ? "ignore" : "inherit";
  const stdin = input === undefined ? withoutInput : "pipe";
  let child: ChildProcess;
  try {
    child = spawn(command, args, { cwd, env, stdio: [stdin, output, output] });
  } catch (cause) {
    return { ...end, failure: spawnFailure(cause, cwd), cause };
  }

  let terminated: Promise<void> | undefined;
  const stop = (failure: ProgramEnd["failure"], cause?: unknown) => {
    if (end.failure) return;
    Object.assign(end, { failure, cause });
    terminated = terminate(child);
  };

  const release = killOnExit(child);
  let cancelTimer = startTimer(timeout, () => stop("timeout"));
  const stopListening = signal && listenForAbort(signal, () => stop("aborted", signal.reason));
  child.on("exit", () => {
    cancelTimer();
    // `setImmediate` lets Node read the pipes once more, in case it was too busy to do so before the timer fired.
    cancelTimer = startTimer(OUTPUT_GRACE_MS, () => setImmediate(() => closePipes(child)));
  });

  let room = maxBytes;
  const [stdout, stderr] = [child.stdout, child.stderr].map((pipe) => {
    const chunks: Buffer[] = [];
    pipe?.on("data", (chunk: Buffer) => {
      if (room > 0) chunks.push(chunk.subarray(0, room));
      room -= chunk.length;
      if (room < 0) stop("maxBytes");
    });
    return chunks;
  });
  // A program need not read its input.
  child.stdin?.on("error", () => {}).end(input);

  await new Promise<void>((resolve) => {
    child.on("error", (cause) => resolve(stop(spawnFailure(cause, cwd), cause)));
    child.on("close", (exitCode, name) => {
      if (child.pid) Object.assign(end, { exitCode, signal: name });
      resolve();
    });
  });
  cancelTimer();
  stopListening?.();
  await terminated;
  release();

  if (end.exitCode !== 0) end.failure ??= end.signal ? "signal" : "exit";
  return { ...end, stdout: Buffer.concat(stdout!).toString(), stderr: Buffer.concat(stderr!).toString() };
}
