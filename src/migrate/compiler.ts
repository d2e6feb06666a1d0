import { createRequire } from "node:module";
import type TypeScript from "typescript";
import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { tryCall, tryGet } from "../internal/safe-read.js";
import { err, ok } from "../result/result.js";
import type { Result } from "../result/types.js";

/** The `typescript` package. It is the project's own copy, so it is passed around and never imported. */
export type Compiler = typeof TypeScript;

/** Loads the `typescript` that a tsconfig's project has installed. */
export function loadCompiler(configPath: string): Result<Compiler, Fault> {
  const require = createRequire(configPath);
  if (!tryCall(() => require.resolve("typescript/package.json"))) {
    return err(
      fault("cannot find the `typescript` package", {
        helps: ["install it in the project: npm install --save-dev typescript"],
      }),
    );
  }
  const compiler = tryCall((): unknown => require("typescript"));
  if (typeof tryGet(compiler, "createProgram") === "function") return ok(compiler as Compiler);
  const version = String(tryGet(require("typescript/package.json"), "version"));
  const helps = ["use TypeScript 5 or 6 for the migration: npm install --no-save typescript@6"];
  return err(fault(`TypeScript ${version} has no compiler API`, { helps }));
}
