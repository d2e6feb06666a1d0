import { readdirSync, readFileSync } from "node:fs";
import { defineConfig, type Rolldown } from "tsdown";

const ENTRIES = {
  index: "src/index.ts",
  format: "src/format/index.ts",
  node: "src/node/index.ts",
  json: "src/parse/json/index.ts",
  yaml: "src/parse/yaml/index.ts",
  http: "src/http/index.ts",
  otel: "src/interop/otel/index.ts",
  neverthrow: "src/interop/neverthrow/index.ts",
  "fp-ts": "src/interop/fp-ts/index.ts",
  jest: "src/interop/jest/index.ts",
  eslint: "src/interop/eslint/index.ts",
  cli: "src/migrate/cli.ts",
};

// These libraries are copied into the build. A default Jest set-up cannot load string-width, which is ESM only, and
// picocolors' browser build has no colours. Finding signal-exit in node_modules would add a sixth to the time that
// `faultline/node` takes to import.
const BUNDLED = ["picocolors", "string-width", "get-east-asian-width", "strip-ansi", "ansi-regex", "signal-exit"];

const SHARED_BY_MOST =
  /src[/\\](internal|privacy|source|fault|result|stored[/\\](own-lines|rebuild)|public[/\\](?!result)\w+)\b(?!.*\.d\.ts$)/;
/** These two formatters, and everything that they import, go in one file. */
const SHARED_BY_PRINTERS = /src[/\\]format[/\\](text[/\\]diagnostic|machine[/\\]github)\.ts$/;

const bundledLibraries: Rolldown.Plugin = {
  name: "bundled-libraries",
  transform(code, id) {
    // picocolors reads `process` as it loads: that throws in a browser, and needs a permission in Deno.
    if (id.endsWith("picocolors.js")) return `let process;${code}`;
  },
  generateBundle({ format }, files) {
    const modules = Object.values(files).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
    const folders = new Set(modules.flatMap((id) => /^.*node_modules[/\\][^/\\]+/.exec(id)?.[0] ?? []));
    if (format !== "es") return;
    const notices = [...folders].sort().map((folder) => {
      const name = folder.split(/[/\\]/).at(-1);
      const licence = readdirSync(folder).find((file) => /^license/i.test(file));
      return `${name}\n\n${readFileSync(`${folder}/${licence}`, "utf8")}`;
    });
    this.emitFile({ type: "asset", fileName: "THIRD-PARTY-LICENSES.txt", source: notices.join("\n\n") });
  },
};

export default defineConfig({
  // Every file is named `faultline.*`: that is how a stack's frames are told from the user's (src/fault/stack/parse.ts).
  entry: Object.fromEntries(Object.entries(ENTRIES).map(([name, path]) => [`faultline.${name}`, path])),
  outputOptions: (options, format) => ({
    ...options,
    // Jest cannot run `import()` in a CommonJS file.
    dynamicImportInCjs: false,
    // Editors read the doc comments from the declarations. In the code, they only make it slower to load.
    comments: { jsdoc: false },
    // Each file costs a millisecond to import, so the small ones that most entries share are kept together.
    codeSplitting: {
      groups: [
        { name: "shared", test: SHARED_BY_MOST },
        { name: "printers", test: SHARED_BY_PRINTERS },
      ],
    },
    chunkFileNames: ({ name }) => {
      const isTypes = name.endsWith(".d");
      return `faultline.shared-[hash]${isTypes ? ".d" : ""}.${format === "es" ? "m" : "c"}${isTypes ? "ts" : "js"}`;
    },
  }),
  format: ["esm", "cjs"],
  platform: "neutral",
  // This target also turns string-width's `/…/v` patterns into `new RegExp` calls, which cost nothing until they run.
  target: "es2022",
  fixedExtension: true,
  dts: true,
  deps: { onlyBundle: BUNDLED, neverBundle: [/^node:/, "expect", "vitest"] },
  inputOptions: {
    optimization: { inlineConst: { mode: "all" } },
    checks: { pluginTimings: false, circularDependency: true },
    // No two files may import each other at run time. Their types may.
    onLog(level, log, print) {
      if (log.code !== "CIRCULAR_DEPENDENCY") print(level, log);
      else if (!log.message.includes(".d.ts")) throw new Error(log.message);
    },
    resolve: { mainFields: ["module", "main"] },
  },
  plugins: [bundledLibraries],
});
