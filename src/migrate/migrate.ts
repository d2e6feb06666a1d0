// The steps of `npx faultline migrate`, and what it prints.

import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import type TypeScript from "typescript";
import { all } from "../combinators/all.js";
import { gen } from "../combinators/gen.js";
import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { styleOf } from "../format/style.js";
import { cached } from "../internal/cached.js";
import { countOf } from "../internal/lists.js";
import { tryCall } from "../internal/safe-read.js";
import { report } from "../node/report/default-reporter.js";
import { withoutWorkflowCommands } from "../node/report/workflow-commands.js";
import { writeText } from "../node/report/writer.js";
import { err, ok } from "../result/result.js";
import type { AsyncResult, Result } from "../result/types.js";
import { type Compiler, loadCompiler } from "./compiler.js";
import type { Editor } from "./editor.js";
import { faultFor, type OwnFile, readProjects, Workspace } from "./projects.js";
import { packagesOnNeverthrow, rewriteFile } from "./rewrite-file.js";
import { type Change, saveChanges } from "./save.js";

const CLEAR_LINE = "\r\x1b[K";

const print = (line: string) => writeText(process.stdout, `${withoutWorkflowCommands(line)}\n`);

/** Does some work for each file. On a terminal it shows how far it has got. */
function withProgress<T>(activity: string, files: readonly OwnFile[], work: (own: OwnFile) => T): T[] {
  const show = (text: string) => process.stderr.isTTY && writeText(process.stderr, CLEAR_LINE + text);
  const done = files.map((own, index) => {
    show(`${activity} ${index + 1} of ${countOf(files.length, "file")}`);
    return work(own);
  });
  show("");
  return done;
}

function findConfig(given: string): Result<string, Fault> {
  const path = resolve(tryCall(() => statSync(given).isDirectory()) ? join(given, "tsconfig.json") : given);
  if (tryCall(() => statSync(path).isFile())) return ok(path);
  return err(
    fault(`cannot find ${given}`, {
      helps: ["run the command in the project's folder, or name its tsconfig after `migrate`"],
    }),
  );
}

function canResolve(ts: Compiler, module: string, { file, program }: OwnFile): boolean {
  const mode = file.impliedNodeFormat;
  return Boolean(
    ts.resolveModuleName(module, file.fileName, program.getCompilerOptions(), ts.sys, undefined, undefined, mode)
      .resolvedModule,
  );
}

/** The rewrites go by types, so a file must parse, and neverthrow must be installed. */
function checkReadable(ts: Compiler, own: OwnFile): Result<void, Fault> {
  const { file, program } = own;
  const [problem] = program.getSyntacticDiagnostics(file);
  if (problem) return err(fault("a file does not parse, so nothing was changed", { cause: faultFor(ts, problem) }));
  if (!/from\s*["']neverthrow["']/.test(file.text) || canResolve(ts, "neverthrow", own)) return ok();
  return err(
    fault(`cannot find neverthrow's types from ${file.fileName}`, {
      helps: ["install the project's dependencies first"],
    }),
  );
}

function changeOf(editor: Editor): Result<Change, Fault> {
  const { name: path, text: before } = editor.source;
  const after = editor.apply();
  if (after !== undefined) return ok({ path, before, after });
  return err(
    fault(`two rewrites overlap in ${path}, so nothing was changed`, {
      helps: ["this is a bug in faultline; exclude that file, and migrate it by hand"],
    }),
  );
}

function countErrors(ts: Compiler, activity: string, files: readonly OwnFile[]): number {
  const errorsIn = ({ file, program }: OwnFile) =>
    [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].filter(
      ({ category }) => category === ts.DiagnosticCategory.Error,
    );
  return withProgress(activity, files, errorsIn).flat().length;
}

function printPlan(editors: readonly Editor[]): void {
  const warnings = editors.flatMap((editor) => editor.warnings);
  for (const warning of warnings) report(warning, { writer: process.stdout });
  if (warnings.length > 0) print("");
  const changed = editors.filter(({ count }) => count > 0);
  const { path } = styleOf({ root: process.cwd() });
  for (const { count, source } of changed) print(`${String(count).padStart(5)}  ${path(source.name)}`);
  const edits = changed.reduce((sum, { count }) => sum + count, 0);
  print(`${countOf(edits, "edit")} in ${countOf(changed.length, "file")}, and ${countOf(warnings.length, "warning")}.`);
}

/** Migrates the project of a tsconfig, with those that it references. Without `write` it only prints what it would do. */
export function migrate(config: string, write: boolean): AsyncResult<void, Fault> {
  return gen(function* () {
    const configPath = yield* findConfig(config);
    const ts = yield* loadCompiler(configPath);
    const workspace = new Workspace(ts, yield* readProjects(ts, configPath));
    const files = workspace.ownFiles();
    if (files.length === 0) return err(fault(`${config} has no files`, { helps: ["check its `include`"] }));
    yield* all(files.map((own) => checkReadable(ts, own)));

    // Checking comes first, so that the rewrites can reuse the types that the compiler works out for it.
    const errorsBefore = write ? countErrors(ts, "Checking", files) : 0;
    const packages = new Map<TypeScript.Program, ReadonlySet<string>>();
    const editors = withProgress("Reading", files, (own) =>
      rewriteFile(
        ts,
        own,
        cached(packages, own.program, () => packagesOnNeverthrow(own.program)),
      ),
    );
    const changes = yield* all(editors.filter(({ count }) => count > 0).map(changeOf));
    if (write) yield* saveChanges(changes);
    printPlan(editors);
    if (changes.length === 0) return ok();
    if (!write) return ok(print("Nothing was changed. Add --write to make these edits."));

    for (const { path } of changes) workspace.forget(path);
    const after = workspace.ownFiles();
    print(`Compiler errors: ${errorsBefore} before, ${countErrors(ts, "Checking again", after)} after.`);
    const changed = after.filter(({ file }) => changes.some(({ path }) => path === file.fileName));
    if (!changed.every((own) => canResolve(ts, "faultline", own)))
      print("faultline is not installed in this project. Install it to clear the new errors.");
    return ok();
  });
}
