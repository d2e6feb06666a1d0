import manifest from "../../../package.json" with { type: "json" };
import { mustUse } from "./must-use.js";
import { noChainAsPromise } from "./no-chain-as-promise.js";
import { noFaultToClient } from "./no-fault-to-client.js";
import { noHiddenFailure } from "./no-hidden-failure.js";
import { returnAwait } from "./return-await.js";

interface Rule {
  create(context: unknown): Record<string, never>;
}

/** The plugin's shape, written out so that using it needs no types from ESLint. */
export interface Plugin {
  readonly meta: { readonly name: string; readonly version: string };
  readonly rules: Readonly<
    Record<"must-use" | "no-chain-as-promise" | "no-fault-to-client" | "no-hidden-failure" | "return-await", Rule>
  >;
  /** @deprecated The processor changes nothing. Remove it from your config. */
  readonly processors: { readonly "sync-results": object };
  readonly configs: {
    /** Turns every rule on for TypeScript files. Put it after typescript-eslint's presets. */
    readonly recommended: {
      name: string;
      files: string[];
      plugins: Record<string, object>;
      rules: Record<string, "error" | "off">;
    };
  };
}

/** An ESLint flat-config plugin. Its rules need types, and report nothing in a file that has none. */
export const plugin: Plugin = {
  meta: { name: "faultline", version: manifest.version },
  // The public type of a rule is loose on purpose, so that it fits every version of ESLint's types.
  rules: {
    "must-use": mustUse,
    "no-chain-as-promise": noChainAsPromise,
    "no-fault-to-client": noFaultToClient,
    "no-hidden-failure": noHiddenFailure,
    "return-await": returnAwait,
  } as never,
  processors: {
    "sync-results": {
      meta: { name: "faultline/sync-results" },
      supportsAutofix: true,
      preprocess: (text: string) => [text],
      postprocess: (lists: unknown[][]) => lists.flat(),
    },
  },
  configs: {
    recommended: {
      name: "faultline/recommended",
      files: ["**/*.{ts,tsx,mts,cts}"],
      plugins: {
        get faultline() {
          return plugin;
        },
      },
      rules: {
        "faultline/must-use": "error",
        "faultline/no-chain-as-promise": "error",
        "faultline/no-fault-to-client": "error",
        "faultline/no-hidden-failure": "error",
        "faultline/return-await": "error",
        // Our `return-await` replaces this rule, which would ask for `await` on a sync Result.
        "@typescript-eslint/return-await": "off",
        // This one would remove the `void` that `must-use` asks for, in `void (await chain)`.
        "@typescript-eslint/no-meaningless-void-operator": "off",
      },
    },
  },
};
