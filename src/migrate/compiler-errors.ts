// Finds the compiler's errors, and tells the new ones from those that were there before the move.

import type TypeScript from "typescript";
import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { cached } from "../internal/cached.js";
import { source, span } from "../source/source.js";
import type { Compiler } from "./compiler.js";
import { withProgress } from "./output.js";
import type { Part } from "./projects.js";

type Diagnostic = TypeScript.Diagnostic;

/** The errors of one program. */
export interface CompilerErrors {
  readonly found: readonly Diagnostic[];
  /** Whether `tsc` reports them. */
  readonly isCounted: boolean;
}

/** One of the compiler's diagnostics as a Fault, with a label if it has a place. */
export function faultFor(ts: Compiler, { messageText, code, file, start = 0, length = 0 }: Diagnostic): Fault {
  const labels = file ? [{ span: span(source(file.text, file.fileName), start, start + length), primary: true }] : [];
  return fault(ts.flattenDiagnosticMessageText(messageText, "\n"), { code: `TS${code}`, labels, trace: false });
}

/** Checks a program's own files and its packages. A file of another project's is left to that one. */
export function findErrors(ts: Compiler, activity: string, part: Part): CompilerErrors {
  const { program, files, installed, isProject } = part;
  const check = (file: TypeScript.SourceFile) =>
    isProject ? ts.getPreEmitDiagnostics(program, file) : program.getSemanticDiagnostics(file);
  const found = withProgress(activity, files, "file", ({ file }) => check(file)).flat();
  if (isProject) found.push(...installed.flatMap(check));
  return { found: found.filter(({ category }) => category === ts.DiagnosticCategory.Error), isCounted: isProject };
}

function merged(ts: Compiler, errors: readonly CompilerErrors[]): readonly Diagnostic[] {
  return ts.sortAndDeduplicateDiagnostics(errors.flatMap(({ found }) => found));
}

/** How many errors `tsc` reports. One in a package that several projects use counts once. */
export function countErrors(ts: Compiler, errors: readonly CompilerErrors[]): number {
  const counted = errors.filter(({ isCounted }) => isCounted);
  return merged(ts, counted).length;
}

function lineOf({ file, start = 0 }: Diagnostic): string {
  if (!file) return "";
  const lineStart = start - file.getLineAndCharacterOfPosition(start).character;
  return file.text.slice(lineStart, file.getLineEndOfPosition(start));
}

/** The errors that the move made. An edit may change an old error's line or its message, so either one identifies it. */
export function newErrors(ts: Compiler, before: readonly CompilerErrors[], after: readonly CompilerErrors[]): Fault[] {
  const messageOf = ({ messageText }: Diagnostic) => ts.flattenDiagnosticMessageText(messageText, "\n");
  const unpaired = new Set(merged(ts, before));
  let added = merged(ts, after);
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
