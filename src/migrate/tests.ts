// A tsconfig often leaves the tests out. They call the functions that are being migrated, so they must be migrated too.

import { dirname } from "node:path";
import type TypeScript from "typescript";
import type { Compiler } from "./compiler.js";

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts"];
const TESTS = ["**/*.test.*", "**/*.spec.*", "**/__tests__/**/*", "**/test/**/*", "**/tests/**/*"];

const folderOf = ({ options }: TypeScript.ParsedCommandLine) => dirname(options["configFilePath"] as string);

/** The test files in a project's folder, apart from those of another package inside it. */
function testsOf(ts: Compiler, project: TypeScript.ParsedCommandLine): string[] {
  const packageOf = (folder: string) => ts.findConfigFile(folder, (name) => ts.sys.fileExists(name), "package.json");
  const folder = folderOf(project);
  const own = packageOf(folder);
  const skipped = ["**/node_modules", "**/*.d.*", project.options.outDir ?? []].flat();
  return ts.sys.readDirectory(folder, EXTENSIONS, skipped, TESTS).filter((name) => packageOf(dirname(name)) === own);
}

/** Adds each test file that no project lists to the project whose folder is nearest to it. */
export function addTests(ts: Compiler, projects: readonly TypeScript.ParsedCommandLine[]): void {
  const listed = new Set(projects.flatMap(({ fileNames }) => fileNames));
  for (const project of projects.toSorted((a, b) => folderOf(b).length - folderOf(a).length)) {
    for (const name of testsOf(ts, project).filter((each) => !listed.has(each))) {
      listed.add(name);
      project.fileNames.push(name);
    }
  }
}
