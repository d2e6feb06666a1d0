import type { Issue } from "../fault/inner.js";
import { type Path, pathOf } from "../fault/path.js";
import { type SchemaProblem, type SchemaShape, unknownKeyMessage, type Vendor } from "./vendor.js";

/** The fields of an issue in zod 4, and in zod 3 where they differ. */
interface ZodIssue extends Issue {
  readonly code?: string;
  readonly keys?: readonly string[];
  readonly values?: readonly unknown[];
  readonly options?: readonly unknown[];
  readonly issues?: readonly ZodIssue[];
  readonly errors?: readonly (readonly Issue[])[];
  readonly unionErrors?: readonly { readonly issues: readonly Issue[] }[];
}

interface ZodDefinition {
  readonly shape?: Record<string, unknown> | (() => Record<string, unknown>);
  readonly element?: unknown;
  readonly valueType?: unknown;
  readonly innerType?: unknown;
  readonly in?: unknown;
  readonly out?: unknown;
  readonly options?: readonly unknown[];
  readonly getter?: () => unknown;
}

function readZodIssue(issue: ZodIssue, prefix: Path): SchemaProblem[] {
  const { code, message } = issue;
  const path = [...prefix, ...pathOf(issue)];
  const options = issue.values ?? issue.options;
  if (code === "unrecognized_keys") {
    const isDefault = /^(Unrecognized key|Invalid input$)/.test(message);
    return issue.keys!.map((key) => ({
      message: isDefault ? unknownKeyMessage(key) : message,
      path: [...path, key],
      is: "unknown key",
    }));
  }
  if (code === "invalid_key") {
    const messages = message.startsWith("Invalid key in") ? issue.issues!.map((inner) => inner.message) : [message];
    return messages.map((each) => ({
      message: each,
      path,
      is: "bad key",
      options: issue.issues?.[0]?.values,
    }));
  }
  if (options) return [{ message, path, is: "not an option", options }];
  if (code === "invalid_union" && message === "Invalid input") {
    // In zod 3 a branch's paths are whole already.
    const branches =
      issue.errors?.map((branch) => branch.flatMap((inner) => readZodIssue(inner, path))) ??
      issue.unionErrors?.map(({ issues }) => issues.flatMap((inner) => readZodIssue(inner, [])));
    return [{ message, path, branches }];
  }
  return [{ message, path, is: code === "invalid_type" ? "wrong type" : undefined }];
}

function zodShapeOf(node: unknown): SchemaShape {
  const { _zod, _def } = node as { _zod?: { def: ZodDefinition }; _def: ZodDefinition };
  const { shape, element, valueType, innerType, in: input, out, options = [], getter } = _zod?.def ?? _def;
  return {
    fields: typeof shape === "function" ? shape() : shape,
    items: element ?? valueType,
    same: [innerType, input, out, getter?.(), ...options],
  };
}

/** Reads zod's issues and schemas. */
export const ZOD: Vendor = { readIssue: readZodIssue, shapeOf: zodShapeOf };
