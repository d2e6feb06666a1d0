import { innerLines, snippetLines } from "./drawn-lines.js";
import { LINES } from "./keys.js";
import { clamp, splitsPair } from "./offsets.js";
import type { Excerpt, Lines, Mark, Piece, Point, Source, Span } from "./types.js";

/** What a line and a mark cost beyond their text, so that the budget also bounds the work of drawing them. */
const PIECE_COST = 40;
const MARK_COST = 200;

interface Wanted {
  readonly index: number;
  readonly name: string;
  readonly lines: Lines;
  /** For each line to keep, the characters where a span starts or ends. */
  readonly kept: Map<number, number[]>;
}

/** A Source's lines, whichever copy of the package made it. */
export function linesOf(source: Source): Lines {
  return (source as unknown as { [LINES]: Lines })[LINES];
}

function endsOf({ source, start, end }: Span): [Point, Point] {
  const { text } = source;
  const ends = [clamp(start, 0, text.length), clamp(end, 0, text.length)];
  const [from, to] = [Math.min(...ends), Math.max(...ends)];
  // Nothing follows a final newline, so the end of the file is the end of the last line.
  const lastOffset = text.endsWith("\n") ? text.length - 1 : text.length;
  const locate = (offset: number) => linesOf(source).locate(Math.min(offset, lastOffset));
  const isOneNewline = to - from <= 2 && /^\r?\n$/.test(text.slice(from, to));
  const first = locate(from);
  if (from > lastOffset) {
    // As rustc counts it: one column past that newline.
    const past = { ...first, column: first.column + 1 };
    return [past, { ...past }];
  }
  if (from === to || isOneNewline) return [first, { ...first }];
  return [first, locate(splitsPair(text, to) ? to + 1 : to)];
}

function keepLines({ lines, kept }: Wanted, start: Point, end: Point, primary: boolean | undefined): number {
  let cost = MARK_COST;
  const keep = (line: number, character?: number) => {
    const around = kept.get(line) ?? [];
    const pieces = lines.pieces(line, character === undefined ? [] : [character]);
    cost += PIECE_COST + (pieces[0]?.text.length ?? 0);
    if (character !== undefined) around.push(character);
    kept.set(line, around);
  };
  keep(start.line, start.character);
  keep(end.line, end.character);
  if (start.line === end.line) return cost;
  const inner = primary
    ? snippetLines(start.line, end.line).slice(1, -1)
    : innerLines(start.line, end.line, (line) => lines.pieces(line, [])[0]?.text);
  for (const line of inner) keep(line);
  return cost;
}

function toExcerpt({ name, lines, kept }: Wanted): Excerpt {
  // A single line between two drawn ones is drawn too, as it takes no more room than `...`.
  const pieces: Piece[] = [];
  for (const line of [...kept.keys()].sort((a, b) => a - b)) {
    for (const piece of lines.pieces(line, kept.get(line)!)) pieces.push(piece);
    if (kept.has(line + 2) && !kept.has(line + 1)) pieces.push(...lines.pieces(line + 1, []));
  }
  return { name, lines: pieces };
}

/** Gives each mark its Range, and returns the lines that drawing them needs. Marks past the budget get none. */
export function takeExcerpts(marks: readonly Mark[], budget: { left: number }): Excerpt[] {
  const sources = new Map<Source, Wanted>();
  const byName = new Map<string, Source>();
  // Without a primary label, formatters treat the first label as one.
  const lead = marks.some(([target]) => target.primary) ? undefined : marks[0]?.[0];
  for (const [target, span] of marks) {
    if (budget.left <= 0 && sources.size) break;
    try {
      const [start, end] = endsOf(span);
      // The same file read twice is one file.
      const twin = byName.get(span.source.name);
      const source = twin?.text === span.source.text ? twin : span.source;
      const { name } = source;
      const wanted = sources.get(source) ?? { index: sources.size, name, lines: linesOf(source), kept: new Map() };
      sources.set(source, wanted);
      byName.set(name, source);
      budget.left -= name.length + keepLines(wanted, start, end, target.primary || target === lead);
      target.span = { source: wanted.index, start, end };
    } catch {
      // Not a Span after all: the label is shown as text alone.
    }
  }
  return [...sources.values()].map(toExcerpt);
}
