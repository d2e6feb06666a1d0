import type { Issue } from "../fault/inner.js";
import { type Path, pathText } from "../fault/path.js";
import type { SchemaPlace } from "./shapes.js";
import type { Schema } from "./standard-schema.js";

/** What one issue of a schema means. */
export interface SchemaProblem {
  readonly message: string;
  readonly path: Path;
  /** What is wrong, where that is known. For the two kinds of key, the path ends in that key. */
  readonly is?: "unknown key" | "bad key" | "wrong type" | "not an option" | undefined;
  /** For "not an option": the values that would do. */
  readonly options?: readonly unknown[] | undefined;
  /** For "wrong type": the name of the type that would do. */
  readonly expected?: string | undefined;
  /** For a union: whether its message says nothing of what was expected. */
  readonly isVague?: boolean | undefined;
  /** For a union whose message the author did not write: the problems of its branches, with whole paths. */
  readonly branches?: readonly (readonly SchemaProblem[])[] | undefined;
}

/** The parts of one node of a schema. */
export interface SchemaShape {
  /** The node for each key that an object declares. */
  readonly fields?: Readonly<Record<string, unknown>> | undefined;
  /** Whether the object leaves the keys that it does not declare out of its output. */
  readonly dropsOthers?: boolean | undefined;
  /** The node for a list's items, or for a record's values. */
  readonly items?: unknown;
  /** Nodes that stand for the same value: what a wrapper holds, or a union's branches. */
  readonly same?: readonly unknown[] | undefined;
}

/** What is particular to one validator. It reads that library's own fields, so a throw is taken as not knowing. */
export interface Vendor {
  readIssue(issue: Issue, prefix: Path, root: SchemaPlace): SchemaProblem[];
  shapeOf(node: unknown): SchemaShape;
  /** For a validator that answers a check's throw with a promise: what was thrown, if anything was. */
  thrownBy?(schema: Schema, value: unknown): { cause: unknown } | undefined;
}

/** Our message for a key that the schema does not have. */
export function unknownKeyMessage(key: PropertyKey | undefined): string {
  return `unknown key \`${String(key)}\``;
}

/** Branches for a validator that lists a union's issues without saying which branch each is from. */
export function guessBranches(
  problems: readonly SchemaProblem[],
  depth: number,
  isMissing: (problem: SchemaProblem) => boolean,
): SchemaProblem[][] {
  // A value that is there and wrong shows which branch was meant, where a missing key shows one that was not.
  const isTelling = (problem: SchemaProblem) =>
    problem.path.length > depth &&
    !isMissing(problem) &&
    problem.is !== "not an option" &&
    problem.is !== "unknown key";
  const telling = new Map(problems.filter(isTelling).map((problem) => [pathText(problem.path), problem]));
  return telling.size > 0 ? [[...telling.values()]] : problems.map((problem) => [problem]);
}
