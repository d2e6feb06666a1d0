import { isFiniteNumber, isString, tryGet, UNREADABLE } from "../internal/safe-read.js";
import { isErrorLike, isErrorList, issuesOf, membersOf } from "./inner.js";
import type { Budget } from "./serialize/budget.js";
import { describeText, errorMessage, listMessage } from "./serialize/describe.js";
import { stateOf } from "./state.js";
import type { FaultInit } from "./types.js";
import { currentFields } from "./writes.js";

/** What a link says of itself. A foreign error also has a `name`. */
export type LinkFields = FaultInit & { readonly name?: unknown };

/** The fields of a system error that become a Fault's details. */
const SYSTEM_FIELDS = ["errno", "syscall", "path"];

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
  if (isErrorList(link)) return { message: listMessage(link, budget), related: link };
  if (!isErrorLike(link) && !issuesOf(link)) return { message: toMessage(link, budget) };

  const name = tryGet(link, "name", UNREADABLE) ?? "Error";
  const members = membersOf(link);
  return {
    name,
    message: toMessage(errorMessage(link, budget) || name, budget),
    ...(members && { related: members }),
    ...systemFieldsOf(link),
  };
}
