// Turns a schema's issues into problems that point at the mistake, and say what was probably meant.

import type { Issue } from "../fault/inner.js";
import { type Path, pathOf, pathText } from "../fault/path.js";
import { cached } from "../internal/cached.js";
import { gather } from "../internal/lists.js";
import { isString, tryCall, tryGet } from "../internal/safe-read.js";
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

/** A limited check describes this many problems, or fewer if their paths together are larger than `MOST_PATHS_SIZE`. */
const MOST_PROBLEMS = 3000;
const MOST_PATHS_SIZE = 1_000_000;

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

/** The problems that are described, and how many more were only counted. */
export interface Problems {
  readonly problems: PlacedProblem[];
  readonly leftOut: number;
}

/** Roughly the bytes that a path takes. Each problem under a huge key or deep in a value repeats the way there. */
const sizeOf = (path: Path) => path.reduce<number>((sum, key) => sum + 16 + (isString(key) ? key.length : 0), 0);

/** Whether an issue can be counted unread, which saves a fifth of the time: it has no inner issues or unknown keys. */
function isPlain(issue: Issue): boolean {
  const { issues, errors, unionErrors, keys, code, expected } = issue as Issue & Record<string, unknown>;
  const isUnknownKey = code === "undeclared" || expected === "never" || expected === "removed";
  return !(issues ?? errors ?? unionErrors ?? keys) && !isUnknownKey;
}

/** Whether a problem stays a single one, whichever branch of it comes closest. */
const countsAsOne = ({ branches }: SchemaProblem): boolean =>
  !branches || branches.every((branch) => branch.length === 1 && countsAsOne(branch[0]!));

/** The path that a key has once it is renamed. */
const renamedPath = ({ path, word }: Suggestion) => pathText([...path.slice(0, -1), word]);

/** Makes sure that no two fixes rename keys to the same name. */
function withKeysRenamedOnce(problems: readonly PlacedProblem[]): PlacedProblem[] {
  const taken = new Set<string>();
  return problems.map((problem) => {
    const { suggestion } = problem;
    if (suggestion?.part !== "key") return problem;
    const isTaken = taken.has(renamedPath(suggestion));
    if (suggestion.isSure) taken.add(renamedPath(suggestion));
    return isTaken ? { ...problem, suggestion: { ...suggestion, isSure: false } } : problem;
  });
}

/** Turns a schema's issues into problems. With `isLimited`, it describes only the first ones and counts the rest. */
export function problemsOf(schema: Schema, value: unknown, issues: readonly Issue[], isLimited: boolean): Problems {
  const vendor = vendorOf(schema);
  const root = rootOf(schema);
  /** For each object, the keys that its misspelt keys should have been. */
  const meant = new Map<unknown, Set<unknown>>();
  /** A misspelt key makes one key unknown and another missing. Only the unknown one is reported. */
  const isRepeat = (path: Path, { isMissing, holder, inputPath }: ValuePlace = follow(value, path)) =>
    isMissing && inputPath.length === path.length - 1 && meant.get(holder)?.has(path.at(-1));

  /** Reads one issue at a time, so that the problems that are left out never fill the memory. */
  function collect(skipsRepeats: boolean): Problems {
    const suggester = new Suggester(root);
    const read = (issue: Issue, isCounting: boolean) =>
      tryCall(() => {
        const found = vendor.readIssue(issue, [], root);
        return isCounting && found.every(countsAsOne)
          ? found
          : gather(found, (problem) => closestBranch(problem, value, suggester));
      }) ?? OTHER.readIssue(issue, [], root);
    const problems: PlacedProblem[] = [];
    let leftOut = 0;
    let pathsSize = 0;
    for (const issue of issues) {
      if (leftOut > 0 && !skipsRepeats && isPlain(issue)) {
        leftOut++;
        continue;
      }
      for (const problem of read(issue, leftOut > 0)) {
        if (skipsRepeats && isRepeat(problem.path)) continue;
        const isLeftOut = isLimited && (problems.length === MOST_PROBLEMS || pathsSize > MOST_PATHS_SIZE);
        const mayBeMisspelt = !skipsRepeats && problem.is === "unknown key";
        if (isLeftOut) leftOut++;
        if (isLeftOut && !mayBeMisspelt) continue;
        const place = follow(value, problem.path);
        const suggestion = tryCall(() => suggester.suggest(problem, place));
        if (mayBeMisspelt && suggestion) cached(meant, place.holder, () => new Set()).add(suggestion.word);
        if (isLeftOut) continue;
        const isFixed = () => root.hasFixedMessage(problem.message, problem.path);
        problems.push(Object.assign(problem, place, { isFixed, suggestion }));
        pathsSize += sizeOf(problem.path);
      }
    }
    return { problems, leftOut };
  }

  const found = collect(false);
  // A missing key may come before its misspelling, so it takes a second reading to count without the repeats.
  const { problems, leftOut } = found.leftOut > 0 && meant.size > 0 ? collect(true) : found;
  return { problems: withKeysRenamedOnce(problems.filter((each) => !isRepeat(each.path, each))), leftOut };
}
