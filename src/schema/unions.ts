// When a union fails, a validator only says that no branch fits. This finds the branch that the user meant.

import { pathText } from "../fault/path.js";
import { isList } from "../internal/safe-read.js";
import { follow } from "./follow.js";
import type { Suggester } from "./suggestions.js";
import type { SchemaProblem } from "./vendor.js";

/** How much each sort of problem counts against a branch. The branch with the lowest total wins. */
const WEIGHTS = { wrongTag: 10_000, missingKey: 100, misspeltKey: 10, other: 1 };

const keyOf = ({ path, is, message }: SchemaProblem) => `${pathText(path)} ${is === "not an option" ? is : message}`;
const either = (choices: readonly string[]) => [...new Set(choices)].join(" or ");
const optionText = (option: unknown) => (typeof option === "string" ? JSON.stringify(option) : String(option));

function typeOf(value: unknown): string {
  if (value === null) return "null";
  return isList(value) ? "array" : typeof value;
}

/** The problems that every branch has. If each one rejects the same tag, the problem lists all their options. */
function commonProblems([first = [], ...others]: readonly (readonly SchemaProblem[])[]): SchemaProblem[] {
  const byKey = others.map((branch) => new Map(branch.map((problem) => [keyOf(problem), problem])));
  return first.flatMap((problem) => {
    const twins = byKey.map((problems) => problems.get(keyOf(problem)));
    if (twins.includes(undefined)) return [];
    if (problem.is !== "not an option") return problem;
    const options = [problem, ...twins].flatMap((each) => each!.options ?? []);
    return { ...problem, options, message: `expected ${either(options.map(optionText))}` };
  });
}

/** The problem of the union as a whole. A vague message is extended with what the branches expected. */
function unionProblem(
  union: SchemaProblem,
  branches: readonly (readonly SchemaProblem[])[],
  value: unknown,
): SchemaProblem {
  const atTop = branches.flat().filter(({ path }) => path.length === union.path.length);
  const options = atTop.flatMap((inner) => inner.options ?? []);
  const problem: SchemaProblem = options.length > 0 ? { ...union, is: "not an option", options } : union;
  if (!union.isVague) return problem;

  const wantedBy = ([first]: readonly SchemaProblem[]) => {
    if (!first) return [];
    if (first.path.length === union.path.length) return first.options?.map(optionText) ?? first.expected ?? [];
    const key = `\`${pathText(first.path.slice(union.path.length))}\``;
    return follow(value, first.path).isMissing ? `the key ${key}` : `a valid ${key}`;
  };
  const wanted = branches.map(wantedBy);
  if (wanted.some((each) => each.length === 0))
    return { ...problem, message: either(atTop.map((inner) => inner.message)) || union.message };
  const isWrongType = atTop.length >= branches.length && atTop.every((inner) => inner.is === "wrong type");
  const received = isWrongType ? `, received ${typeOf(follow(value, union.path).found)}` : "";
  return { ...problem, message: `${union.message}: expected ${either(wanted.flat())}${received}` };
}

/** Replaces a union's problem with those of the branch that came closest. Other problems are left alone. */
export function closestBranch(problem: SchemaProblem, value: unknown, suggester: Suggester): SchemaProblem[] {
  if (!problem.branches) return [problem];
  const branches = problem.branches.map((branch) => branch.flatMap((inner) => closestBranch(inner, value, suggester)));
  const rejectsAll = ({ path, is }: SchemaProblem) =>
    path.length === problem.path.length && (is === "wrong type" || is === "not an option");
  const weightOf = (inner: SchemaProblem) => {
    if (inner.unread) return inner.unread * WEIGHTS.other;
    const place = follow(value, inner.path);
    if (place.isMissing && suggester.suggest(inner, place)) return WEIGHTS.misspeltKey;
    if (inner.is === "not an option") return WEIGHTS.wrongTag;
    return place.isMissing ? WEIGHTS.missingKey : WEIGHTS.other;
  };
  const scored = branches
    .filter((branch) => branch.length > 0 && !branch.some(rejectsAll))
    .map((branch) => ({ branch, distance: branch.reduce((sum, inner) => sum + weightOf(inner), 0) }));
  const least = Math.min(...scored.map(({ distance }) => distance));
  const closest = scored.filter(({ distance }) => distance === least).map(({ branch }) => branch);
  if (closest.length === 1) return closest[0]!;
  const common = commonProblems(closest);
  return common.length > 0 ? common : [unionProblem(problem, closest.length > 0 ? closest : branches, value)];
}
