// A project that takes Results from another must move with it. The rewrites go by neverthrow's types, so once one of
// the two has moved, nothing is left to guide the other.

import { sep } from "node:path";
import type TypeScript from "typescript";
import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { cached } from "../internal/cached.js";
import { unique } from "../internal/lists.js";
import { err, ok } from "../result/result.js";
import type { Result } from "../result/types.js";
import type { Compiler } from "./compiler.js";
import { commandFor, shown } from "./output.js";
import { linkedPackage, packageOf } from "./packages.js";
import { isInstalled, outerFirst, type OwnFile, type Project, readProjects } from "./projects.js";
import { NEVERTHROW_IMPORT } from "./typed-file.js";

/** For each file, the project that it belongs to. */
type Owners = ReadonlyMap<string, Project>;

/** The other projects in the repository, outer ones first. One whose tsconfig cannot be read is passed over. */
export function readOthers(ts: Compiler, roots: readonly string[], named: readonly Project[]): Project[] {
  const configs = roots.flatMap((root) => ts.sys.readDirectory(root, [".json"], [], ["**/tsconfig.json"]));
  const projects = new Map(named.map((project) => [project.config, project]));
  for (const config of configs.filter((each) => !projects.has(each)))
    for (const project of readProjects(ts, [config]).or([])) cached(projects, project.config, () => project);
  return outerFirst([...projects.values()].slice(named.length));
}

/** Adds the packages whose files a root tsconfig takes in, as only their own tsconfigs know their `paths`. */
export function withInnerPackages(named: readonly Project[], others: readonly Project[]): Project[] {
  const listers = new Map(named.flatMap(({ listed, config }) => listed.map((name) => [name, config])));
  const isTakenIn = ({ config, listed }: Project) =>
    listed.some((name) => listers.has(name) && packageOf(config).startsWith(packageOf(listers.get(name)!) + sep));
  return outerFirst([...named, ...others.filter(isTakenIn)]);
}

/** The files of other projects that do not move. */
export function filesLeftIn(others: readonly Project[], moving: ReadonlySet<string>): Owners {
  return new Map(
    others.flatMap((project) =>
      project.listed
        .filter((name) => !moving.has(name) && packageOf(name) === packageOf(project.config))
        .map((name) => [name, project] as const),
    ),
  );
}

/** The pairs of projects in which the first imports from the second, and the projects that import neverthrow. */
function readImports(ts: Compiler, owners: Owners) {
  const projects = unique([...owners.values()]);
  const uses = new Map(projects.map((project) => [project, new Set<Project>()]));
  const onNeverthrow = new Set<Project>();
  const projectIn = (folder: string) => projects.find(({ config }) => packageOf(config) === folder);
  const caches = new Map(projects.map((each) => [each, ts.createModuleResolutionCache(process.cwd(), String)]));

  function projectNamed(module: string, importer: string, project: Project): Project | undefined {
    const { resolvedModule } = ts.resolveModuleName(module, importer, project.options, ts.sys, caches.get(project));
    const target = resolvedModule?.resolvedFileName;
    if (target && (owners.has(target) || isInstalled(target))) return owners.get(target);
    // The import leads to a package's built files, or they have not been built yet.
    const folder = target ? packageOf(target) : linkedPackage(importer, module);
    return folder && folder !== packageOf(project.config) ? projectIn(folder) : undefined;
  }

  for (const [name, project] of owners) {
    for (const { fileName: module } of ts.preProcessFile(ts.sys.readFile(name) ?? "", true, true).importedFiles) {
      if (module === "neverthrow") onNeverthrow.add(project);
      const used = projectNamed(module, name, project);
      if (used) uses.get(project)!.add(used);
    }
  }
  return { pairs: [...uses].flatMap(([user, all]) => [...all].map((used) => [user, used] as const)), onNeverthrow };
}

/** Refuses to move projects without those that may share Results with them, and gives the command that moves all. */
export function checkNoneLeftBehind(
  ts: Compiler,
  configs: readonly string[],
  moving: readonly Project[],
  others: Owners,
): Result<void, Fault> {
  if (others.size === 0) return ok();
  const own = moving.flatMap((project) => project.fileNames.map((name) => [name, project] as const));
  const { pairs, onNeverthrow } = readImports(ts, new Map([...own, ...others]));
  // Each loop also visits the projects that it adds to its set.
  for (const project of onNeverthrow) for (const [user, used] of pairs) if (used === project) onNeverthrow.add(user);
  const sharing = pairs.filter(([, used]) => onNeverthrow.has(used));
  const together = new Set(moving);
  for (const project of together)
    for (const pair of sharing) if (pair.includes(project)) pair.forEach((each) => together.add(each));

  const missing = [...together].slice(moving.length).map(({ config }) => config);
  if (missing.length === 0) return ok();
  return err(
    fault(`${unique(missing).map(shown).join(", ")} must move too, so nothing was changed`, {
      notes: ["one of these projects imports from another that uses neverthrow, and moving only one would break it"],
      helps: [`move them together: ${commandFor([...configs, ...missing])}`],
    }),
  );
}

/** Refuses a file that imports from a package that moves too, if the compiler cannot find that package's types. */
export function checkBuilt(ts: Compiler, files: readonly OwnFile[]): Result<void, Fault> {
  const moving = new Set(
    files.filter(({ file }) => NEVERTHROW_IMPORT.test(file.text)).map(({ file }) => packageOf(file.fileName)),
  );
  for (const { file, program } of files) {
    for (const { moduleSpecifier, importClause } of file.statements.filter(ts.isImportDeclaration)) {
      const { text: module } = moduleSpecifier as TypeScript.StringLiteral;
      const isAsset = /\/.*\.(?![cm]?[jt]sx?$)\w+$/.test(module);
      if (!importClause || isAsset || program.getTypeChecker().getSymbolAtLocation(moduleSpecifier)) continue;
      const folder = linkedPackage(file.fileName, module);
      if (!folder || !moving.has(folder) || folder === packageOf(file.fileName)) continue;
      return err(
        fault(`cannot find the types of ${module} from ${shown(file.fileName)}, so nothing was changed`, {
          helps: [`build ${shown(folder)} first`],
        }),
      );
    }
  }
  return ok();
}
