import { stripVTControlCharacters } from "node:util";
import { createFault } from "../../fault/create.js";
import type { ExecDetails } from "../../fault/details.js";
import { withAwaiters } from "../../fault/stack/awaiters.js";
import { type ApiFunction, captureTrace, keepingFrame } from "../../fault/stack/capture.js";
import type { Fault, FaultInit } from "../../fault/types.js";
import { isError, isList, isString } from "../../internal/safe-read.js";
import { expectAmount, expectSignal, throwUsageError } from "../../internal/usage.js";
import { RevealedSecrets } from "../../privacy/revealed-secrets.js";
import type { Secret } from "../../privacy/secret.js";
import { waitFor } from "../../result/async-result.js";
import { err, ok } from "../../result/result.js";
import type { AsyncResult, Result } from "../../result/types.js";
import { byteLimit, sizeText } from "../max-bytes.js";
import { type ExecOptions, type ProgramEnd, type RunOptions, runProgram } from "./run.js";
import { findScriptProblem } from "./script.js";

/** What a program wrote. */
type Output = { stdout: string; stderr: string };

const longerStream = ({ stdout, stderr }: ProgramEnd) => (stderr.length > stdout.length ? "stderr" : "stdout");

function messageFor(command: string, end: ProgramEnd, { cwd, timeout, maxBytes }: ExecOptions): string {
  const program = `\`${command}\``;
  const messages: Record<ExecDetails["failure"], string> = {
    exit: `${program} exited with code ${end.exitCode}`,
    signal: `${program} was killed by ${end.signal}`,
    timeout: `${program} timed out after ${timeout} ms`,
    aborted: `${program} was aborted`,
    maxBytes: `${program} wrote more output than the limit of ${sizeText(maxBytes!)} (maxBytes), most of it to ${longerStream(end)}`,
    missingProgram: `cannot run ${program}: program not found`,
    missingCwd: `cannot run ${program}: the working directory (cwd) ${cwd} is missing or is not a folder`,
    spawn: `cannot run ${program}`,
  };
  return messages[end.failure!];
}

const MOST_STDERR_LINES = 20;
const MOST_STDERR_CHARACTERS = 2000;
/** Most of this may be colours and progress bars, which are dropped. */
const MOST_STDERR_READ = 1_000_000;
/** What a shell or `env` exits with when it finds no such program. */
const NOT_FOUND_CODE = 127;

/** A program's output as a terminal would leave it: without colours, and with only the last state of a progress bar. */
function asShown(output: string): string {
  const lines = stripVTControlCharacters(output).split("\n");
  return lines.map((line) => line.split("\r").findLast(Boolean) ?? "").join("\n");
}

/** The end of what a program wrote to stderr, which is where programs say why they failed. */
function tailOf(stderr: string): string {
  const whole = stderr.trimEnd();
  const end = whole.slice(-MOST_STDERR_CHARACTERS).split("\n").slice(-MOST_STDERR_LINES).join("\n");
  return end.length < whole.length ? `…${end}` : end;
}

/** Why a run failed, as the fields of its Fault. */
function explain(
  command: string,
  end: ProgramEnd,
  options: RunOptions,
): FaultInit & { failure: ProgramEnd["failure"] } {
  const { failure } = end;
  const message = messageFor(command, end, options);
  const isNotFound = failure === "missingProgram" || end.exitCode === NOT_FOUND_CODE;
  const script = isNotFound ? findScriptProblem(command, options) : undefined;
  if (failure !== "missingProgram") return { failure, message, ...(script?.hasCrlf && { helps: [script.text] }) };
  if (script) return { failure: "spawn", message: `cannot run \`${command}\`: ${script.text}` };
  return {
    failure,
    message,
    ...(/\s/.test(command) && { helps: ["no shell runs the command: pass its arguments as a list"] }),
  };
}

