import type { Issue } from "../fault/inner.js";
import { pathOf } from "../fault/path.js";
import { guessBranches, type SchemaProblem, type SchemaShape, unknownKeyMessage, type Vendor } from "./vendor.js";

interface ArkIssue extends Issue {
  readonly code?: string;
  readonly expected?: string;
  readonly data?: unknown;
  readonly unit?: unknown;
  readonly cases?: readonly unknown[];
  readonly discriminantKind?: string;
  readonly errors?: readonly ArkIssue[];
}

/** An arktype type, or a node of its `json` form. In that form a union is a list. */
interface ArkNode {
  readonly json?: unknown;
  readonly required?: readonly { readonly key: string; readonly value: unknown }[];
  readonly optional?: readonly { readonly key: string; readonly value: unknown }[];
  readonly index?: readonly { readonly value: unknown }[];
  readonly sequence?: unknown;
  readonly in?: unknown;
  readonly morphs?: readonly unknown[];
  readonly proto?: string;
  readonly unit?: unknown;
  readonly branches?: readonly unknown[];
}

/** The paths of arktype's issues start at the root even inside a union, so this takes no prefix. */
function readArkIssue(issue: ArkIssue): SchemaProblem[] {
  const { code, message, expected, errors } = issue;
  const path = pathOf(issue);
  if (code === "undeclared" || expected === "removed") {
    return [
      {
        message: message.endsWith("must be removed") ? unknownKeyMessage(path.at(-1)) : message,
        path,
        is: "unknown key",
      },
    ];
  }
  if (code === "unit") return [{ message, path, is: "not an option", options: [issue.unit] }];
  if (issue.discriminantKind === "unit") return [{ message, path, is: "not an option", options: issue.cases }];
  if (code === "union" && errors) {
    const problems = errors.map((inner) => readArkIssue(inner)[0]!);
    const isMissingAt = (index: number) => errors[index]!.code === "required";
    return [{ message, path, branches: guessBranches(problems, path.length, isMissingAt) }];
  }
  if (code !== "domain" && code !== "proto")
    return [{ message, path, checked: code === "required" ? undefined : issue.data }];
  return [{ message, path, is: "wrong type", expected: expected?.replace(/^an? /, "") }];
}

function arkShapeOf(node: unknown): SchemaShape {
  if (Array.isArray(node)) return { same: node };
  if (typeof node === "function") return { same: [(node as ArkNode).json] };
  const {
    required = [],
    optional = [],
    index,
    sequence,
    in: input,
    branches = [],
    morphs,
    proto,
    unit,
  } = node as ArkNode;
  const fields = Object.fromEntries([...required, ...optional].map(({ key, value }) => [key, value]));
  return {
    fields,
    items: sequence ?? index?.[0]?.value,
    same: [input, ...branches],
    beforeTransform: morphs && [input ?? morphs[0]],
    type: (proto ?? node) === "Array" ? "array" : unit === null ? "null" : unit,
  };
}

/** Reads arktype's issues and schemas. */
export const ARKTYPE: Vendor = { readIssue: readArkIssue, shapeOf: arkShapeOf };
