// The steps of `npx faultline migrate`.

import { realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type TypeScript from "typescript";
import { all } from "../combinators/all.js";
import { gen } from "../combinators/gen.js";
import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { countOf, unique } from "../internal/lists.js";
import { tryCall } from "../internal/safe-read.js";
import { slashed } from "../internal/uri.js";
import { err, ok } from "../result/result.js";
import type { AsyncResult, Result } from "../result/types.js";
import { type Compiler, loadCompiler } from "./compiler.js";
import { type CompilerErrors, countErrors, faultFor, findErrors, newErrors } from "./compiler-errors.js";
import { packagesOnNeverthrow } from "./dependencies.js";
import type { Editor } from "./editor.js";
import { checkBuilt, checkNoneLeftBehind, filesLeftIn, readOthers, withInnerPackages } from "./monorepo.js";
import {
  stepsBeforeChecking,
  stepsForLibraries,
  stepsForLinting,
  stepsToAddFaultline,
  stepsToRemoveNeverthrow,
} from "./next-steps.js";
import { sourcesIn, warnMovedEarlier, warnUncompiled } from "./out-of-reach.js";
import { draw, print, printWarnings, shown, withProgress } from "./output.js";
import { manifestIn, packageOf, rootOf } from "./packages.js";
import { type OwnFile, type Part, readProjects, resolveFrom, Workspace } from "./projects.js";
import { rewriteFile } from "./rewrite-file.js";
import { type Change, saveChanges } from "./save.js";

const LAST_STEPS = [
  "Run your formatter, and then your tests.",
  "To get better errors from the move, see node_modules/faultline/docs/migrating.md#after-the-move",
];

function findConfig(given: string): Result<string, Fault> {
  const path = tryCall(() => statSync(given).isDirectory()) ? join(given, "tsconfig.json") : given;
  // The compiler gives real paths for linked packages, so one file would otherwise have two names.
  if (tryCall(() => statSync(path).isFile())) return ok(slashed(join(realpathSync(dirname(path)), basename(path))));
  return err(
    fault(`cannot find ${path}`, {
      helps: [
        "run the command in the project's folder",
        "for a monorepo, name each tsconfig: npx faultline migrate packages/*/tsconfig.json",
      ],
    }),
  );
}

/** The rewrites go by types, so a file must parse, and neverthrow must be installed. */
function checkReadable(ts: Compiler, own: OwnFile): Result<void, Fault> {
  const { file, program } = own;
  const [problem] = program.getSyntacticDiagnostics(file);
  if (problem) return err(fault("a file does not parse, so nothing was changed", { cause: faultFor(ts, problem) }));
  if (!/from\s*["']neverthrow["']/.test(file.text)) return ok();
  const types = resolveFrom(ts, own, "neverthrow");
  if (!types) {
    const helps = ["install the project's dependencies first"];
    return err(fault(`cannot find neverthrow's types from ${shown(file.fileName)}`, { helps }));
  }
  const { version = "" } = manifestIn(packageOf(types));
  const helps = ["upgrade it to version 6 or later first"];
  return parseInt(version) < 6 ? err(fault(`neverthrow ${version} is too old to move from`, { helps })) : ok();
}

function rewriteFiles(ts: Compiler, { program, files }: Part, callers: readonly TypeScript.SourceFile[]): Editor[] {
  const packages = packagesOnNeverthrow(program);
  return withProgress("Reading", files, "file", (own) => rewriteFile(ts, own, packages, callers));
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

/** What the command found out, and means to change. */
interface Plan {
  readonly ts: Compiler;
  readonly workspace: Workspace;
  readonly edited: readonly Editor[];
  readonly warnings: readonly Fault[];
  /** They are only looked for if the edits will be made. */
  readonly errors: readonly CompilerErrors[];
  /** The source files that no project of this run compiles. */
  readonly unmoved: readonly string[];
  /** The folders of the packages that move, and of their repository. */
  readonly packages: readonly string[];
}

function makePlan(given: readonly string[], write: boolean): Result<Plan, Fault> {
  return gen(function* () {
    const configs = yield* all(given.map(findConfig));
    const ts = yield* loadCompiler(configs);
    const named = yield* readProjects(ts, configs);
    if (named.length === 0)
      return err(fault(`there are no files in ${given.join(", ")}`, { helps: ["check `include` there"] }));
    const roots = unique(configs.map(rootOf));
    const others = readOthers(ts, roots, named);
    const projects = withInnerPackages(named, others);
    const workspace = new Workspace(ts, projects);
    const before = workspace.compile();
    yield* all(before.files.map((own) => checkReadable(ts, own)));
    const moving = new Set(before.files.map(({ file }) => file.fileName));
    const left = filesLeftIn(others, moving);
    yield* checkNoneLeftBehind(ts, configs, projects, left);
    yield* checkBuilt(ts, before.files);

    const callers = before.files.map(({ file }) => file);
    const parts = workspace.inTurn(before, (part) => ({
      // Checking comes first, so that the rewrites can reuse the types that the compiler works out for it.
      errors: write ? findErrors(ts, "Checking", part) : [],
      editors: rewriteFiles(ts, part, callers),
      movedEarlier: part.files.flatMap((own) => warnMovedEarlier(ts, own)),
    }));
    const errors = parts.flatMap((part) => part.errors);
    const editors = parts.flatMap((part) => part.editors);
    const packages = unique([...configs, ...moving].map(packageOf));
    const unmoved = sourcesIn(ts, roots, [...named, ...others]).filter((name) => !moving.has(name));
    const warnings = [
      ...editors.flatMap((editor) => editor.warnings),
      ...parts.flatMap((part) => part.movedEarlier),
      ...warnUncompiled(
        ts,
        unmoved.filter((name) => !left.has(name)),
        packages,
      ),
    ];
    const edited = editors.filter(({ count }) => count > 0);
    return ok({ ts, workspace, edited, warnings, errors, unmoved, packages: unique([...packages, ...roots]) });
  });
}

/** Draws the new errors of the projects that can be checked yet, and says what to do next. */
function printOutcome(plan: Plan, changes: readonly Change[], totals: string): void {
  const { ts, workspace, warnings, errors: before, unmoved, packages } = plan;
  for (const { path } of changes) workspace.forget(path);
  const moved = workspace.compile();
  const programs = unique(moved.files.map(({ program }) => program));
  const needs = new Map(programs.map((each) => [each, stepsBeforeChecking(ts, each, moved.files, changes)]));
  const ready = moved.files.filter(({ program }) => needs.get(program)!.length === 0);
  const isKnown = ready.length === moved.files.length;
  const after = workspace.inTurn({ ...moved, files: ready }, (part) => findErrors(ts, "Checking again", part));
  const added = newErrors(ts, before, after);
  for (const error of added) print(`\n${draw(error)}`);
  const steps = [
    ...stepsToAddFaultline(changes),
    ...unique([...needs.values()].flat()),
    ...(added.length > 0 ? [`Fix the ${countOf(added.length, "new compiler error")} above.`] : []),
    ...(isKnown ? [] : ["Run the compiler, to see whether there are new errors."]),
    ...(warnings.length > 0 ? ["Look at each warning. It shows its line as it was before the edits."] : []),
    ...stepsToRemoveNeverthrow(ts, moved, unmoved, packages),
    ...stepsForLinting(packages),
    ...stepsForLibraries(changes),
    ...LAST_STEPS,
  ];
  print(`\nWhat to do next:\n${steps.map((step) => `  - ${step}\n`).join("")}\n${totals}`);
  const outcome = isKnown ? `${countErrors(ts, after)} after` : "and not yet known after";
  print(`Compiler errors: ${countErrors(ts, before)} before, ${outcome}.`);
}

/** Moves the projects of some tsconfigs, with those that they reference. Without `write` it only prints what it would do. */
export function migrate(given: readonly string[], write: boolean): AsyncResult<void, Fault> {
  return gen(function* () {
    const plan = yield* makePlan(given, write);
    const { edited, warnings } = plan;
    const changes = yield* all(edited.map(changeOf));
    if (write) yield* saveChanges(changes);

    printWarnings(warnings);
    for (const { count, source } of edited) print(`${String(count).padStart(5)}  ${shown(source.name)}`);
    const edits = edited.reduce((sum, { count }) => sum + count, 0);
    const totals = `${countOf(edits, "edit")} in ${countOf(edited.length, "file")}, and ${countOf(warnings.length, "warning")}.`;
    if (edits === 0) return ok(print(totals));
    if (!write) return ok(print(`${totals}\nNothing was changed. Add --write to make these edits.`));
    return ok(printOutcome(plan, changes, totals));
  });
}
