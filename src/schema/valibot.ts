import type { Issue } from "../fault/inner.js";
import { type Path, pathOf } from "../fault/path.js";
import { guessBranches, type SchemaProblem, type SchemaShape, unknownKeyMessage, type Vendor } from "./vendor.js";

interface ValibotIssue extends Issue {
  readonly kind?: string;
  readonly type?: string;
  readonly expected?: string | null;
  readonly received?: string;
  readonly path?: readonly { readonly key: PropertyKey; readonly origin?: string }[] | undefined;
  readonly issues?: readonly ValibotIssue[];
}

interface ValibotNode {
  readonly entries?: Record<string, unknown>;
  readonly item?: unknown;
  readonly value?: unknown;
  readonly wrapped?: unknown;
  readonly options?: readonly unknown[];
}

/** The strings in `("a" | "b")`, which is the only place where an issue has them. */
const stringsIn = (expected: string) => Array.from(expected.matchAll(/"(.*?)"(?= \||\)?$)/g), ([, option]) => option);

function readValibotIssue(issue: ValibotIssue, prefix: Path): SchemaProblem[] {
  const { message, type = "", expected, received, issues } = issue;
  const path = [...prefix, ...pathOf(issue)];
  const isDefault = /^Invalid (key|type): Expected/.test(message);
  const options = stringsIn(expected ?? "");
  if (issue.path?.at(-1)?.origin === "key" && received !== "undefined") {
    if (expected !== "never") return [{ message, path, is: "bad key", options }];
    return [{ message: isDefault ? unknownKeyMessage(path.at(-1)) : message, path, is: "unknown key" }];
  }
  if (/^(picklist|enum|literal|variant)$/.test(type)) return [{ message, path, is: "not an option", options }];
  if (type === "union" && issues && isDefault) {
    const missing = new Set<SchemaProblem>();
    const problems = issues.flatMap((inner) => {
      const read = readValibotIssue(inner, path);
      if (inner.received === "undefined") missing.add(read[0]!);
      return read;
    });
    return [{ message, path, branches: guessBranches(problems, path.length, (problem) => missing.has(problem)) }];
  }
  return [{ message, path, is: issue.kind === "schema" ? "wrong type" : undefined }];
}

function valibotShapeOf(node: unknown): SchemaShape {
  const { entries, item, value, wrapped, options = [] } = node as ValibotNode;
  return { fields: entries, items: item ?? value, same: [wrapped, ...options] };
}

/** Reads valibot's issues and schemas. */
export const VALIBOT: Vendor = { readIssue: readValibotIssue, shapeOf: valibotShapeOf };
