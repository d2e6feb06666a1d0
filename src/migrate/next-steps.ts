// Works out what is left for the user to do once the edits are saved.

import { join } from "node:path";
import type TypeScript from "typescript";
import { countOf, unique } from "../internal/lists.js";
import type { Compiler } from "./compiler.js";
import { shown } from "./output.js";
import { manifestIn, packageOf, sectionWith } from "./packages.js";
import { type Compiled, isInstalled, type OwnFile, resolveFrom } from "./projects.js";
import type { Change } from "./save.js";
import { isInNeverthrow, NEVERTHROW_IMPORT } from "./typed-file.js";

const NEVERTHROW = new RegExp(`${NEVERTHROW_IMPORT.source}|["']faultline/neverthrow["']`);
const FAULTLINE = /["']faultline(\/[\w-]+)?["']/;
const MOST_NAMED = 5;

const imports = ({ fileName, text }: TypeScript.SourceFile, module: RegExp) =>
  !fileName.endsWith(".json") && module.test(text);
const manifestPath = (folder: string) => shown(join(folder, "package.json"));

/** What must be done before one program's errors mean anything. */
export function stepsBeforeChecking(
  ts: Compiler,
  program: TypeScript.Program,
  files: readonly OwnFile[],
  changes: readonly Change[],
): string[] {
  const own = new Set(files.map(({ file }) => file.fileName));
  const reader = packageOf(program.getRootFileNames()[0]!);
  const sources = program.getSourceFiles().filter(({ fileName }) => !isInstalled(fileName));
  const stale = sources
    .filter((file) => file.isDeclarationFile && !own.has(file.fileName) && NEVERTHROW.test(file.text))
    .map(({ fileName }) => packageOf(fileName))
    .filter((folder) => folder !== reader && changes.some(({ path }) => packageOf(path) === folder));
  const isMissing = sources.some(
    (file) => imports(file, FAULTLINE) && !resolveFrom(ts, { file, program }, "faultline"),
  );
  return [
    ...(isMissing ? ["Install faultline, which the compiler cannot find yet."] : []),
    ...stale.map((folder) => `Build ${shown(folder)} again, as its declarations still name neverthrow.`),
  ];
}

/** A step for each package that now imports faultline, and does not depend on it as it should. */
export function stepsToAddFaultline(changes: readonly Change[]): string[] {
  const importers = changes.filter(({ after }) => FAULTLINE.test(after)).map(({ path }) => packageOf(path));
  return unique(importers).flatMap((folder) => {
    const wanted = sectionWith(folder, "neverthrow") ?? "dependencies";
    const found = sectionWith(folder, "faultline");
    return found === wanted || found === "dependencies"
      ? []
      : `Add faultline to "${wanted}" in ${manifestPath(folder)}.`;
  });
}

/** Says whether neverthrow can go. `unmoved` holds the source files that no project of this run compiles. */
export function stepsToRemoveNeverthrow(
  ts: Compiler,
  { files }: Compiled,
  unmoved: readonly string[],
  packages: readonly string[],
): string[] {
  const installed = unique(files.map(({ program }) => program))
    .flatMap((program) => program.getSourceFiles())
    .filter((file) => isInstalled(file.fileName) && !isInNeverthrow(file) && NEVERTHROW.test(file.text))
    .map(({ fileName }) => /.*\/node_modules\/((@[^/]+\/)?[^/]+)/.exec(fileName)![1]!);
  const users = unique([
    ...installed.filter((name) => name !== "faultline").map((name) => `the package ${name}`),
    ...files.filter(({ file }) => imports(file, NEVERTHROW)).map(({ file }) => shown(file.fileName)),
    ...unmoved.filter((name) => NEVERTHROW.test(ts.sys.readFile(name) ?? "")).map(shown),
  ]);
  if (users.length > 0) {
    const rest = users.length > MOST_NAMED ? `, and ${countOf(users.length - MOST_NAMED, "other")}` : "";
    return [`Keep neverthrow for now. It is still used by ${users.slice(0, MOST_NAMED).join(", ")}${rest}.`];
  }
  const holders = packages.filter((folder) => sectionWith(folder, "neverthrow")).map(manifestPath);
  return holders.length > 0 ? [`Remove neverthrow from ${holders.join(", ")}. Nothing imports it any more.`] : [];
}

/** A step for each package that has a lint plugin for neverthrow, which does not know our Results. */
export function stepsForLinting(packages: readonly string[]): string[] {
  return packages.flatMap((folder) =>
    Object.keys(manifestIn(folder).devDependencies ?? {})
      .filter((name) => name.includes("eslint-plugin-neverthrow"))
      .map((name) => `Replace ${name} in ${manifestPath(folder)} with faultline/eslint.`),
  );
}

/** A step for each changed package that others can install and import. */
export function stepsForLibraries(changes: readonly Change[]): string[] {
  return unique(changes.map(({ path }) => packageOf(path))).flatMap((folder) => {
    const { name, private: isPrivate, exports, main, types } = manifestIn(folder);
    if (!name || isPrivate || !(exports ?? main ?? types)) return [];
    return `If ${name} exports Results, their types and methods have changed for its users. Release it as a breaking change.`;
  });
}
