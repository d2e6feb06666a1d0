// Finds the packages and the files around a project.

import { existsSync, readFileSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { tryCall } from "../internal/safe-read.js";
import { isInstalled } from "./projects.js";

/** The fields of a package.json that the command reads. */
export interface Manifest extends Partial<Record<(typeof SECTIONS)[number], Record<string, string>>> {
  readonly name?: string;
  readonly version?: string;
  readonly private?: boolean;
  readonly workspaces?: unknown;
  readonly exports?: unknown;
  readonly main?: string;
  readonly types?: string;
}

const SECTIONS = ["dependencies", "peerDependencies", "devDependencies"] as const;

/** The nearest folder that passes a test, from this one upwards. */
function findUp(folder: string, test: (folder: string) => unknown): string | undefined {
  if (test(folder)) return folder;
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), test);
}

/** A folder's package.json. It is empty if there is none that can be read. */
export function manifestIn(folder: string): Manifest {
  return tryCall(() => JSON.parse(readFileSync(join(folder, "package.json"), "utf8").trim()) as Manifest) ?? {};
}

/** The first section of a package's package.json that names a dependency. */
export function sectionWith(folder: string, dependency: string): string | undefined {
  const manifest = manifestIn(folder);
  return SECTIONS.find((section) => manifest[section]?.[dependency] !== undefined);
}

/** The folder of the package that holds a file. */
export function packageOf(path: string): string {
  const folder = resolve(dirname(path));
  return findUp(folder, (each) => existsSync(join(each, "package.json"))) ?? folder;
}

/** The folder of the monorepo or the repository that holds a tsconfig. */
export function rootOf(config: string): string {
  const isRoot = (folder: string) =>
    manifestIn(folder).workspaces ||
    existsSync(join(folder, "pnpm-workspace.yaml")) ||
    (existsSync(join(folder, ".git")) && folder !== homedir());
  const start = packageOf(config);
  return findUp(start, isRoot) ?? findUp(start, (folder) => folder === process.cwd()) ?? start;
}

/** The folder of the user's own package that an import names, through the link that a workspace puts in node_modules. */
export function linkedPackage(importer: string, module: string): string | undefined {
  const [name] = /^(@[^/]+\/)?\w[^/]*/.exec(module) ?? [];
  if (!name) return undefined;
  const holder = findUp(dirname(importer), (folder) => existsSync(join(folder, "node_modules", name)));
  const real = holder && realpathSync(join(holder, "node_modules", name));
  return real && !isInstalled(real) ? real : undefined;
}
