// Finds the line that a syntax error comes from, by trying repairs on a small sample of the text.

import { cached } from "../../internal/cached.js";
import { lineRange } from "../../source/drawn-lines.js";
import { applyEdits } from "../../source/edits.js";
import { countWhile } from "../../source/offsets.js";
import type { SyntaxProblem } from "../text-format.js";
import { isMuchOdder, movesFor } from "./indentation.js";
import { parseDocument, type YAMLError } from "./library.js";
import { ancestorsOf, codeLines, ENTRY_START, type Line } from "./lines.js";
import { type Slip, slipsIn, unclosedSlip } from "./slips.js";

/** A sample has this many lines before and after each line of interest. */
const LINES_BEFORE = 3;
const LINES_AFTER = 10;
/** A sample may grow by this many lines, so that it does not start or end inside a string or a bracket. */
const MOST_EXTRA_LINES = 60;
/** The most characters that are parsed for one error, over all its samples. This keeps bad input cheap. */
const MOST_CHARACTERS = 100_000;
const LONGEST_LINE = 5000;
const MOST_SUSPECTS = 12;
const MOST_MOVES = 48;

/** Tries repairs on the lines around one error. */
class RepairTester {
  readonly #lines: readonly Line[];
  readonly #errorLine: number;
  readonly #errors = new Map<string, number>();
  #room = MOST_CHARACTERS;

  constructor(lines: readonly Line[], errorLine: number) {
    this.#lines = lines;
    this.#errorLine = errorLine;
  }

  /** The indexes of the lines near a suspect line and near the error, and of the lines that those are nested in. */
  sampleFor(index: number): number[] {
    const lines = this.#lines;
    const startsEntry = (at: number) =>
      ENTRY_START.test(lines[at]!.text.trimStart()) && !/[,[{\\]$/.test(lines[at - 1]?.text ?? "");
    const around = (middle: number) => {
      let first = Math.max(middle - LINES_BEFORE, 0);
      let next = Math.min(middle + LINES_AFTER, lines.length);
      while (first > Math.max(middle - MOST_EXTRA_LINES, 0) && !startsEntry(first)) first--;
      while (next < Math.min(middle + MOST_EXTRA_LINES, lines.length) && !startsEntry(next)) next++;
      return [...ancestorsOf(lines, first), ...lineRange(first, next - 1)];
    };
    return [...new Set([...around(index), ...around(this.#errorLine)])].sort((a, b) => a - b);
  }

  /** Whether a repair works: the sample fails without it, and with it either parses or fails much further down. */
  mends({ repair }: Slip): boolean {
    const lines = this.#lines;
    const index = lineIndexAt(lines, repair[0]!.start);
    const { start, text } = lines[index]!;
    const repaired = applyEdits(
      text,
      repair.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
    );
    const sample = this.sampleFor(index);
    const before = this.#firstError(sample.map((each) => lines[each]!.text));
    if (before === Infinity) return false;
    const after = this.#firstError(sample.map((each) => (each === index ? repaired : lines[each]!.text)));
    return after > Math.max(before, sample.indexOf(index), sample.indexOf(this.#errorLine)) + LINES_BEFORE;
  }

  /** The index of the line with the first error, or Infinity if there is none. */
  #firstError(lines: readonly string[]): number {
    const text = lines.join("\n");
    return cached(this.#errors, text, () => {
      this.#room -= text.length;
      if (this.#room < 0) return 0;
      const { errors } = parseDocument(text, { uniqueKeys: false, prettyErrors: false });
      const first = errors.find(({ code }) => code !== "MULTIPLE_DOCS");
      return first ? text.slice(0, first.pos[0]).split("\n").length - 1 : Infinity;
    });
  }
}

function lineIndexAt(lines: readonly Line[], offset: number): number {
  return countWhile(lines.length - 1, (index) => lines[index + 1]!.start <= offset);
}

function findIndentSlip(
  lines: readonly Line[],
  suspects: readonly number[],
  tester: RepairTester,
): SyntaxProblem | undefined {
  const near = [...new Set(suspects.flatMap((index) => tester.sampleFor(index)))].sort((a, b) => a - b);
  const moves = movesFor(lines, suspects, near).slice(0, MOST_MOVES);
  const best = moves.find((move) => tester.mends(move));
  if (!best) return undefined;
  // We offer no fix: a line between two levels could belong to either, and each choice gives a different value.
  const { problem, oddness } = best;
  const rival = moves.find((move) => move !== best && !isMuchOdder(move.oddness, oddness) && tester.mends(move));
  if (!rival) return problem;
  const { start, end, message } = rival.problem;
  return rival.index === best.index
    ? { ...problem, help: "line it up with the lines beside it" }
    : { ...problem, other: { start, end, label: `or ${message}` } };
}

function findTab(lines: readonly Line[]): SyntaxProblem | undefined {
  const line = lines.find(({ text }) => /^ *\t/.test(text));
  if (!line) return undefined;
  const start = line.start + line.indent;
  return {
    start,
    end: start + 1,
    message: "a tab as indentation",
    label: "not allowed here",
    help: "indent with spaces",
  };
}

/** The slip that led to an error of the parser, if it is one that people often make. */
export function findSlip(text: string, { pos: [start, end], message, code }: YAMLError): SyntaxProblem | undefined {
  const lines = codeLines(text);
  if (lines.length === 0) return undefined;
  const first = lineIndexAt(lines, start);
  const last = Math.min(lineIndexAt(lines, Math.max(end - 1, start)), first + MOST_SUSPECTS);
  const isShortEnough = (index: number) => (lines[index]?.text.length ?? Infinity) < LONGEST_LINE;
  const nearby = [...lineRange(first, last + 1), first - 1].filter(isShortEnough);
  const nearLines = nearby.map((index) => lines[index]!);
  const tab = findTab(nearLines);
  if (tab && code === "TAB_AS_INDENT") return tab;

  const tester = new RepairTester(lines, first);
  const unclosed = lineRange(0, first)
    .filter(isShortEnough)
    .flatMap((index) => unclosedSlip(lines[index]!) ?? []);
  const slips = [...unclosed.slice(-MOST_SUSPECTS), ...slipsIn(nearLines, text)];
  const slip = slips.find((each) => tester.mends(each));
  if (slip || tab) return slip?.problem ?? tab;

  const suspects = [...new Set([...nearby, ...ancestorsOf(lines, first - 1), ...ancestorsOf(lines, first)])];
  const isUnclosed = /^(Flow (map|sequence)|Missing closing)/.test(message);
  return (
    findIndentSlip(lines, suspects.filter(isShortEnough).slice(0, MOST_SUSPECTS), tester) ??
    (isUnclosed ? unclosed.at(-1)?.problem : undefined)
  );
}
