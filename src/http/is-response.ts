import { tryGet } from "../internal/safe-read.js";

/** Whether a value is a Response. It goes by shape, as a server or a polyfill may have a class of its own for them. */
export function isResponse(value: unknown): value is Response {
  const has = (method: string) => typeof tryGet(value, method) === "function";
  return has("clone") && has("text") && typeof tryGet(value, "status") === "number";
}
