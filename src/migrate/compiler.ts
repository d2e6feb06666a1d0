import { createRequire } from "node:module";
import { delimiter } from "node:path";
import type TypeScript from "typescript";
import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { tryCall, tryGet } from "../internal/safe-read.js";
import { err, ok } from "../result/result.js";
import type { Result } from "../result/types.js";

/** The `typescript` package. It is the project's own copy, so it is passed around and never imported. */
export type Compiler = typeof TypeScript;

/** TypeScript 7 has no compiler API, so its makers publish version 6 under this name. */
const VERSION_6 = "@typescript/typescript6";

/** Loads the first compiler that the command can use, from the projects of these tsconfigs or from `npx -p`. */
export function loadCompiler(configs: readonly string[]): Result<Compiler, Fault> {
  const load = (name: string, places = configs) =>
    places.map((place) => tryCall((): unknown => createRequire(place)(name)));
  const versionOf = (loaded: unknown) => String(tryGet(loaded, "version"));
  const isUsable = (loaded: unknown) => tryGet(loaded, "createProgram") && parseInt(versionOf(loaded)) >= 5;
  // `npx -p` keeps a package outside the project, and puts the folder of its programs on the PATH.
  const onPath = (process.env["PATH"] ?? "").split(delimiter).filter((folder) => folder.endsWith(".bin"));
  const compiler = load("typescript").find(isUsable) ?? load(VERSION_6, [...configs, ...onPath]).find(isUsable);
  if (compiler) return ok(compiler as Compiler);

  // We do not advise installing it, as npm would then point the project's `tsc` at version 6.
  const help = `borrow version 6 for this run: npx -p ${VERSION_6} faultline migrate`;
  const installed = load("typescript/package.json").find(Boolean);
  if (!installed) {
    const helps = ["install the project's dependencies first", `or ${help}`];
    return err(fault("cannot find the `typescript` package", { helps }));
  }
  const version = versionOf(installed);
  const problem = parseInt(version) < 5 ? "is too old" : "has no compiler API";
  return err(fault(`TypeScript ${version} ${problem}`, { helps: [help] }));
}
