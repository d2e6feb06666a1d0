// Reads tsconfigs and the projects that they reference, and compiles them.

import { dirname, relative } from "node:path";
import type TypeScript from "typescript";
import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { cached } from "../internal/cached.js";
import { unique } from "../internal/lists.js";
import { asFolder } from "../internal/uri.js";
import { err, ok } from "../result/result.js";
import type { Result } from "../result/types.js";
import type { Compiler } from "./compiler.js";
import { faultFor } from "./compiler-errors.js";
import { addTests } from "./tests.js";

/** "No inputs were found", which is normal for a tsconfig that only lists references. */
const NO_INPUTS = [18002, 18003];
/** A tsconfig with no `include` also lists what a bundler has built. */
const BUILT = /(^|[/\\])(dist|build|out)[/\\]/;

/** What a tsconfig says. Its `fileNames` also hold the tests that it leaves out. */
export interface Project extends TypeScript.ParsedCommandLine {
  readonly config: string;
  /** The files that `tsc` starts from. */
  readonly listed: readonly string[];
}

/** Reads projects and every project that they reference, each once. */
export function readProjects(ts: Compiler, configs: readonly string[]): Result<Project[], Fault> {
  const projects: Project[] = [];
  const paths = new Set(configs);
  // The loop also visits the paths that it adds to the set.
  for (const config of paths) {
    const read = ts.readConfigFile(config, (name) => ts.sys.readFile(name));
    const project = ts.parseJsonConfigFileContent(read.config, ts.sys, dirname(config), undefined, config);
    const problem = read.error ?? project.errors.find(({ code }) => !NO_INPUTS.includes(code));
    if (problem) return err(fault(`cannot read ${config}`, { cause: faultFor(ts, problem) }));
    if (project.fileNames.length > 0) projects.push({ ...project, config, listed: [...project.fileNames] });
    for (const reference of project.projectReferences ?? []) paths.add(ts.resolveProjectReferencePath(reference));
  }
  addTests(ts, projects);
  return ok(projects);
}

/** Puts each project before those inside its folder, so that the innermost has the last word on a file. */
export function outerFirst(projects: readonly Project[]): Project[] {
  return projects.toSorted((a, b) => dirname(a.config).length - dirname(b.config).length);
}

/** For each listed file, the project whose options suit it: the last to list it, but one around it before any other. */
function ownersOf(projects: readonly Project[]): Map<string, Project> {
  const listings = projects.flatMap((project) => project.listed.map((name) => [name, project] as const));
  return new Map([...listings, ...listings.filter(([name, { config }]) => name.startsWith(asFolder(dirname(config))))]);
}

/** A file of the user's, with the program that gives its types. */
export interface OwnFile {
  readonly file: TypeScript.SourceFile;
  readonly program: TypeScript.Program;
}

/** The projects, as their files were at one moment. */
export interface Compiled {
  /** For each project, the program that `tsc` checks. */
  readonly programs: readonly TypeScript.Program[];
  /** The user's own files. If several projects use a file, it is paired with only one. */
  readonly files: readonly OwnFile[];
}

/** The user's files that one program gives the types of. */
export interface Part {
  readonly program: TypeScript.Program;
  readonly files: readonly OwnFile[];
  /** The files that it takes from installed packages. */
  readonly installed: readonly TypeScript.SourceFile[];
  /** Whether `tsc` checks it. It does not check the tests that a tsconfig leaves out. */
  readonly isProject: boolean;
}

/** Whether a path is inside an installed package. */
export const isInstalled = (path: string): boolean => /[/\\]node_modules[/\\]/.test(path);

/** Compiles projects, as often as needed. Each file is parsed only once, unless `forget` is called for it. */
export class Workspace {
  readonly #ts: Compiler;
  readonly #projects: readonly Project[];
  /** The parsed files, by name, and then by the options that they were parsed with. */
  readonly #parsed = new Map<string, Map<string, TypeScript.SourceFile | undefined>>();

  constructor(ts: Compiler, projects: readonly Project[]) {
    this.#ts = ts;
    this.#projects = projects;
  }

  compile(): Compiled {
    const files = new Map<string, OwnFile>();
    const owners = ownersOf(this.#projects);
    const programs = this.#projects.map((project) => {
      const program = this.#createProgram(project, project.listed);
      for (const file of program.getSourceFiles()) {
        const { fileName: name, isDeclarationFile } = file;
        const isWanted = isDeclarationFile
          ? owners.get(name) === project && !BUILT.test(relative(dirname(project.config), name))
          : owners.get(name) === project || !files.has(name);
        if (isWanted && !isInstalled(name)) files.set(name, { file, program });
      }
      return program;
    });
    // The tests that a tsconfig leaves out get a program of their own, as they would change what `tsc` finds.
    for (const project of this.#projects.filter(({ fileNames }) => fileNames.some((name) => !files.has(name)))) {
      const program = this.#createProgram(project, project.fileNames);
      for (const file of program.getSourceFiles()) {
        if (file.isDeclarationFile || files.has(file.fileName) || isInstalled(file.fileName)) continue;
        // A test's fixture may be broken on purpose.
        if (program.getSyntacticDiagnostics(file).length === 0) files.set(file.fileName, { file, program });
      }
    }
    return { programs, files: [...files.values()] };
  }

  /**
   * Does some work for each program, on a copy that is then dropped. A program keeps every type that it works out, and
   * those of a whole monorepo may not fit in memory.
   */
  inTurn<T>({ programs, files }: Compiled, work: (part: Part) => T): T[] {
    return unique(files.map(({ program }) => program)).map((original) => {
      const project = {
        options: original.getCompilerOptions(),
        projectReferences: original.getProjectReferences() ?? [],
      };
      const program = this.#createProgram(project, original.getRootFileNames());
      const own = files.filter((each) => each.program === original).map(({ file }) => ({ file, program }));
      const installed = program.getSourceFiles().filter(({ fileName }) => isInstalled(fileName));
      return work({ program, files: own, installed, isProject: programs.includes(original) });
    });
  }

  /** Drops a file from the cache, so that the next compile parses it again. */
  forget(fileName: string): void {
    this.#parsed.delete(fileName);
  }

  #createProgram(
    project: Pick<Project, "options" | "projectReferences">,
    rootNames: readonly string[],
  ): TypeScript.Program {
    const { options, projectReferences = [] } = project;
    const host = this.#ts.createCompilerHost(options, true);
    const settings = this.#ts.createDocumentRegistry().getKeyForCompilationSettings(options);
    const getSourceFile: typeof host.getSourceFile = (name, how, ...rest) => {
      const forms = cached(this.#parsed, name, () => new Map<string, TypeScript.SourceFile | undefined>());
      return cached(forms, settings + JSON.stringify(how), () => host.getSourceFile(name, how, ...rest));
    };
    // As in an editor, a referenced project is read from its source, so that it need not be built.
    const fromSource = { ...host, getSourceFile, useSourceOfProjectReferenceRedirect: () => true };
    return this.#ts.createProgram({ rootNames, options, projectReferences, host: fromSource });
  }
}

/** The file that a module's name leads to from one of the user's files, if any. */
export function resolveFrom(ts: Compiler, { file, program }: OwnFile, module: string): string | undefined {
  const { fileName, impliedNodeFormat: mode } = file;
  return ts.resolveModuleName(module, fileName, program.getCompilerOptions(), ts.sys, undefined, undefined, mode)
    .resolvedModule?.resolvedFileName;
}
