// Runs the tests and reports their coverage of `src`. Any arguments go to Jest.
// Jest's own coverage misses child processes, so every process writes V8's counts to one folder instead.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createContext } from "istanbul-lib-report";
import reports from "istanbul-reports";
import { build } from "tsdown";
import { sourceCoverage } from "./source-coverage.js";

const jest = fileURLToPath(import.meta.resolve("jest/bin/jest"));
const folder = mkdtempSync(join(tmpdir(), "faultline-coverage-"));
const [counts, mapped] = [join(folder, "counts"), join(folder, "mapped")];

try {
  // The tests run on `dist` as it is published. This build has the same code, and source maps beside it.
  await build({ outDir: mapped, sourcemap: "hidden", logLevel: "warn" });
  const { status } = spawnSync(process.execPath, [jest, ...process.argv.slice(2), "--selectProjects", "package"], {
    env: { ...process.env, NODE_V8_COVERAGE: counts },
    stdio: "inherit",
  });
  process.exitCode = status ?? 1;

  const context = createContext({ dir: "coverage", coverageMap: await sourceCoverage(counts, mapped) });
  for (const name of ["text", "text-summary", "html", "json"])
    reports.create(name, { skipFull: true }).execute(context);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
