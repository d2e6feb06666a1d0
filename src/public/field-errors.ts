// The problems of a failed check, as a client gets them and as a form shows them.

import { createFault } from "../fault/create.js";
import { isErrorList } from "../fault/inner.js";
import { pathText } from "../fault/path.js";
import { underContext } from "../fault/select.js";
import { createBudget } from "../fault/serialize/budget.js";
import { describeText } from "../fault/serialize/describe.js";
import { isFault } from "../fault/state.js";
import type { Fault } from "../fault/types.js";
import { mapErrors } from "../fault/walk.js";
import { cached } from "../internal/cached.js";
import { gather } from "../internal/lists.js";
import { isList, isString, tryCall, tryGet } from "../internal/safe-read.js";
import { encodeUriPart } from "../internal/uri.js";

/** One problem that a client may see: a schema's issue, or an error of a list. */
export interface FieldError {
  detail: string;
  /** For a schema's issue: where it is in the value, as a JSON Pointer such as `#/ports/1`. */
  pointer?: string;
}

/** A key as a part of a JSON Pointer in a URI fragment. */
function pointerPart(key: unknown): string {
  // An index or a short word needs no escape, and is never cut short.
  if (Number.isSafeInteger(key) || (isString(key) && /^\w{1,80}$/.test(key))) return `/${String(key)}`;
  return `/${encodeUriPart(describeText(key).replaceAll("~", "~0").replaceAll("/", "~1"))}`;
}

/** A path as a JSON Pointer in a URI fragment. */
function toPointer(path: readonly unknown[]): string {
  return path.reduce<string>((pointer, key) => pointer + pointerPart(key), "#");
}

/** The keys in a JSON Pointer. */
function pathIn(pointer: string): string[] {
  const keys = pointer.split("/").slice(1);
  return keys.map((key) =>
    tryCall(() => decodeURIComponent(key), key)
      .replaceAll("~1", "/")
      .replaceAll("~0", "~"),
  );
}

/** What each Fault from `toRelated` was made of. Another server made that public, so this one may pass it on. */
const received = /* @__PURE__ */ new WeakMap<object, FieldError>();

/** A problem that another server listed, as a Fault. */
export function toRelated(error: FieldError): Fault {
  const { detail: message, pointer } = error;
  const made =
    pointer === undefined
      ? createFault("Fault", { message })
      : createFault("Invalid", { message, details: { path: pathIn(pointer) } });
  received.set(made, error);
  return made;
}

/** The problems that one link holds. */
export function issuesIn(link: unknown): FieldError[] {
  if (!isFault(link)) return [];
  return gather(link.related, (issue) =>
    link.kind === "Invalid" && isFault(issue, "Invalid") && isList(issue.details.path)
      ? { detail: describeText(issue.message), pointer: toPointer(issue.details.path) }
      : received.get(issue as object),
  );
}

/** The problems of a failure, which may be a check, a list of failures, or another server's answer. */
function problemsIn(e: unknown, budget = createBudget()): readonly unknown[] {
  const failure = underContext(e);
  if (isErrorList(failure)) return mapErrors(failure, budget, Infinity, (each) => problemsIn(each, budget)).flat();
  const listed = tryGet(isFault(failure, "Http") ? failure.details.problem : failure, "errors");
  return isList(listed) ? listed : issuesIn(failure);
}

/**
 * The messages of a failed check by the path of their field, for a form. `""` stands for the whole value. It also reads a
 * list of failed checks, what `fromPublic` gave, and the problem of an `"Http"` Fault.
 * @see faultline/docs/services.md
 * @example
 * fieldErrors(validate(z.object({ qty: z.number().min(1, "too few") }), { qty: 0 })); // => { qty: [ 'too few' ] }
 */
export function fieldErrors(e: unknown): Record<string, string[]> {
  const byField = new Map<string, string[]>();
  for (const problem of tryCall(() => problemsIn(tryGet(e, "ok") === false ? tryGet(e, "error") : e), [])) {
    const [detail, pointer] = [tryGet(problem, "detail"), tryGet(problem, "pointer")];
    if (!isString(detail) || !isString(pointer)) continue;
    // A pointer does not tell an index from a key.
    const path = pathIn(pointer).map((key) => (/^(0|[1-9]\d{0,8})$/.test(key) ? Number(key) : key));
    cached(byField, pathText(path), () => []).push(detail);
  }
  return Object.fromEntries(byField);
}
