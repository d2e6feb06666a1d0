import { tryGet } from "../internal/safe-read.js";

/** Whether a value looks like a Response. `instanceof` would miss the classes of servers and polyfills. */
export function isResponse(value: unknown): value is Response {
  const has = (method: string) => typeof tryGet(value, method) === "function";
  return has("clone") && has("text") && typeof tryGet(value, "status") === "number";
}
