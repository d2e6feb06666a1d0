import { mustUse } from "./must-use.js";
import { noChainAsPromise } from "./no-chain-as-promise.js";
import { syncResults } from "./sync-results.js";

interface Rule {
  create(context: unknown): Record<string, never>;
}

/** The plugin's shape, written out so that using it needs no types from ESLint. */
export interface Plugin {
  readonly meta: { readonly name: string };
  readonly rules: { readonly "must-use": Rule; readonly "no-chain-as-promise": Rule };
  readonly processors: { readonly "sync-results": object };
  readonly configs: {
    /** Turns both rules on for TypeScript files, and keeps typescript-eslint from taking a Result for a promise. */
    readonly recommended: {
      name: string;
      files: string[];
      plugins: Record<string, object>;
      processor: string;
      rules: Record<string, "error">;
    };
  };
}

/** An ESLint flat-config plugin with the typed rules `must-use` and `no-chain-as-promise`. */
export const plugin: Plugin = {
  meta: { name: "faultline" },
  // The public type of a rule is loose on purpose, so that it fits every version of ESLint's types.
  rules: { "must-use": mustUse, "no-chain-as-promise": noChainAsPromise } as never,
  processors: { "sync-results": syncResults },
  configs: {
    recommended: {
      name: "faultline/recommended",
      files: ["**/*.{ts,tsx,mts,cts}"],
      plugins: {
        get faultline() {
          return plugin;
        },
      },
      processor: "faultline/sync-results",
      rules: { "faultline/must-use": "error", "faultline/no-chain-as-promise": "error" },
    },
  },
};
