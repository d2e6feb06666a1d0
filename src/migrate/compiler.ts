import { createRequire } from "node:module";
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

/** Loads the first compiler that one of these tsconfigs' projects has installed, and that the command can use. */
export function loadCompiler(configs: readonly string[]): Result<Compiler, Fault> {
  const load = (name: string) => configs.map((config) => tryCall((): unknown => createRequire(config)(name)));
  const versionOf = (loaded: unknown) => String(tryGet(loaded, "version"));
  const isUsable = (loaded: unknown) => tryGet(loaded, "createProgram") && parseInt(versionOf(loaded)) >= 5;
  const compiler = load("typescript").find(isUsable) ?? load(VERSION_6).find(isUsable);
  if (compiler) return ok(compiler as Compiler);

  // Without --no-bin-links, npm would point the project's `tsc` at version 6.
  const helps = [
    `the command can use ${VERSION_6}, beside your own compiler`,
    `with npm, run: npm install --no-save --no-bin-links ${VERSION_6}`,
    "with pnpm or Yarn, add it as a dev dependency until the move is done",
  ];
  const installed = load("typescript/package.json").find(Boolean);
  if (!installed) {
    const install = "install the project's dependencies first";
    return err(fault("cannot find the `typescript` package", { helps: [install, ...helps] }));
  }
  const version = versionOf(installed);
  return err(fault(`TypeScript ${version} ${parseInt(version) < 5 ? "is too old" : "has no compiler API"}`, { helps }));
}
