import type { Issue } from "../fault/inner.js";
import { type Path, pathOf } from "../fault/path.js";
import { isObject, tryGet } from "../internal/safe-read.js";
import type { Allowance } from "./allowance.js";
import type { SchemaPlace } from "./shapes.js";
import type { Schema } from "./standard-schema.js";
import {
  itemsByIndex,
  readBranch,
  type SchemaProblem,
  type SchemaShape,
  unknownKeyMessage,
  type Vendor,
} from "./vendor.js";

/** The fields that we read from an issue of zod 3 or zod 4. */
interface ZodIssue extends Issue {
  readonly code?: string;
  readonly expected?: unknown;
  readonly keys?: readonly string[];
  readonly values?: readonly unknown[];
  readonly options?: readonly unknown[];
  readonly issues?: readonly ZodIssue[];
  readonly errors?: readonly (readonly Issue[])[];
  readonly unionErrors?: readonly { readonly issues: readonly Issue[] }[];
}

interface ZodDefinition {
  readonly shape?: Record<string, unknown> | (() => Record<string, unknown>);
  readonly catchall?: unknown;
  readonly unknownKeys?: string;
  readonly typeName?: string;
  readonly effect?: { readonly type: string };
  readonly element?: unknown;
  readonly valueType?: unknown;
  readonly innerType?: unknown;
  /** zod 3 keeps a list's items in `type`, and what a refinement wraps in `schema`. */
  readonly type?: unknown;
  readonly schema?: unknown;
  readonly in?: unknown;
  readonly out?: unknown;
  readonly options?: readonly unknown[];
  readonly left?: unknown;
  readonly right?: unknown;
  readonly items?: readonly unknown[];
  readonly rest?: unknown;
  readonly getter?: () => unknown;
  readonly checks?: readonly ZodNode[];
  readonly error?: () => unknown;
  readonly errorMap?: unknown;
}

/** A schema or a check. zod 4 has `_zod`, and zod 3 has the others. */
interface ZodNode {
  readonly _zod?: { readonly def: ZodDefinition };
  readonly _def: ZodDefinition;
  readonly message?: string;
}

/** Matches the function that zod 4 puts around a message that is a string. It only reads, so it is safe to call. */
const STRING_AS_FUNCTION = /^\(\) ?=> ?[\w$]+(\.error)?$/;

/** Whether the unions or records at a place leave their message to zod, which may be set to any language. */
function hasDefaultMessage({ nodes }: SchemaPlace, part: "options" | "valueType"): boolean {
  const defs = Array.from(nodes as Set<ZodNode>, (node) => node._zod?.def ?? node._def).filter((def) => def?.[part]);
  return defs.length > 0 && defs.every(({ error, errorMap }) => !error && !errorMap);
}

function readZodIssue(issue: ZodIssue, prefix: Path, root: SchemaPlace, allowance: Allowance): SchemaProblem[] {
  const { code, message } = issue;
  const path = [...prefix, ...pathOf(issue)];
  const options = code === "invalid_literal" ? [issue.expected] : (issue.values ?? issue.options);
  if (code === "unrecognized_keys") {
    const isDefault = /^(Unrecognized key|Invalid input$)/.test(message);
    const keys = issue.keys!.slice(0, allowance.problems);
    const problems = keys.map((key): SchemaProblem => ({
      message: isDefault ? unknownKeyMessage(key) : message,
      path: [...path, key],
      is: "unknown key",
    }));
    const unread = issue.keys!.length - keys.length;
    return unread > 0 ? [...problems, { message, path, unread }] : problems;
  }
  if (code === "invalid_key") {
    const isDefault =
      message.startsWith("Invalid key in") || hasDefaultMessage(root.at(path.slice(0, -1)), "valueType");
    const messages = isDefault ? issue.issues!.map((inner) => inner.message) : [message];
    return messages.map((each) => ({
      message: each,
      path,
      is: "bad key",
      options: issue.issues?.[0]?.values,
    }));
  }
  if (options) return [{ message, path, is: "not an option", options }];
  if (code === "invalid_union" && (message === "Invalid input" || hasDefaultMessage(root.at(path), "options"))) {
    const read = (issues: readonly Issue[], start: Path) =>
      readBranch(issues, start, allowance, (inner) => readZodIssue(inner, start, root, allowance));
    // In zod 3 a branch's paths already start at the root, so they get no prefix.
    const branches =
      issue.errors?.map((branch) => read(branch, path)) ?? issue.unionErrors?.map(({ issues }) => read(issues, []));
    return [{ message, path, branches, isVague: true }];
  }
  return [
    code === "invalid_type" ? { message, path, is: "wrong type", expected: String(issue.expected) } : { message, path },
  ];
}

function zodShapeOf(node: unknown): SchemaShape {
  const { _zod, _def } = node as ZodNode;
  const dropsOthers = _zod ? _zod.def.type === "object" && !_zod.def.catchall : _def.unknownKeys === "strip";
  const def = _zod?.def ?? _def;
  return {
    fields: typeof def.shape === "function" ? def.shape() : (def.shape ?? itemsByIndex(def.items)),
    dropsOthers,
    items: def.element ?? def.valueType ?? (isObject(def.type) ? def.type : (def.catchall ?? def.rest)),
    same: [def.innerType, def.schema, def.in, def.out, def.left, def.right, def.getter?.(), ...(def.options ?? [])],
    beforeTransform: def.effect?.type === "preprocess" ? [] : def.in ? [def.in] : undefined,
    type: def.typeName?.slice("Zod".length).toLowerCase() ?? def.type,
  };
}

function fixedZodMessages(node: ZodNode): unknown[] {
  const { checks = [] } = node._zod?.def ?? node._def;
  return [node, ...checks].map(({ _zod, message }) =>
    STRING_AS_FUNCTION.test(String(_zod?.def.error)) ? _zod!.def.error!() : message,
  );
}

function thrownByZod(schema: Schema, value: unknown): { cause: unknown } | undefined {
  try {
    (schema as { safeParse?(value: unknown): unknown }).safeParse?.(value);
  } catch (cause) {
    // This is how zod 3 and zod 4 refuse an async check.
    if (!/during synchronous parse/.test(String(tryGet(cause, "message")))) return { cause };
  }
  return undefined;
}

/** Reads zod's issues and schemas. */
export const ZOD: Vendor = {
  readIssue: readZodIssue,
  problemCountOf: ({ keys }: ZodIssue) => keys?.length ?? 1,
  shapeOf: zodShapeOf,
  fixedMessagesOf: fixedZodMessages,
  thrownBy: thrownByZod,
};
