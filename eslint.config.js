import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import faultline from "faultline/eslint";
import tseslint from "typescript-eslint";

/** Each folder of `src`, and the folders it may import. */
const LAYERS = {
  source: [],
  fault: ["source"],
  result: ["fault"],
  compose: ["result", "fault"],
  wire: ["result", "fault", "source"],
  format: ["fault", "source"],
  json: ["compose", "result", "fault", "source"],
  node: ["format", "result", "fault", "source"],
};

function restrict(files, ...patterns) {
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const noNode = { regex: "^node:", message: "Only src/node does I/O." };
const noPeers = { regex: "^(neverthrow|fp-ts)", message: "Only src/interop imports a peer." };

const layers = Object.entries(LAYERS).map(([layer, allowed]) => {
  const others = [...Object.keys(LAYERS), "interop"].filter((name) => name !== layer && !allowed.includes(name));
  const upward = {
    regex: `^(\\.\\./)+(${others.join("|")})/|^(\\.\\./)+index\\.js$`,
    message: `src/${layer} may import: ${allowed.join(", ") || "nothing"}.`,
  };
  return restrict([`src/${layer}/**`], upward, noPeers, ...(layer === "node" ? [] : [noNode]));
});

export default defineConfig(
  { ignores: ["dist"] },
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
  // Tests hand the package values that its types forbid.
  { files: ["__tests__/**"], rules: { "@typescript-eslint/no-explicit-any": "off", "require-yield": "off" } },
  layers,
  restrict(["src/interop/**"], noNode, {
    regex: "^\\.\\./\\.\\./(?!(\\w+/)?index\\.js$)",
    message: "src/interop imports only the public entries.",
  }),
);
