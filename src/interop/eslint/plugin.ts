import { mustUse } from "./must-use.js";

/** The plugin's shape, written out so that using it needs no types from ESLint. */
export interface Plugin {
  readonly meta: { readonly name: string };
  readonly rules: { readonly "must-use": { create(context: unknown): Record<string, never> } };
  readonly configs: {
    /** Turns `must-use` on for TypeScript files. */
    readonly recommended: {
      name: string;
      files: string[];
      plugins: Record<string, object>;
      rules: Record<string, "error">;
    };
  };
}

/** An ESLint flat-config plugin with the typed rule `must-use`, which flags a dropped Result or AsyncResult. */
export const plugin: Plugin = {
  meta: { name: "faultline" },
  // The public type of a rule is loose on purpose, so that it fits every version of ESLint's types.
  rules: { "must-use": mustUse as never },
  configs: {
    recommended: {
      name: "faultline/recommended",
      files: ["**/*.{ts,tsx,mts,cts}"],
      plugins: {
        get faultline() {
          return plugin;
        },
      },
      rules: { "faultline/must-use": "error" },
    },
  },
};
