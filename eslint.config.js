import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import faultline from "faultline/eslint";
import tseslint from "typescript-eslint";

/** The folders of `src`, from the bottom up. Each may import only those before it. */
const LAYERS = [
  "internal",
  "privacy",
  "source",
  "fault",
  "result",
  "combinators",
  "schema",
  "stored",
  "public",
  "parse",
  "http",
  "format",
  "node",
  "migrate",
];

function restrict(files, ...patterns) {
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const noNode = { regex: "^node:", message: "Only src/node and src/migrate do I/O." };
const noPeers = { regex: "^(neverthrow|fp-ts|@opentelemetry)", message: "Only src/interop imports a peer." };

const layers = LAYERS.map((layer, index) => {
  const above = [...LAYERS.slice(index + 1), "interop"];
  const upward = {
    regex: `^(\\.\\./)+(${above.join("|")})/|^(\\.\\./)+index\\.js$`,
    message: `src/${layer} may import: ${LAYERS.slice(0, index).join(", ") || "nothing"}.`,
  };
  return restrict([`src/${layer}/**`], upward, noPeers, ...(["node", "migrate"].includes(layer) ? [] : [noNode]));
});

export default defineConfig(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      "no-undef": "off",
      // Control characters are what several patterns are about.
      "no-control-regex": "off",
      "@typescript-eslint/no-unused-vars": ["error", { varsIgnorePattern: "^_", argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["{src,docs,__tests__}/**/*.ts"],
    extends: [faultline.configs.recommended],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ["{src,docs}/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    // Passing on whatever was thrown is this package's job.
    rules: { "@typescript-eslint/only-throw-error": "off", "@typescript-eslint/prefer-promise-reject-errors": "off" },
  },
  { files: ["src/**/*.ts"], rules: { "@typescript-eslint/explicit-module-boundary-types": "error" } },
  // These folders are what takes a chain or a promise alike.
  { files: ["src/{result,combinators}/**"], rules: { "faultline/no-chain-as-promise": "off" } },
  // Tests hand the package values that its types forbid.
  { files: ["__tests__/**"], rules: { "@typescript-eslint/no-explicit-any": "off", "require-yield": "off" } },
  // These tests make the mistakes on purpose, to show what comes of them.
  {
    files: ["__tests__/{combinators/two-failures.test,fault/select.test,result/chain.test,types/result.check}.ts"],
    rules: { "faultline/no-hidden-failure": "off" },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  layers,
  restrict(["src/interop/**"], noNode),
);
