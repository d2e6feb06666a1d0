// Turns a schema's issues into problems that point at the mistake, and say what was probably meant.

import type { Issue } from "../fault/inner.js";
import { pathOf, pathText } from "../fault/path.js";
import { cached } from "../internal/cached.js";
import { gather } from "../internal/lists.js";
import { tryCall, tryGet } from "../internal/safe-read.js";
import { createAllowance, hasGuessed, isSpent, payForProblem } from "./allowance.js";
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
export interface PlacedProblem extends Omit<SchemaProblem, "unread">, ValuePlace {
  readonly suggestion?: Suggestion | undefined;
  /** Whether the message is known to be the same for any input. */
  readonly isFixed: () => boolean;
  /** The keys of `holder`. */
  readonly keysBeside: () => readonly string[];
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

/** The problems that are described, and how many more were only counted. */
export interface Problems {
  readonly problems: PlacedProblem[];
  readonly leftOut: number;
  /** Whether a limit was reached. A misspelt private key may then have gone unseen. */
  readonly isPartial: boolean;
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
  const kept = problems.filter(({ isMissing, path }) => !isMissing || meant.size === 0 || !meant.has(pathText(path)));
  const taken = new Set<string>();
  return kept.map((problem) => {
    const { suggestion } = problem;
    if (suggestion?.part !== "key") return problem;
    const isTaken = taken.has(renamedPath(suggestion));
    if (suggestion.isSure) taken.add(renamedPath(suggestion));
    return isTaken ? { ...problem, suggestion: { ...suggestion, isSure: false } } : problem;
  });
}

/**
 * Turns a schema's issues into problems. With `isLimited`, it describes only the first ones, and counts the rest as the
 * validator does.
 */
export function problemsOf(schema: Schema, value: unknown, issues: readonly Issue[], isLimited: boolean): Problems {
  const vendor = vendorOf(schema);
  const root = rootOf(schema);
  // Listing the keys of a huge object takes half as long as parsing it, so it is done once.
  const keysByHolder = new Map<object, string[]>();
  const keysOf = (holder: object) => cached(keysByHolder, holder, () => tryCall(() => Object.keys(holder), []));
  const suggester = new Suggester(root, keysOf);
  const allowance = createAllowance(isLimited);

  const read = (issue: Issue) =>
    gather(vendor.readIssue(issue, [], root, allowance), (problem) => closestBranch(problem, value, suggester));

  function place(problem: SchemaProblem): PlacedProblem {
    const { message, path, is, checked, options, expected, isVague, branches } = problem;
    const valuePlace = follow(value, path);
    const { inputPath, isMissing, found, holder } = valuePlace;
    // Each field is named, as spreading objects of many shapes is several times as slow.
    return {
      message,
      path,
      is,
      checked,
      options,
      expected,
      isVague,
      branches,
      inputPath,
      isMissing,
      found,
      holder,
      suggestion: tryCall(() => suggester.suggest(problem, valuePlace)),
      isFixed: () => root.hasFixedMessage(message, path),
      keysBeside: () => (holder ? keysOf(holder) : []),
    } satisfies Record<keyof PlacedProblem, unknown>;
  }

  const renames = new Set<string>();
  /** A misspelt key may be both unknown and missing. The two become one problem, so only the first is paid for. */
  function isSecondOfPair({ suggestion }: PlacedProblem): boolean {
    if (!isLimited || suggestion?.part !== "key") return false;
    const rename = pathText([...suggestion.path, suggestion.word]);
    if (renames.delete(rename)) return true;
    renames.add(rename);
    return false;
  }

  const problems: PlacedProblem[] = [];
  let leftOut = 0;
  for (const issue of issues) {
    if (isSpent(allowance)) {
      leftOut += vendor.problemCountOf?.(issue) ?? 1;
      continue;
    }
    for (const problem of tryCall(() => read(issue)) ?? OTHER.readIssue(issue, [], root, allowance)) {
      if (problem.unread || isSpent(allowance)) {
        leftOut += problem.unread ?? 1;
        continue;
      }
      const placed = place(problem);
      problems.push(placed);
      if (!isSecondOfPair(placed)) payForProblem(allowance, problem.message, problem.path);
    }
  }
  const isPartial = leftOut > 0 || hasGuessed(allowance);
  return { problems: withKeysRenamedOnce(problems), leftOut, isPartial };
}
