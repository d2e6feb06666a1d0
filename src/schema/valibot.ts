import type { Issue } from "../fault/inner.js";
import { type Path, pathOf } from "../fault/path.js";
import { isPending } from "../result/waiting.js";
import { type Allowance, payForRecheck } from "./allowance.js";
import type { SchemaPlace } from "./shapes.js";
import type { Schema } from "./standard-schema.js";
import {
  guessBranches,
  itemsByIndex,
  readBranch,
  type SchemaProblem,
  type SchemaShape,
  unknownKeyMessage,
  type Vendor,
} from "./vendor.js";

interface ValibotIssue extends Issue {
  readonly kind?: string;
  readonly type?: string;
  readonly expected?: string | null;
  readonly received?: string;
  readonly input?: unknown;
  readonly path?: readonly { readonly key: PropertyKey; readonly origin?: string }[] | undefined;
  readonly issues?: readonly ValibotIssue[];
}

interface ValibotNode {
  readonly type?: string;
  readonly expects?: string;
  readonly async?: boolean;
  readonly entries?: Record<string, unknown>;
  readonly item?: unknown;
  readonly items?: readonly unknown[];
  readonly rest?: unknown;
  readonly value?: unknown;
  readonly wrapped?: unknown;
  readonly getter?: (input: unknown) => unknown;
  readonly options?: readonly unknown[];
  readonly message?: unknown;
  readonly pipe?: readonly ValibotNode[];
}

/** Reads the options out of a text such as `("a" | "b")`, as a valibot issue has them nowhere else. */
const stringsIn = (expected: string) => Array.from(expected.matchAll(/"(.*?)"(?= \||\)?$)/g), ([, option]) => option);

/** valibot mixes the issues of a union's branches in one list, so this runs each branch again to separate them. */
function issuesByBranch({ expected, input }: ValibotIssue, { nodes }: SchemaPlace): (readonly Issue[])[] | undefined {
  const unions = ([...nodes] as ValibotNode[]).filter((node) => node.type === "union" && node.expects === expected);
  if (unions.length !== 1 || unions[0]!.async) return undefined;
  return (unions[0]!.options as Schema[]).map((option) => {
    const checked = option["~standard"].validate(input);
    return isPending(checked) ? [] : (checked.issues ?? []);
  });
}

function branchesOf(union: ValibotIssue, path: Path, root: SchemaPlace, allowance: Allowance): SchemaProblem[][] {
  const read = (issue: Issue) => readValibotIssue(issue as ValibotIssue, path, root, allowance);
  const exact = payForRecheck(allowance, union.input) && issuesByBranch(union, root.at(path));
  if (exact) return exact.map((issues) => readBranch(issues, path, allowance, read));
  const problems = readBranch(union.issues!, path, allowance, (inner) => read(inner).slice(0, 1));
  return guessBranches(problems, path.length, (index) => union.issues![index]!.received === "undefined");
}

/** Whether the unions at a place leave their message to valibot, which may be set to any language. */
function hasDefaultMessage({ nodes }: SchemaPlace): boolean {
  const unions = ([...nodes] as ValibotNode[]).filter(({ type }) => type === "union");
  return unions.length > 0 && unions.every(({ message }) => message === undefined);
}

function readValibotIssue(issue: ValibotIssue, prefix: Path, root: SchemaPlace, allowance: Allowance): SchemaProblem[] {
  const { message, type = "", expected, received, issues, input: checked } = issue;
  const path = [...prefix, ...pathOf(issue)];
  const isDefault = /^Invalid (key|type): Expected/.test(message);
  const options = stringsIn(expected ?? "");
  if (issue.path?.at(-1)?.origin === "key" && received !== "undefined") {
    if (expected !== "never") return [{ message, path, is: "bad key", options }];
    return [{ message: isDefault ? unknownKeyMessage(path.at(-1)) : message, path, is: "unknown key" }];
  }
  if (/^(picklist|enum|literal|variant)$/.test(type)) return [{ message, path, checked, is: "not an option", options }];
  if (type === "union" && issues && (isDefault || hasDefaultMessage(root.at(path))))
    return [{ message, path, checked, branches: branchesOf(issue, path, root, allowance) }];
  return [
    issue.kind === "schema"
      ? { message, path, checked, is: "wrong type", expected: expected ?? undefined }
      : { message, path, checked },
  ];
}

function valibotShapeOf(node: unknown): SchemaShape {
  const { type, entries, item, items, rest, value, wrapped, getter, options = [] } = node as ValibotNode;
  return {
    fields: entries ?? itemsByIndex(items),
    type,
    dropsOthers: type === "object",
    items: item ?? value ?? rest,
    same: [wrapped, getter?.(undefined), ...options],
  };
}

function fixedValibotMessages({ message, pipe = [] }: ValibotNode): unknown[] {
  return [message, ...pipe.flatMap(fixedValibotMessages)];
}

/** Reads valibot's issues and schemas. */
export const VALIBOT: Vendor = {
  readIssue: readValibotIssue,
  shapeOf: valibotShapeOf,
  fixedMessagesOf: fixedValibotMessages,
};
