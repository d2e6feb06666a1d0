// Turns V8's counts for the built files into the coverage of the files in `src`.

import { readdirSync, readFileSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { mergeScriptCovs } from "@bcoe/v8-coverage";
import { parse } from "acorn";
import { convert } from "ast-v8-to-istanbul";
import istanbul from "istanbul-lib-coverage";

const read = (...path) => readFileSync(join(...path), "utf8");

/** The built files that have a source map, by name. The ES modules come first, as their maps are more exact. */
function builtFiles(folder) {
  const maps = [".mjs.map", ".cjs.map"].flatMap((end) => readdirSync(folder).filter((name) => name.endsWith(end)));
  const names = maps.map((name) => basename(name, ".map"));
  return new Map(
    names.map((name) => {
      const code = read(folder, name);
      if (code !== read("dist", name)) throw new Error(`dist/${name} differs from the build with source maps`);
      return [name, { code, sourceMap: JSON.parse(read(folder, `${name}.map`)), runs: [] }];
    }),
  );
}

/** Whether a script is the built code. The counts do not fit one that a bundler or a loader has rewritten. */
const isAsBuilt = ({ functions }, code) => functions[0]?.ranges[0].endOffset === code.length;

/**
 * The CommonJS build does not map a call of an import to its own place, so a branch that starts with one would count
 * once for each format. Both formats have a file's branches in the same order, so they can share one list of places.
 */
function sharePlaces(file, other) {
  for (const list of ["branchMap", "statementMap", "fnMap"]) {
    if (Object.keys(file[list]).length === Object.keys(other[list]).length) file[list] = other[list];
  }
}

/** The coverage of `src`, from a folder of V8's counts and a folder with the build and its source maps. */
export async function sourceCoverage(countsFolder, buildFolder) {
  const files = builtFiles(buildFolder);
  for (const name of readdirSync(countsFolder)) {
    for (const script of JSON.parse(read(countsFolder, name)).result) {
      // Some tests run a copy of the package, so the folder does not matter.
      const file = files.get(basename(script.url));
      if (file && isAsBuilt(script, file.code)) file.runs.push(script);
    }
  }

  const coverage = istanbul.createCoverageMap();
  for (const [name, { code, sourceMap, runs }] of files) {
    const url = pathToFileURL(join(buildFolder, name)).href;
    const functions = mergeScriptCovs(runs)?.functions ?? [];
    const ast = parse(code, { ecmaVersion: "latest", sourceType: "module" });
    for (const file of Object.values(await convert({ ast, code, sourceMap, coverage: { url, functions } }))) {
      if (!file.path.startsWith(resolve("src") + sep)) continue;
      if (coverage.files().includes(file.path)) sharePlaces(file, coverage.fileCoverageFor(file.path));
      coverage.addFileCoverage(file);
    }
  }
  return coverage;
}
