// Finds the compiler's errors, and tells the new ones from those that were there before the move.

import type TypeScript from "typescript";
import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { cached } from "../internal/cached.js";
import { source, span } from "../source/source.js";
import type { Compiler } from "./compiler.js";
import { withProgress } from "./output.js";
import type { Compiled, OwnFile } from "./projects.js";

type Diagnostic = TypeScript.Diagnostic;

/** The errors of some projects. */
export interface CompilerErrors {
  /** Those that `tsc` reports. */
  readonly counted: readonly Diagnostic[];
  /** Those, and the ones in the tests that the tsconfigs leave out. */
  readonly all: readonly Diagnostic[];
}

/** One of the compiler's diagnostics as a Fault, with a label if it has a place. */
export function faultFor(ts: Compiler, { messageText, code, file, start = 0, length = 0 }: Diagnostic): Fault {
  const labels = file ? [{ span: span(source(file.text, file.fileName), start, start + length), primary: true }] : [];
  return fault(ts.flattenDiagnosticMessageText(messageText, "\n"), { code: `TS${code}`, labels, trace: false });
}

/** Checks the projects that are ready. A file that several of them use is checked once, to save time and memory. */
export function findErrors(
  ts: Compiler,
  activity: string,
  { programs, files }: Compiled,
  isReady: (program: TypeScript.Program) => boolean = () => true,
): CompilerErrors {
  const readers = new Map<string, OwnFile>();
  for (const program of programs)
    for (const file of program.getSourceFiles()) readers.set(file.fileName, { file, program });
  for (const own of files) readers.set(own.file.fileName, own);
  const counted: Diagnostic[] = [];
  const inTests: Diagnostic[] = [];
  const ready = [...readers.values()].filter(({ program }) => isReady(program));
  withProgress(activity, ready, "file", ({ file, program }) =>
    programs.includes(program)
      ? counted.push(...ts.getPreEmitDiagnostics(program, file))
      : inTests.push(...program.getSemanticDiagnostics(file)),
  );
  const errorsIn = (found: readonly Diagnostic[]) =>
    ts.sortAndDeduplicateDiagnostics(found.filter(({ category }) => category === ts.DiagnosticCategory.Error));
  return { counted: errorsIn(counted), all: errorsIn([...counted, ...inTests]) };
}

function lineOf({ file, start = 0 }: Diagnostic): string {
  if (!file) return "";
  const lineStart = start - file.getLineAndCharacterOfPosition(start).character;
  return file.text.slice(lineStart, file.getLineEndOfPosition(start));
}

/** The errors that the move made. An edit may change an old error's line or its message, so either one identifies it. */
export function newErrors(ts: Compiler, before: CompilerErrors, after: CompilerErrors): Fault[] {
  const messageOf = ({ messageText }: Diagnostic) => ts.flattenDiagnosticMessageText(messageText, "\n");
  const unpaired = new Set(before.all);
  let added = after.all;
  for (const textOf of [lineOf, messageOf]) {
    const keyOf = (error: Diagnostic) => `${error.file?.fileName} ${error.code} ${textOf(error)}`;
    const byKey = new Map<string, Diagnostic[]>();
    for (const error of unpaired) cached(byKey, keyOf(error), () => []).push(error);
    added = added.filter((error) => {
      const old = byKey.get(keyOf(error))?.pop();
      if (old) unpaired.delete(old);
      return !old;
    });
  }
  return added.map((error) => faultFor(ts, error));
}
