// Gives each problem of a schema its label and its fix.

import { type Path, pathText } from "../fault/path.js";
import { cached } from "../internal/cached.js";
import { didYouMean } from "../internal/closest-word.js";
import { gather } from "../internal/lists.js";
import { type PlacedProblem, rootOf } from "../schema/problems.js";
import type { Schema } from "../schema/standard-schema.js";
import type { SchemaProblem } from "../schema/vendor.js";
import type { TextEdit } from "../source/edits.js";
import { type Entry, type Extent, insertion, type ParsedText, type TextFormat } from "./text-format.js";

/** A problem, and where it is in the text. */
export interface TextProblem extends PlacedProblem {
  readonly extent: Extent;
  readonly label: string | undefined;
  readonly help: string | undefined;
  /** The edits that apply a sure suggestion or add missing quotes. `target` is the key or value that they change. */
  readonly fix: { readonly message: string; readonly target: Extent; readonly edits: readonly TextEdit[] } | undefined;
}

const KEY_LABELS = { "unknown key": "not in the schema", "bad key": "not allowed as a key" };

function labelFor(
  { is, path, inputPath, isMissing }: PlacedProblem,
  { key, value }: Entry,
): Pick<TextProblem, "extent" | "label"> {
  const extent = value ?? key ?? { start: 0, end: 0 };
  if (is === "unknown key" || is === "bad key") return { extent: key ?? extent, label: KEY_LABELS[is] };
  if (isMissing) return { extent, label: `missing \`${pathText(path)}\`` };
  if (key && !value) return { extent, label: "has no value" };
  return { extent, label: inputPath.length > 0 ? `at \`${pathText(inputPath)}\`` : undefined };
}

/** The fix for a number or a boolean that is written with no quotes where a string is wanted. */
function quotingFix(
  { expected, options, found }: PlacedProblem,
  { value, isBare }: Entry,
  text: string,
): TextProblem["fix"] {
  if (!value || !isBare || !["number", "boolean"].includes(typeof found)) return undefined;
  if (expected !== "string" && !options?.includes(text.slice(value.start, value.end))) return undefined;
  return {
    message: "put it in quotes to make it a string",
    target: value,
    edits: [insertion(value.start, '"'), insertion(value.end, '"')],
  };
}

/** The help for text that was read as something else. It is no fix, as `{{ name }}` may be a template that never ran. */
function quotingHelp(problem: PlacedProblem, { mayBeText }: Entry): string | undefined {
  const wantsString = ({ expected, path, branches }: SchemaProblem): boolean =>
    path.length === problem.path.length && (expected === "string" || (branches?.flat().some(wantsString) ?? false));
  return mayBeText && !problem.isMissing && wantsString(problem) ? "if it is text, put it in quotes" : undefined;
}

/** Identifies a problem by its place and its message, leaving out the path that arktype puts in the message. */
const identityOf = ({ message, path, isMissing, extent }: TextProblem) =>
  JSON.stringify([
    extent.start,
    extent.end,
    isMissing && String(path.at(-1)),
    message.slice(message.indexOf(" must be ") + 1),
  ]);

/**
 * An aliased value is checked once for each use, so this merges the repeats. A fix changes every use, so it is kept
 * only if every use that the schema reads needs it.
 */
function mergeAliasRepeats(
  problems: readonly TextProblem[],
  usesOf: NonNullable<ParsedText["usesOf"]>,
  isRead: (path: Path) => boolean,
): TextProblem[] {
  const pathsByFix = new Map<string, Set<string>>();
  const pathsWithSameFix = ({ fix }: TextProblem) => cached(pathsByFix, JSON.stringify(fix?.edits), () => new Set());
  const byIdentity = new Map<string, TextProblem>();
  for (const problem of problems) {
    pathsWithSameFix(problem).add(pathText(problem.suggestion?.path ?? problem.inputPath));
    cached(byIdentity, identityOf(problem), () => problem);
  }
  const fixable = [...byIdentity.values()].filter(({ fix }) => fix);
  const uses = usesOf(fixable.map(({ fix }) => fix!.target));
  const unsure = new Set(
    fixable.filter((problem, index) => {
      const needingFix = pathsWithSameFix(problem);
      // The schema counts as reading a key if it reads the object that holds the key.
      const isKey = problem.suggestion?.part === "key";
      return uses[index]!.some((path) => !needingFix.has(pathText(path)) && isRead(isKey ? path.slice(0, -1) : path));
    }),
  );
  return Array.from(byIdentity.values(), (problem) => (unsure.has(problem) ? { ...problem, fix: undefined } : problem));
}

/** Finds where each problem is in the text, and sorts them in that order. */
export function placeProblems(
  text: string,
  format: TextFormat,
  parsed: ParsedText,
  schema: Schema,
  problems: readonly PlacedProblem[],
): TextProblem[] {
  const paths = gather(problems, ({ inputPath, suggestion }) =>
    suggestion ? [inputPath, suggestion.path] : [inputPath],
  );
  const entries = new Map(parsed.locate(paths).map((entry, index) => [paths[index], entry]));

  function fixFor(problem: PlacedProblem): TextProblem["fix"] {
    const { suggestion, inputPath } = problem;
    if (!suggestion) return quotingFix(problem, entries.get(inputPath)!, text);
    const { [suggestion.part]: target, isComputed } = entries.get(suggestion.path)!;
    if (!target || !suggestion.isSure || isComputed?.[suggestion.part]) return undefined;
    const edit = { ...target, text: format.quote(suggestion.word, text.slice(target.start, target.end)) };
    return { message: didYouMean(suggestion.word), target, edits: [edit] };
  }

  const placed = problems
    .map((problem) => {
      const entry = entries.get(problem.inputPath)!;
      return Object.assign(problem, labelFor(problem, entry), {
        fix: fixFor(problem),
        help: quotingHelp(problem, entry),
      });
    })
    .sort((a, b) => a.extent.start - b.extent.start);
  if (!parsed.usesOf) return placed;
  const root = rootOf(schema);
  return mergeAliasRepeats(placed, parsed.usesOf, (path) => !root.drops(format.isStream ? path.slice(1) : path));
}
