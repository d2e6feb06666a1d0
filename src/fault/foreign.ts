import { isFiniteNumber, isString, tryCall, tryGet, UNREADABLE } from "../internal/safe-read.js";
import { severityOf } from "./error-list.js";
import { causeOf, isErrorLike, isErrorList, isPlainList, issuesOf, membersOf } from "./inner.js";
import { type Budget, createBudget } from "./serialize/budget.js";
import { describeFields, describeText, errorMessage, listMessage } from "./serialize/describe.js";
import type { JsonRecord } from "./serialize/types.js";
import { stateOf } from "./state.js";
import type { FaultInit } from "./types.js";
import { currentFields } from "./writes.js";

/** What a link says of itself. A foreign error also has a `name`. */
export type LinkFields = FaultInit & { readonly name?: unknown };

/** The fields of a system error that become a Fault's details. */
const SYSTEM_FIELDS = ["errno", "syscall", "path"];

/** What a foreign value passes up: the code and details of a system error, or the severity of a list with no error. */
export function passedUpBy(error: unknown, budget?: Budget): Pick<FaultInit, "code" | "details" | "severity"> {
  const severity = isErrorList(error) ? severityOf(error, budget) : "error";
  if (severity !== "error") return { severity };
  const code = tryGet(error, "code");
  if (!isString(code) || !isErrorLike(error)) return {};
  const entries = SYSTEM_FIELDS.map((key) => [key, tryGet(error, key)] as const);
  return { code, details: Object.fromEntries(entries.filter(([, value]) => isString(value) || isFiniteNumber(value))) };
}

function toMessage(value: unknown, budget: Budget | undefined): string {
  if (value === "") return '""';
  return isString(value) ? value : describeText(value, budget);
}

/** A list that is longer than this may be made up as it is read, so it is not searched. */
const MOST_SEARCHED_MEMBERS = 100_000;

/** The errors in a foreign list, but for one that is also its cause, as the first is in verror. */
function membersBesideCause(error: unknown): readonly unknown[] | undefined {
  const members = membersOf(error);
  const cause = members && causeOf(error);
  if (!members || cause === undefined) return members;
  return tryCall(
    () => (members.length > MOST_SEARCHED_MEMBERS ? members : members.filter((e) => e !== cause)),
    members,
  );
}

/** A foreign error's other fields, as they are stored. Undefined if it has none, or is not an error. */
export function otherFieldsOf(link: unknown, budget: Budget = createBudget()): JsonRecord | undefined {
  if (isErrorList(link) || (!isErrorLike(link) && !issuesOf(link))) return undefined;
  const fields = tryCall(() => describeFields(link as object, budget), {});
  return Object.keys(fields).length > 0 ? fields : undefined;
}

/** Reads a Fault, a foreign error or any thrown value as the same fields. */
export function fieldsOf(link: unknown, budget?: Budget): LinkFields {
  const state = stateOf(link);
  if (state) return currentFields(link as object, state);
  if (isPlainList(link)) return { message: listMessage(link, budget), related: link, ...passedUpBy(link, budget) };
  if (!isErrorLike(link) && !issuesOf(link)) return { message: toMessage(link, budget) };

  const name = tryGet(link, "name", UNREADABLE) ?? "Error";
  const members = membersBesideCause(link);
  return {
    name,
    message: toMessage(errorMessage(link, budget) || name, budget),
    ...(members && { related: members }),
    ...passedUpBy(link),
  };
}