/** Node's error for a failed spawn quotes the arguments. If any may be secret, this gives a copy without them. */
function redactSpawnError(error: unknown, secrets: RevealedSecrets): unknown {
  if (secrets.texts.size === 0 || !isError(error)) return error;
  const { code, errno, syscall, path } = error as NodeJS.ErrnoException;
  const message = syscall ? error.message : "an argument or variable is not valid";
  return Object.assign(new Error(message), { code, errno, syscall, path });
}

function checkOptions(given: ExecOptions, secrets: RevealedSecrets): RunOptions {
  const added = Object.entries(given.env ?? {}).map(([name, value]) => [name, secrets.reveal(value)] as const);
  const input = secrets.reveal(given.input);
  expectAmount(given.timeout ?? 0, "timeout");
  if (input !== undefined && !isString(input) && !ArrayBuffer.isView(input))
    throwUsageError("text or bytes as input", '{ input: "…" }');
  expectSignal(given.signal);
  return {
    ...given,
    input,
    env: { ...process.env, ...Object.fromEntries(added) },
    maxBytes: byteLimit(given.maxBytes),
  };
}

function runCommand(
  apiFunction: ApiFunction,
  command: string,
  args: readonly (string | Secret<string>)[],
  given: ExecOptions,
  isCaptured: boolean,
): AsyncResult<Output | undefined, Fault<"Exec">> {
  const secrets = new RevealedSecrets();
  const revealed = isList(args) ? args.map((arg) => secrets.reveal(arg)) : undefined;
  if (!isString(command) || !command || !revealed?.every(isString)) {
    throwUsageError(
      "a program and a list of strings",
      `${isCaptured ? "capture" : "exec"}("git", ["status"], options)`,
    );
  }
  const options = checkOptions(given, secrets);
  const trace = captureTrace(apiFunction);

  return waitFor(
    runProgram(command, revealed, options, isCaptured),
    (end): Result<Output | undefined, Fault<"Exec">> => {
      const { cause, stdout, stderr, exitCode, signal } = end;
      if (!end.failure) return ok(isCaptured ? { stdout, stderr } : undefined);
      const { failure, ...explanation } = explain(command, end, options);
      // A program that was stopped may have been in the middle of a secret.
      const isCut = end.failure !== "exit";
      const output = isCaptured
        ? { stdout: secrets.redact(stdout, isCut), stderr: secrets.redact(stderr, isCut) }
        : undefined;
      // Colours inside a secret would have hidden it from the first search.
      const reason = output && tailOf(secrets.redact(asShown(output.stderr.slice(-MOST_STDERR_READ)), isCut));
      const own = {
        ...explanation,
        ...(reason && { reason }),
        details: { command, args: revealed.map((arg) => secrets.redact(arg)), exitCode, signal, failure, ...output },
        ...(cause !== undefined && { cause: failure === "aborted" ? cause : redactSpawnError(cause, secrets) }),
      };
      return err(withAwaiters(createFault("Exec", own, trace)));
    },
  );
}

/**
 * Runs a program on this terminal, without a shell.
 * @see faultline/docs/programs.md
 * @example
 * await exec("node", ["-e", "0"], { timeout: 60_000 }); // => Ok(undefined)
 */
export function exec(
  command: string,
  args: readonly (string | Secret<string>)[] = [],
  options: ExecOptions = {},
): AsyncResult<void, Fault<"Exec">> {
  return keepingFrame(runCommand(exec, command, args, options, false) as AsyncResult<undefined, Fault<"Exec">>);
}

/**
 * Runs a program without a shell, and gives what it wrote.
 * @see faultline/docs/programs.md
 * @example
 * await capture("node", ["-p", "'hi'"]).map(({ stdout }) => stdout.trim()); // => Ok('hi')
 */
export function capture(
  command: string,
  args: readonly (string | Secret<string>)[] = [],
  options: ExecOptions = {},
): AsyncResult<{ stdout: string; stderr: string }, Fault<"Exec">> {
  return keepingFrame(runCommand(capture, command, args, options, true) as AsyncResult<Output, Fault<"Exec">>);
}
