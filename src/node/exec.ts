import { createFault } from "../fault/create.js";
import type { ExecDetails } from "../fault/details.js";
import { captureTrace, type Entry, keepingFrame } from "../fault/frames.js";
import { misuse } from "../fault/misuse.js";
import { expectAmount, expectSignal } from "../fault/option-checks.js";
import { isString } from "../fault/read.js";
import type { Fault } from "../fault/types.js";
import { failure, success } from "../result/outcome.js";
import { follow } from "../result/steps.js";
import type { AsyncResult } from "../result/types.js";
import { byteLimit, sizeText } from "./max-bytes.js";
import { type Ending, type ExecOptions, run } from "./run.js";

function messageFor(command: string, ending: Ending, { cwd, timeout, maxBytes }: ExecOptions): string {
  const program = `\`${command}\``;
  const messages: Record<ExecDetails["failure"], string> = {
    exit: `${program} exited with code ${ending.exitCode}`,
    signal: `${program} was killed by ${ending.signal}`,
    timeout: `${program} timed out after ${timeout} ms`,
    aborted: `${program} was aborted`,
    maxBytes: `${program} wrote more output than the limit of ${sizeText(maxBytes!)} (maxBytes)`,
    missingProgram: `cannot run ${program}: program not found`,
    missingCwd: `cannot run ${program}: the working directory (cwd) ${cwd} is missing or no folder`,
    spawn: `cannot run ${program}`,
  };
  return messages[ending.failure!];
}

function start(entry: Entry, command: string, args: readonly string[], given: ExecOptions, isCaptured: boolean): never {
  if (!isString(command) || !command || !Array.isArray(args) || !args.every(isString)) {
    misuse("a program and a list of strings", `${isCaptured ? "capture" : "exec"}("git", ["status"], options)`);
  }
  const options = { ...given, maxBytes: byteLimit(given.maxBytes) };
  const { timeout = 0, input = "" } = options;
  expectAmount(timeout, "timeout");
  if (!isString(input) && !ArrayBuffer.isView(input)) misuse("text or bytes as input", '{ input: "…" }');
  expectSignal(options.signal);
  const trace = captureTrace(entry);
  const copied = [...args];

  return follow(run(command, copied, options, isCaptured), (landed) => {
    const ending = landed as Ending;
    const { cause, stdout, stderr, ...how } = ending;
    const output = isCaptured ? { stdout, stderr } : undefined;
    if (!how.failure) return success(output);
    const own = {
      message: messageFor(command, ending, options),
      details: { command, args: copied, ...how, ...output },
      ...(cause !== undefined && { cause }),
      ...(how.failure === "missingProgram" &&
        /\s/.test(command) && { helps: ["no shell runs the command: pass its arguments as a list"] }),
    };
    return failure(createFault("Exec", own, trace));
  }) as never;
}

/** Runs a program on this terminal, without a shell. */
export function exec(
  command: string,
  args: readonly string[] = [],
  options: ExecOptions = {},
): AsyncResult<void, Fault<"Exec">> {
  return keepingFrame(start(exec, command, args, options, false));
}

/** Runs a program without a shell, and gives what it wrote. */
export function capture(
  command: string,
  args: readonly string[] = [],
  options: ExecOptions = {},
): AsyncResult<{ stdout: string; stderr: string }, Fault<"Exec">> {
  return keepingFrame(start(capture, command, args, options, true));
}
