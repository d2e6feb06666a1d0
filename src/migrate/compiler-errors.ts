// Finds the compiler's errors, and tells the new ones from those that were there before the move.

import type TypeScript from "typescript";
import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { cached } from "../internal/cached.js";
import { source, span } from "../source/source.js";
import type { Compiler } from "./compiler.js";
import { withProgress } from "./output.js";
import type { Compiled } from "./projects.js";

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

/** Checks the projects. An error in a file that several of them use counts once. */
export function findErrors(ts: Compiler, activity: string, { programs, files }: Compiled): CompilerErrors {
  const errorsIn = (found: readonly Diagnostic[]) =>
    ts.sortAndDeduplicateDiagnostics(found.filter(({ category }) => category === ts.DiagnosticCategory.Error));
  const counted = withProgress(activity, programs, "project", (program) => ts.getPreEmitDiagnostics(program)).flat();
  const leftOut = files.filter(({ program }) => !programs.includes(program));
  const inTests = withProgress(activity, leftOut, "test", ({ file, program }) => program.getSemanticDiagnostics(file));
  return { counted: errorsIn(counted), all: errorsIn([...counted, ...inTests.flat()]) };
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
