import { tryCall } from "./safe-read.js";

/** The async context of some code, in which a function can be run later. */
export interface AsyncContext {
  runInAsyncScope<Input, Output>(fn: (input: Input) => Output, self: undefined, input: Input): Output;
}

interface Runtime {
  readonly process?: {
    getBuiltinModule?(name: string): { AsyncResource?: new (type: string) => AsyncContext } | undefined;
  };
}

// This is asked for and not imported, so that the package still loads in a browser.
const AsyncResource = /* @__PURE__ */ tryCall(
  () => (globalThis as Runtime).process?.getBuiltinModule?.("node:async_hooks")?.AsyncResource,
);

/** The caller's async context, with its `AsyncLocalStorage` stores. Undefined where only a promise can carry one. */
export function captureContext(): AsyncContext | undefined {
  return AsyncResource && new AsyncResource("faultline");
}
