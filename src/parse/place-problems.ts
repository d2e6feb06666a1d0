// Gives each problem of a schema its label and its fix.

import { type Path, pathText } from "../fault/path.js";
import type { FaultInit } from "../fault/types.js";
import { cached } from "../internal/cached.js";
import { didYouMean } from "../internal/closest-word.js";
import { gather } from "../internal/lists.js";
import { type PlacedProblem, rootOf } from "../schema/problems.js";
import type { Schema } from "../schema/standard-schema.js";
import type { TextEdit } from "../source/edits.js";
import { span } from "../source/source.js";
import type { Source } from "../source/types.js";
import { type Entry, type Extent, insertion, type ParsedText, type TextFormat } from "./text-format.js";

/** A problem, and where it is in the text. */
export interface TextProblem extends PlacedProblem {
  readonly extent: Extent;
  readonly label: string | undefined;
  /** The edits for its suggestion if that is sure, or for quotes that are missing. `target` is what they change. */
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

/** What a problem says, without the path that some validators put in the message. */
const gistOf = ({ message, path, isMissing, extent }: TextProblem) =>
  JSON.stringify([
    extent.start,
    extent.end,
    isMissing && String(path.at(-1)),
    message.slice(message.indexOf(" must be ") + 1),
  ]);

/** One problem for each place behind an alias. Its fix stays only if every use that the schema reads asks for it. */
function oncePerPlace(
  problems: readonly TextProblem[],
  usesOf: NonNullable<ParsedText["usesOf"]>,
  isRead: (path: Path) => boolean,
): TextProblem[] {
  const askers = new Map<string, Set<string>>();
  const askersOf = ({ fix }: TextProblem) => cached(askers, JSON.stringify(fix?.edits), () => new Set());
  const byGist = new Map<string, TextProblem>();
  for (const problem of problems) {
    askersOf(problem).add(pathText(problem.suggestion?.path ?? problem.inputPath));
    cached(byGist, gistOf(problem), () => problem);
  }
  const fixable = [...byGist.values()].filter(({ fix }) => fix);
  const uses = usesOf(fixable.map(({ fix }) => fix!.target));
  const unsure = new Set(
    fixable.filter((problem, index) => {
      const asking = askersOf(problem);
      // A key counts as read if the object that holds it is.
      const isKey = problem.suggestion?.part === "key";
      return uses[index]!.some((path) => !asking.has(pathText(path)) && isRead(isKey ? path.slice(0, -1) : path));
    }),
  );
  return Array.from(byGist.values(), (problem) => (unsure.has(problem) ? { ...problem, fix: undefined } : problem));
}

/** The problems with their places, in the order of the text. */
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
    const target = entries.get(suggestion.path)![suggestion.part];
    if (!target || !suggestion.isSure) return undefined;
    const edit = { ...target, text: format.quote(suggestion.word, text.slice(target.start, target.end)) };
    return { message: didYouMean(suggestion.word), target, edits: [edit] };
  }

  const placed = problems
    .map((problem) =>
      Object.assign(problem, labelFor(problem, entries.get(problem.inputPath)!), { fix: fixFor(problem) }),
    )
    .sort((a, b) => a.extent.start - b.extent.start);
  if (!parsed.usesOf) return placed;
  const root = rootOf(schema);
  return oncePerPlace(placed, parsed.usesOf, (path) => !root?.drops(format.isStream ? path.slice(1) : path));
}

/** A fix with its edits as spans of a file, as a list of fixes. */
export function fixesIn(
  file: Source,
  fix: Pick<NonNullable<TextProblem["fix"]>, "message" | "edits"> | undefined,
): FaultInit {
  if (!fix) return {};
  const edits = fix.edits.map(({ start, end, text }) => ({ span: span(file, start, end), text }));
  return { fixes: Object.freeze([{ message: fix.message, edits }]) };
}
