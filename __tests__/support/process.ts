import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** The project's folder. npm runs every script there. */
export const ROOT = process.cwd();

const { FORCE_COLOR: _force, NO_COLOR: _none, INIT_CWD: _cwd, NODE_OPTIONS: _options, ...inherited } = process.env;
/** This process's environment, without what would change a child's output. */
export const ENV = inherited;

export function run(command: string, args: string[], options: SpawnSyncOptions = {}) {
  const settings = { cwd: ROOT, maxBuffer: 2 ** 28, timeout: 240_000, ...options, env: { ...ENV, ...options.env } };
  const { status, stdout, stderr, error } = spawnSync(command, args, { ...settings, encoding: "utf8" });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** What a command prints. Throws with all its output if it fails. */
export function output(command: string, args: string[], options?: SpawnSyncOptions) {
  const { status, stdout, stderr } = run(command, args, options);
  if (status !== 0)
    throw new Error(`${command} ${args.join(" ").slice(0, 200)} exited with ${status}\n${stdout}\n${stderr}`);
  return stdout;
}

/** A flag for a program that starts PGlite. Optimising its WebAssembly takes longer than running it. */
export const QUICK_WASM = "--liftoff-only";

export const bin = (name: string) => join(ROOT, "node_modules/.bin", name);

const PRELUDE = `import * as core from "faultline"; import * as format from "faultline/format"; import * as node from "faultline/node"; Object.assign(globalThis, core, format, node);`;

/** Node's arguments for an ES module in which the package's main exports are globals. */
export const scriptArgs = (code: string, flags: string[] = []) => [
  ...flags,
  "--input-type=module",
  "-e",
  PRELUDE + code,
];

export const script = (code: string, { flags, ...options }: SpawnSyncOptions & { flags?: string[] } = {}) =>
  run(process.execPath, scriptArgs(code, flags), options);

/** Writes a file, with the folders that lead to it, and gives its path. */
export function writeIn(folder: string, name: string, content: string | Uint8Array) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** A folder outside the project, removed by `remove`. `linked` packages can be imported from it. */
export function createScratch(linked: string[] = []) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "faultline-")));
  const at = (name: string) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    return join(folder, name);
  };
  const link = (name: string) =>
    symlinkSync(name === "faultline" ? ROOT : join(ROOT, "node_modules", name), at(`node_modules/${name}`), "junction");
  linked.forEach(link);
  return {
    folder,
    link,
    write: (name: string, content: string | Uint8Array) => writeIn(folder, name, content),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** A scratch folder that lasts for one test file. */
export function scratch(linked?: string[]) {
  const made = createScratch(linked);
  afterAll(made.remove);
  return made;
}

/** Copies the built package into a folder's node_modules, for a tool that would follow a link out of there. */
export function copyPackageInto(folder: string) {
  for (const name of ["dist", "package.json"])
    cpSync(join(ROOT, name), join(folder, "node_modules/faultline", name), { recursive: true });
}

/** Packs the built package and installs the tarball in a folder. */
export function installTarball(folder: string) {
  // From a copy, and without running scripts: `npm pack` would rebuild dist under the other tests.
  const copy = join(folder, "packed");
  for (const name of ["dist", "docs", "package.json", "README.md", "LICENSE"])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  const tarball = join(copy, output("npm", ["pack", "--silent", "--ignore-scripts"], { cwd: copy }).trim());
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  output("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", tarball], {
    cwd: folder,
    // With this, npm 11 refuses a package that has any install script.
    env: { npm_config_strict_allow_scripts: "true" },
  });
  return tarball;
}
