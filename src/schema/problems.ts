// Turns a schema's issues into problems that point at the mistake, and say what was probably meant.

import type { Issue } from "../fault/inner.js";
import { pathOf, pathText } from "../fault/path.js";
import { gather } from "../internal/lists.js";
import { tryCall, tryGet } from "../internal/safe-read.js";
import { ARKTYPE } from "./arktype.js";
import { follow, type ValuePlace } from "./follow.js";
import { SchemaPlace } from "./shapes.js";
import type { Schema } from "./standard-schema.js";
import { Suggester, type Suggestion } from "./suggestions.js";
import { closestBranch } from "./unions.js";
import { VALIBOT } from "./valibot.js";
import type { SchemaProblem, Vendor } from "./vendor.js";
import { ZOD } from "./zod.js";

const VENDORS: Readonly<Record<string, Vendor>> = { zod: ZOD, valibot: VALIBOT, arktype: ARKTYPE };
/** For a library that we don't know, each issue is simply one problem. */
const OTHER: Vendor = { readIssue: (issue) => [{ message: issue.message, path: pathOf(issue) }], shapeOf: () => ({}) };

/** A problem, and where it is in the value that was checked. */
export interface PlacedProblem extends SchemaProblem, ValuePlace {
  readonly suggestion?: Suggestion | undefined;
  /** Whether the message is known to be the same for any input. */
  readonly isFixed: () => boolean;
}

/** Our reader for the library that made a schema. */
export function vendorOf(schema: Schema): Vendor {
  const name = tryGet(schema["~standard"], "vendor") as string;
  return Object.hasOwn(VENDORS, name) ? VENDORS[name]! : OTHER;
}

/** The part of a schema that describes the whole value. */
export function rootOf(schema: Schema): SchemaPlace {
  return new SchemaPlace(vendorOf(schema), [schema]);
}

/** The path that a key has once it is renamed. */
const renamedPath = ({ path, word }: Suggestion) => pathText([...path.slice(0, -1), word]);

/** Reports each misspelt key only once, and makes sure that no two fixes rename keys to the same name. */
function withKeysRenamedOnce(problems: readonly PlacedProblem[]): PlacedProblem[] {
  // A misspelt key makes one key unknown and another missing.
  const meant = new Set(
    gather(problems, ({ is, suggestion }) =>
      is === "unknown key" && suggestion ? renamedPath(suggestion) : undefined,
    ),
  );
  const kept = problems.filter(({ isMissing, path }) => !isMissing || !meant.has(pathText(path)));
  const taken = new Set<string>();
  return kept.map((problem) => {
    const { suggestion } = problem;
    if (suggestion?.part !== "key") return problem;
    const isTaken = taken.has(renamedPath(suggestion));
    if (suggestion.isSure) taken.add(renamedPath(suggestion));
    return isTaken ? { ...problem, suggestion: { ...suggestion, isSure: false } } : problem;
  });
}

/** Turns a schema's issues into problems. */
export function problemsOf(schema: Schema, value: unknown, issues: readonly Issue[]): PlacedProblem[] {
  const vendor = vendorOf(schema);
  const root = rootOf(schema);
  const suggester = new Suggester(root);
  const read = (issue: Issue) =>
    tryCall(() => gather(vendor.readIssue(issue, [], root), (problem) => closestBranch(problem, value, suggester))) ??
    OTHER.readIssue(issue, [], root);
  const problems = gather(Array.from(issues), read).map((problem): PlacedProblem => {
    const place = follow(value, problem.path);
    const isFixed = () => root.hasFixedMessage(problem.message, problem.path);
    return Object.assign(problem, place, { isFixed, suggestion: tryCall(() => suggester.suggest(problem, place)) });
  });
  return withKeysRenamedOnce(problems);
}
