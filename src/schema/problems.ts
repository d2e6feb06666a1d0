// Turns a schema's issues into problems that point at the mistake, and say what was probably meant.

import type { Issue } from "../fault/inner.js";
import { type Path, pathOf, pathText } from "../fault/path.js";
import { closestWord } from "../internal/closest-word.js";
import { gather } from "../internal/lists.js";
import { isList, isObject, isString, tryCall, tryGet } from "../internal/safe-read.js";
import { ARKTYPE } from "./arktype.js";
import type { Schema } from "./standard-schema.js";
import { VALIBOT } from "./valibot.js";
import type { SchemaProblem, SchemaShape, Vendor } from "./vendor.js";
import { ZOD } from "./zod.js";

const VENDORS: Readonly<Record<string, Vendor>> = { zod: ZOD, valibot: VALIBOT, arktype: ARKTYPE };

/** A schema that makes itself anew at each level has no end of nodes. */
const MOST_NODES = 1000;

/** A problem, and where it is in the value that was checked. */
export interface PlacedProblem extends SchemaProblem {
  /** The keys of `path` that the value has. A schema that reshapes its input reports paths that it has not. */
  readonly inputPath: Path;
  /** Whether the path goes on to a key that is not there. */
  readonly isMissing: boolean;
  readonly suggestion?: Suggestion | undefined;
}

/** The word that was probably meant, in place of the key or the value at a path. */
export interface Suggestion {
  readonly word: string;
  readonly path: Path;
  readonly part: "key" | "value";
}

function follow(value: unknown, path: Path): Pick<PlacedProblem, "inputPath" | "isMissing"> & { found: unknown } {
  const inputPath: PropertyKey[] = [];
  let found = value;
  for (const key of path) {
    const holder = found;
    if (isObject(holder) && tryCall(() => Object.hasOwn(holder, key))) {
      inputPath.push(key);
      found = tryGet(holder, key);
    } else if (key !== 0 || isList(holder)) {
      // An index 0 on something that is no list was passed over: the schema wrapped it in one.
      return { inputPath, found, isMissing: isObject(holder) };
    }
  }
  return { inputPath, found, isMissing: false };
}

/** A union's problem as that of the branch that came closest, if one did. */
function closestBranch(problem: SchemaProblem, value: unknown): SchemaProblem[] {
  const branches = problem.branches?.map((branch) => branch.flatMap((inner) => closestBranch(inner, value))) ?? [];
  const isAtTop = ({ path }: SchemaProblem) => path.length === problem.path.length;
  const rejectsAll = (inner: SchemaProblem) =>
    isAtTop(inner) && (inner.is === "wrong type" || inner.is === "not an option");
  // A wrong tag says that a branch was not meant, a missing key hints at it, and any other problem says little.
  const weightOf = (inner: SchemaProblem) =>
    inner.is === "not an option" ? 10_000 : follow(value, inner.path).isMissing ? 100 : 1;
  const [best, next] = branches
    .filter((branch) => branch.length > 0 && !branch.some(rejectsAll))
    .map((branch) => ({ branch, distance: branch.reduce((sum, inner) => sum + weightOf(inner), 0) }))
    .sort((a, b) => a.distance - b.distance);
  if (best && best.distance !== next?.distance) return best.branch;
  const options = branches
    .flat()
    .filter(isAtTop)
    .flatMap((inner) => inner.options ?? []);
  return [options.length > 0 ? { ...problem, is: "not an option", options } : problem];
}

/** The keys that a schema declares for the object at a path. */
function keysAt(vendor: Vendor, schema: Schema, path: Path): string[] {
  const shapesOf = (nodes: readonly unknown[]) => {
    const queue = new Set(nodes.filter(Boolean));
    const shapes: SchemaShape[] = [];
    for (const node of queue) {
      const shape = tryCall(() => vendor.shapeOf(node), {} as SchemaShape);
      shapes.push(shape);
      for (const other of shape.same ?? []) if (other && queue.size < MOST_NODES) queue.add(other);
    }
    return shapes;
  };
  const shapes = path.reduce(
    (above, key) => shapesOf(above.map(({ fields, items }) => tryGet(fields, key) ?? items)),
    shapesOf([schema]),
  );
  return shapes.flatMap(({ fields }) => Object.keys(fields ?? {}));
}

function suggestionFor(
  problem: SchemaProblem,
  value: unknown,
  declaredKeys: (path: Path) => string[],
): Suggestion | undefined {
  const { is, path, options = [] } = problem;
  const { inputPath, found, isMissing } = follow(value, path);
  const [key, parentPath] = [String(path.at(-1)), path.slice(0, -1)];
  const keysThere = () => Object.keys(follow(value, parentPath).found as object);
  if (is === "unknown key" || is === "bad key") {
    const holder = follow(value, parentPath).found as object;
    const wanted = is === "unknown key" ? declaredKeys(parentPath) : options.filter(isString);
    const word = closestWord(
      key,
      wanted.filter((each) => !Object.hasOwn(holder, each)),
    );
    return word ? { word, path: inputPath, part: "key" } : undefined;
  }
  if (isMissing && isString(path.at(-1))) {
    // A schema that lets unknown keys pass reports only the key that is missing.
    const declared = declaredKeys(parentPath);
    const typed = declared.includes(key)
      ? closestWord(
          key,
          keysThere().filter((each) => !declared.includes(each)),
        )
      : undefined;
    return typed ? { word: key, path: [...inputPath, typed], part: "key" } : undefined;
  }
  const word = is === "not an option" && isString(found) ? closestWord(found, options.filter(isString)) : undefined;
  return word ? { word, path: inputPath, part: "value" } : undefined;
}

/** The problems that a schema found in a value. Any validator but those known here gives one for each issue. */
export function problemsOf(schema: Schema, value: unknown, issues: readonly Issue[]): PlacedProblem[] {
  const name = tryGet(schema["~standard"], "vendor") as string;
  const vendor = Object.hasOwn(VENDORS, name) ? VENDORS[name] : undefined;
  const read = (issue: Issue): SchemaProblem[] =>
    (vendor && tryCall(() => vendor.readIssue(issue, []).flatMap((problem) => closestBranch(problem, value)))) ?? [
      { message: issue.message, path: pathOf(issue) },
    ];

  // Only one key of an object may be renamed to a given name, or a value would be lost.
  const renamed = new Set<string>();
  const unlessTaken = (suggestion: Suggestion | undefined) => {
    if (suggestion?.part !== "key") return suggestion;
    const target = pathText([...suggestion.path.slice(0, -1), suggestion.word]);
    if (renamed.has(target)) return undefined;
    renamed.add(target);
    return suggestion;
  };

  const problems = Array.from(issues)
    .flatMap(read)
    .map((problem): PlacedProblem => {
      const { inputPath, isMissing } = follow(value, problem.path);
      const suggestion = vendor && tryCall(() => suggestionFor(problem, value, (path) => keysAt(vendor, schema, path)));
      return { ...problem, inputPath, isMissing, suggestion };
    });
  // A misspelt key is one mistake, though it makes one key unknown and another missing.
  const meantKeys = new Set(
    gather(problems, ({ is, path, suggestion }) =>
      is === "unknown key" && suggestion ? pathText([...path.slice(0, -1), suggestion.word]) : undefined,
    ),
  );
  return problems
    .filter(({ isMissing, path }) => !isMissing || !meantKeys.has(pathText(path)))
    .map((problem) => ({ ...problem, suggestion: unlessTaken(problem.suggestion) }));
}
