import { createFault } from "../../fault/create.js";
import type { ExecDetails } from "../../fault/details.js";
import { type ApiFunction, captureTrace, keepingFrame } from "../../fault/stack/capture.js";
import type { Fault } from "../../fault/types.js";
import { isString } from "../../internal/safe-read.js";
import { expectAmount, expectSignal, throwUsageError } from "../../internal/usage.js";
import { waitFor } from "../../result/async-result.js";
import { err, ok } from "../../result/result.js";
import type { AsyncResult, Result } from "../../result/types.js";
import { byteLimit, sizeText } from "../max-bytes.js";
import { type ExecOptions, type ProgramEnd, runProgram } from "./run.js";

/** What a program wrote. */
type Output = { stdout: string; stderr: string };

function messageFor(command: string, end: ProgramEnd, { cwd, timeout, maxBytes }: ExecOptions): string {
  const program = `\`${command}\``;
  const messages: Record<ExecDetails["failure"], string> = {
    exit: `${program} exited with code ${end.exitCode}`,
    signal: `${program} was killed by ${end.signal}`,
    timeout: `${program} timed out after ${timeout} ms`,
    aborted: `${program} was aborted`,
    maxBytes: `${program} wrote more output than the limit of ${sizeText(maxBytes!)} (maxBytes)`,
    missingProgram: `cannot run ${program}: program not found`,
    missingCwd: `cannot run ${program}: the working directory (cwd) ${cwd} is missing or no folder`,
    spawn: `cannot run ${program}`,
  };
  return messages[end.failure!];
}

function start(
  apiFunction: ApiFunction,
  command: string,
  args: readonly string[],
  given: ExecOptions,
  isCaptured: boolean,
): AsyncResult<Output | undefined, Fault<"Exec">> {
  if (!isString(command) || !command || !Array.isArray(args) || !args.every(isString)) {
    throwUsageError(
      "a program and a list of strings",
      `${isCaptured ? "capture" : "exec"}("git", ["status"], options)`,
    );
  }
  const options = { ...given, maxBytes: byteLimit(given.maxBytes) };
  const { timeout = 0, input = "" } = options;
  expectAmount(timeout, "timeout");
  if (!isString(input) && !ArrayBuffer.isView(input)) throwUsageError("text or bytes as input", '{ input: "…" }');
  expectSignal(options.signal);
  const trace = captureTrace(apiFunction);
  const copied = [...args];

  return waitFor(runProgram(command, copied, options, isCaptured), (end): Result<Output | undefined, Fault<"Exec">> => {
    const { cause, stdout, stderr, ...how } = end;
    const output = isCaptured ? { stdout, stderr } : undefined;
    if (!how.failure) return ok(output);
    const own = {
      message: messageFor(command, end, options),
      details: { command, args: copied, ...how, ...output },
      ...(cause !== undefined && { cause }),
      ...(how.failure === "missingProgram" &&
        /\s/.test(command) && { helps: ["no shell runs the command: pass its arguments as a list"] }),
    };
    return err(createFault("Exec", own, trace));
  });
}

/**
 * Runs a program on this terminal, without a shell.
 * @example
 * await exec("node", ["-e", "0"], { timeout: 60_000 }); // => Ok(undefined)
 */
export function exec(
  command: string,
  args: readonly string[] = [],
  options: ExecOptions = {},
): AsyncResult<void, Fault<"Exec">> {
  return keepingFrame(start(exec, command, args, options, false) as AsyncResult<undefined, Fault<"Exec">>);
}

/**
 * Runs a program without a shell, and gives what it wrote.
 * @example
 * await capture("node", ["-p", "'hi'"]).map(({ stdout }) => stdout.trim()); // => Ok('hi')
 */
export function capture(
  command: string,
  args: readonly string[] = [],
  options: ExecOptions = {},
): AsyncResult<{ stdout: string; stderr: string }, Fault<"Exec">> {
  return keepingFrame(start(capture, command, args, options, true) as AsyncResult<Output, Fault<"Exec">>);
}
