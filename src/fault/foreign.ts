import type { Budget } from "./budget.js";
import { describeText, summaryOf } from "./describe.js";
import { attempt, isError, isString, read, UNREADABLE } from "./read.js";
import { stateOf } from "./state.js";
import type { FaultInit } from "./types.js";

/** What a link says of itself. A foreign error also has a `name`. */
export type LinkFields = FaultInit & { readonly name?: unknown };

/** Reads a Fault, a foreign error or any thrown value as the same fields. */
export function fieldsOf(link: unknown, budget?: Budget): LinkFields {
  const state = stateOf(link);
  if (state) return state.own;
  const message = read(link, "message", UNREADABLE);
  if (!isError(link) && !isString(message))
    return { message: isString(link) ? link || '""' : describeText(link, budget) };

  const name = read(link, "name", UNREADABLE) ?? "Error";
  const code = read(link, "code");
  const errors = read(link, "errors");
  const related = attempt(() => (Array.isArray(errors) && isError(link) ? (errors as unknown[]) : undefined));
  const system = ["errno", "syscall", "path"].map((key) => [key, read(link, key)] as const);
  const details = system.filter(([, value]) => isString(value) || Number.isFinite(value));
  const shown = message || summaryOf(link, budget) || name;
  return {
    name,
    message: isString(shown) ? shown : describeText(shown, budget),
    related,
    ...(isString(code) && { code, details: Object.fromEntries(details) }),
  };
}
