import type { Issue } from "../fault/inner.js";
import { type Path, pathOf, pathText } from "../fault/path.js";
import { gather } from "../internal/lists.js";
import { type Allowance, payForBranch } from "./allowance.js";
import type { SchemaPlace } from "./shapes.js";
import type { Schema } from "./standard-schema.js";

/** What one issue of a schema means. */
export interface SchemaProblem {
  readonly message: string;
  readonly path: Path;
  /** What is wrong, where that is known. For the two kinds of key, the path ends in that key. */
  readonly is?: "unknown key" | "bad key" | "wrong type" | "not an option" | undefined;
  /** What the failed check was given, if the validator says. A transform may have changed it from the input. */
  readonly checked?: unknown;
  /** For "not an option": the values that would do. */
  readonly options?: readonly unknown[] | undefined;
  /** For "wrong type": the name of the type that would do. */
  readonly expected?: string | undefined;
  /** For a union: whether its message fails to say what was expected. */
  readonly isVague?: boolean | undefined;
  /** For a union with the validator's default message: each branch's problems, with paths from the root. */
  readonly branches?: readonly (readonly SchemaProblem[])[] | undefined;
  /** Set on a stand-in for this many problems that were not read. It is counted, and never described. */
  readonly unread?: number | undefined;
}

/** The parts of one node of a schema. */
export interface SchemaShape {
  /** The node for each key that an object declares. */
  readonly fields?: Readonly<Record<string, unknown>> | undefined;
  /** Whether the object leaves the keys that it does not declare out of its output. */
  readonly dropsOthers?: boolean | undefined;
  /** The node for a list's items, or for a record's values. */
  readonly items?: unknown;
  /** Other nodes that describe the same value, such as what `optional` wraps or the branches of a union. */
  readonly same?: readonly unknown[] | undefined;
  /** For a node with a transform: those of `same` that get the value as it was given. */
  readonly beforeTransform?: readonly unknown[] | undefined;
  /** The name of the node's type, such as `"array"`. */
  readonly type?: unknown;
}

/** Reads one validator's issues and schemas. It relies on internals, so callers treat a throw as "don't know". */
export interface Vendor {
  /** The problems that an issue stands for. Those that the allowance has no room for may be `unread`. */
  readIssue(issue: Issue, prefix: Path, root: SchemaPlace, allowance: Allowance): SchemaProblem[];
  /** For a validator that puts many problems in one issue, as zod does with unknown keys: how many this one has. */
  problemCountOf?(issue: Issue): number;
  shapeOf(node: unknown): SchemaShape;
  /** The messages that the user gave a node or its checks as plain strings, which are the same for any input. */
  fixedMessagesOf?(node: unknown): unknown[];
  /** Some validators return a promise when a check throws. This finds out what was thrown, if anything. */
  thrownBy?(schema: Schema, value: unknown): { cause: unknown } | undefined;
}

/** Reads as many of a branch's issues as the allowance has room for, and adds a stand-in for the rest. */
export function readBranch<I extends Issue>(
  issues: readonly I[],
  prefix: Path,
  allowance: Allowance,
  read: (issue: I) => SchemaProblem[],
): SchemaProblem[] {
  const count = payForBranch(allowance, issues);
  const problems = gather(issues.slice(0, count), read);
  const next = issues[count];
  if (next) problems.push({ message: next.message, path: [...prefix, ...pathOf(next)], unread: issues.length - count });
  return problems;
}

/** Our message for a key that the schema does not have. */
export function unknownKeyMessage(key: PropertyKey | undefined): string {
  return `unknown key \`${String(key)}\``;
}

/** The nodes of a tuple, as the fields of a shape. */
export function itemsByIndex(items: readonly unknown[] | undefined): SchemaShape["fields"] {
  return items && Object.fromEntries(items.entries());
}

/** Guesses the branches of a union, for a validator that doesn't say which branch each issue came from. */
export function guessBranches(
  problems: readonly SchemaProblem[],
  depth: number,
  isMissingAt: (index: number) => boolean,
): SchemaProblem[][] {
  // A field with a bad value points to the branch that the user meant. A missing key points to one they did not.
  const pointsToBranch = (problem: SchemaProblem, index: number) =>
    problem.path.length > depth &&
    !isMissingAt(index) &&
    problem.is !== "not an option" &&
    problem.is !== "unknown key";
  const clues = new Map(problems.filter(pointsToBranch).map((problem) => [pathText(problem.path), problem]));
  return clues.size > 0 ? [[...clues.values()]] : problems.map((problem) => [problem]);
}
