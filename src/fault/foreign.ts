import type { Budget } from "./budget.js";
import { describeText, errorMessage } from "./describe.js";
import { attempt, isError, isString, read, UNREADABLE } from "./read.js";
import { stateOf } from "./state.js";
import type { FaultInit } from "./types.js";

/** What a link says of itself. A foreign error also has a `name`. */
export type LinkFields = FaultInit & { readonly name?: unknown };

/** Reads a Fault, a foreign error or any thrown value as the same fields. */
export function fieldsOf(link: unknown, budget?: Budget): LinkFields {
  const state = stateOf(link);
  if (state) return state.own;
  const text = (value: unknown) => (isString(value) ? value || '""' : describeText(value, budget));
  if (!isError(link) && !isString(read(link, "message", UNREADABLE))) return { message: text(link) };

  const name = read(link, "name", UNREADABLE) ?? "Error";
  const code = read(link, "code");
  const errors = isError(link) && read(link, "errors");
  const system = ["errno", "syscall", "path"]
    .map((key) => [key, read(link, key)] as const)
    .filter(([, value]) => isString(value) || Number.isFinite(value));
  return {
    name,
    message: text(errorMessage(link, budget) || name),
    ...(attempt(() => Array.isArray(errors)) && { related: errors as unknown[] }),
    ...(isString(code) && { code, details: Object.fromEntries(system) }),
  };
}
