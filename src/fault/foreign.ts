import { isError, isFiniteNumber, isList, isString, tryGet, UNREADABLE } from "../internal/safe-read.js";
import type { Budget } from "./serialize/budget.js";
import { describeText, errorMessage } from "./serialize/describe.js";
import { stateOf } from "./state.js";
import type { FaultInit } from "./types.js";
import { currentFields } from "./writes.js";

/** What a link says of itself. A foreign error also has a `name`. */
export type LinkFields = FaultInit & { readonly name?: unknown };

/** The fields of a system error that become a Fault's details. */
const SYSTEM_FIELDS = ["errno", "syscall", "path"];

function isErrorLike(value: unknown): boolean {
  return isError(value) || isString(tryGet(value, "message", UNREADABLE));
}

/** The code and details of a system error, and nothing for any other value. */
export function systemFieldsOf(error: unknown): Pick<FaultInit, "code" | "details"> {
  const code = tryGet(error, "code");
  if (!isString(code) || !isErrorLike(error)) return {};
  const entries = SYSTEM_FIELDS.map((key) => [key, tryGet(error, key)] as const);
  return { code, details: Object.fromEntries(entries.filter(([, value]) => isString(value) || isFiniteNumber(value))) };
}

function toMessage(value: unknown, budget: Budget | undefined): string {
  if (value === "") return '""';
  return isString(value) ? value : describeText(value, budget);
}

/** Reads a Fault, a foreign error or any thrown value as the same fields. */
export function fieldsOf(link: unknown, budget?: Budget): LinkFields {
  const state = stateOf(link);
  if (state) return currentFields(link as object, state);
  if (!isErrorLike(link)) return { message: toMessage(link, budget) };

  const name = tryGet(link, "name", UNREADABLE) ?? "Error";
  const errors = isError(link) ? tryGet(link, "errors") : undefined;
  return {
    name,
    message: toMessage(errorMessage(link, budget) || name, budget),
    ...(isList(errors) && { related: errors }),
    ...systemFieldsOf(link),
  };
}
