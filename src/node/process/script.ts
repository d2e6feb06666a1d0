import { closeSync, openSync, readSync, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { tryCall } from "../../internal/safe-read.js";
import type { RunOptions } from "./run.js";

/** The system reads no more of a `#!` line than this. */
const LONGEST_FIRST_LINE = 256;

function findProgram(command: string, cwd: string, searchPath: string): string | undefined {
  const folders = command.includes("/") ? [""] : searchPath.split(delimiter);
  return folders.map((folder) => resolve(cwd, folder, command)).find((path) => tryCall(() => statSync(path).isFile()));
}

function firstLineOf(path: string): string {
  const bytes = Buffer.alloc(LONGEST_FIRST_LINE);
  const file = openSync(path, "r");
  try {
    return bytes.toString("utf8", 0, readSync(file, bytes)).split("\n", 1)[0]!;
  } finally {
    closeSync(file);
  }
}

/** Why the system said "not found" about a program that does exist. */
interface ScriptProblem {
  readonly hasCrlf: boolean;
  readonly text: string;
}

/** Explains a "not found" from a program that exists, such as a bad `#!` line. Undefined if it does not exist. */
export function findScriptProblem(command: string, { cwd, env }: RunOptions): ScriptProblem | undefined {
  const path = tryCall(() => findProgram(command, cwd ?? ".", env.PATH ?? ""));
  if (!path) return undefined;
  const line = tryCall(() => firstLineOf(path), "");
  const interpreter = /^#!\s*(\S+)/.exec(line)?.[1];
  if (!interpreter) return { hasCrlf: false, text: "its interpreter or loader is missing" };
  const hasCrlf = line.endsWith("\r");
  return {
    hasCrlf,
    text: hasCrlf
      ? "its #! line ends in CRLF: save the script with LF line ends"
      : `its interpreter \`${interpreter}\` is missing`,
  };
}
