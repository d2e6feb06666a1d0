// Reads a tsconfig and the projects that it references, and compiles them.

import { dirname } from "node:path";
import type TypeScript from "typescript";
import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { cached } from "../internal/cached.js";
import { err, ok } from "../result/result.js";
import type { Result } from "../result/types.js";
import { source, span } from "../source/source.js";
import type { Compiler } from "./compiler.js";
import { addTests } from "./tests.js";

/** "No inputs were found", which is normal for a tsconfig that only lists references. */
const NO_INPUTS = [18002, 18003];

/** One of the compiler's diagnostics as a Fault, with a label if it has a place. */
export function faultFor(ts: Compiler, { messageText, file, start = 0, length = 0 }: TypeScript.Diagnostic): Fault {
  const labels = file ? [{ span: span(source(file.text, file.fileName), start, start + length), primary: true }] : [];
  return fault(ts.flattenDiagnosticMessageText(messageText, "\n"), { labels, trace: false });
}

/** Reads a project and every project that it references, each once. Their test files are added to them. */
export function readProjects(ts: Compiler, configPath: string): Result<TypeScript.ParsedCommandLine[], Fault> {
  const projects: TypeScript.ParsedCommandLine[] = [];
  const paths = new Set([configPath]);
  // The loop also visits the paths that it adds to the set.
  for (const path of paths) {
    const read = ts.readConfigFile(path, (name) => ts.sys.readFile(name));
    const project = ts.parseJsonConfigFileContent(read.config, ts.sys, dirname(path), undefined, path);
    const problem = read.error ?? project.errors.find(({ code }) => !NO_INPUTS.includes(code));
    if (problem) return err(fault(`cannot read ${path}`, { cause: faultFor(ts, problem) }));
    projects.push(project);
    for (const reference of project.projectReferences ?? []) paths.add(ts.resolveProjectReferencePath(reference));
  }
  const withFiles = projects.filter(({ fileNames }) => fileNames.length > 0);
  addTests(ts, withFiles);
  return ok(withFiles);
}

/** A file of the user's, with the program that gives its types. */
export interface OwnFile {
  readonly file: TypeScript.SourceFile;
  readonly program: TypeScript.Program;
}

/** Compiles projects, as often as needed. Each file is parsed only once, unless `forget` is called for it. */
export class Workspace {
  readonly #ts: Compiler;
  readonly #projects: readonly TypeScript.ParsedCommandLine[];
  readonly #parsed = new Map<TypeScript.ParsedCommandLine, Map<string, TypeScript.SourceFile | undefined>>();

  constructor(ts: Compiler, projects: readonly TypeScript.ParsedCommandLine[]) {
    this.#ts = ts;
    this.#projects = projects;
  }

  /** The user's own files. If several projects use a file, it is paired with the project that lists it. */
  ownFiles(): OwnFile[] {
    const files = new Map<string, OwnFile>();
    for (const project of this.#projects) {
      const program = this.#compile(project);
      const listed = new Set(project.fileNames);
      for (const file of program.getSourceFiles()) {
        const isOwn = !file.fileName.includes("/node_modules/") && !program.isSourceFileDefaultLibrary(file);
        const isWanted = listed.has(file.fileName) || (!file.isDeclarationFile && !files.has(file.fileName));
        if (isOwn && isWanted) files.set(file.fileName, { file, program });
      }
    }
    return [...files.values()];
  }

  /** Drops a file from the cache, so that the next compile parses it again. */
  forget(fileName: string): void {
    for (const files of this.#parsed.values()) files.delete(fileName);
  }

  #compile(project: TypeScript.ParsedCommandLine): TypeScript.Program {
    const { fileNames, options, projectReferences = [] } = project;
    const host = this.#ts.createCompilerHost(options, true);
    const parsed = cached(this.#parsed, project, () => new Map<string, TypeScript.SourceFile | undefined>());
    const getSourceFile: typeof host.getSourceFile = (name, ...rest) =>
      cached(parsed, name, () => host.getSourceFile(name, ...rest));
    // As in an editor, a referenced project is read from its source, so that it need not be built.
    const fromSource = { ...host, getSourceFile, useSourceOfProjectReferenceRedirect: () => true };
    return this.#ts.createProgram({ rootNames: fileNames, options, projectReferences, host: fromSource });
  }
}
