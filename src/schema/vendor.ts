import type { Issue } from "../fault/inner.js";
import { type Path, pathText } from "../fault/path.js";

/** What one issue of a schema means. */
export interface SchemaProblem {
  readonly message: string;
  readonly path: Path;
  /** What is wrong, where that is known. For the two kinds of key, the path ends in that key. */
  readonly is?: "unknown key" | "bad key" | "wrong type" | "not an option" | undefined;
  /** For "not an option": the values that would do. */
  readonly options?: readonly unknown[] | undefined;
  /** For a union whose message the author did not write: the problems of its branches, with whole paths. */
  readonly branches?: readonly (readonly SchemaProblem[])[] | undefined;
}

/** The parts of one node of a schema. */
export interface SchemaShape {
  /** The node for each key that an object declares. */
  readonly fields?: Readonly<Record<string, unknown>> | undefined;
  /** The node for a list's items, or for a record's values. */
  readonly items?: unknown;
  /** Nodes that stand for the same value: what a wrapper holds, or a union's branches. */
  readonly same?: readonly unknown[] | undefined;
}

/** What is particular to one validator. It reads that library's own fields, so a throw is taken as not knowing. */
export interface Vendor {
  readIssue(issue: Issue, prefix: Path): SchemaProblem[];
  shapeOf(node: unknown): SchemaShape;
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
