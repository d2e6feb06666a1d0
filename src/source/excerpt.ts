import { innerLines, snippetLines } from "./drawn-lines.js";
import { isEditable } from "./edits.js";
import { linesOf } from "./keys.js";
import { clamp, splitsPair } from "./offsets.js";
import { shareLines } from "./shared-lines.js";
import type {
  EditorPoint,
  EditorRange,
  Excerpt,
  ExcerptBudget,
  Lines,
  Piece,
  Point,
  Range,
  Source,
  Span,
  SpanRequest,
} from "./types.js";

/** Each line and span costs this much on top of its text, so that the budget also limits the work of drawing. */
const PIECE_COST = 40;
const SPAN_COST = 200;

interface ExcerptPlan {
  readonly index: number;
  readonly name: string;
  readonly lines: Lines;
  /** For each line to keep, the characters where a span starts or ends. */
  readonly kept: Map<number, number[]>;
}

function endsOf({ source, start, end }: Span): [Point, Point] {
  const { text } = source;
  const ends = [clamp(start, 0, text.length), clamp(end, 0, text.length)];
  const [from, to] = [Math.min(...ends), Math.max(...ends)];
  // A final newline starts no new line, so the end of the file is drawn at the end of the last line.
  const lastOffset = text.endsWith("\n") ? text.length - 1 : text.length;
  const locate = (offset: number) => linesOf(source).locate(Math.min(offset, lastOffset));
  const isOneNewline = to - from <= 2 && /^\r?\n$/.test(text.slice(from, to));
  const first = locate(from);
  if (from > lastOffset) {
    // Like rustc, report this as one column past the final newline.
    const past = { ...first, column: first.column + 1 };
    return [past, { ...past }];
  }
  if (from === to || isOneNewline) return [first, { ...first }];
  return [first, locate(splitsPair(text, to) ? to + 1 : to)];
}

/** A span's ends as an editor counts them, if that differs from its points. A deserialized span already has them. */
function editorRangeOf(span: Span & Pick<Range, "editor">, first: Point, last: Point): EditorRange | undefined {
  const lines = linesOf(span.source);
  if (span.editor || !lines.editorPoint) return span.editor;
  const at = (offset: number) => lines.editorPoint!(clamp(offset, 0, span.source.text.length));
  const start = at(Math.min(span.start, span.end));
  const end = at(Math.max(span.start, span.end));
  const follows = ({ line, character }: EditorPoint, point: Point) =>
    line === point.line - 1 && character === point.character;
  return follows(start, first) && follows(end, last) ? undefined : { start, end };
}

function keepLines({ lines, kept }: ExcerptPlan, start: Point, end: Point, primary: boolean | undefined): number {
  let cost = SPAN_COST;
  const keep = (line: number, character?: number) => {
    const around = kept.get(line) ?? [];
    const pieces = lines.pieces(line, character === undefined ? [] : [character]);
    cost += PIECE_COST + (pieces[0]?.text.length ?? 0);
    if (character !== undefined) around.push(character);
    kept.set(line, around);
  };
  keep(start.line, start.character);
  if (start.line === end.line) {
    kept.get(end.line)!.push(end.character);
    return cost;
  }
  keep(end.line, end.character);
  const inner = primary
    ? snippetLines(start.line, end.line).slice(1, -1)
    : innerLines(start.line, end.line, (line) => lines.pieces(line, [])[0]?.text);
  for (const line of inner) keep(line);
  return cost;
}

/** Keeps the lines that a patch shows: those that an edit removes, and a few between one edit and the next. */
function keepEditedLines(plan: ExcerptPlan, start: Point, end: Point, editsInFix: number): number {
  const cost = keepLines(plan, start, end, true);
  const around = editsInFix > 1 ? [start.line - 1, end.line + 1, end.line + 2] : [];
  for (const line of around) if (line > 0 && !plan.kept.has(line)) plan.kept.set(line, []);
  return cost;
}

function toExcerpt({ name, lines, kept }: ExcerptPlan): Excerpt {
  // A single line between two drawn ones is drawn too, as it takes no more room than `...`.
  const pieces: Piece[] = [];
  for (const line of [...kept.keys()].sort((a, b) => a - b)) {
    for (const piece of lines.pieces(line, kept.get(line)!)) pieces.push(piece);
    if (kept.has(line + 2) && !kept.has(line + 1)) pieces.push(...lines.pieces(line + 1, []));
  }
  return { name, lines: pieces };
}

/** Gives each label its Range, and returns the lines that drawing them needs. Labels past the budget get none. */
export function takeExcerpts(requests: readonly SpanRequest[], budget: ExcerptBudget): Excerpt[] {
  const sources = new Map<Source, ExcerptPlan>();
  const byName = new Map<string, Source>();
  // Without a primary label, formatters treat the first label as one.
  const mainTarget = requests.some(([target]) => target.primary) ? undefined : requests[0]?.[0];
  for (const [target, span, editsInFix] of requests) {
    if (budget.left <= 0 && sources.size) break;
    try {
      // A label's ends may be moved to where they can be drawn, but an edit must be exact or be left out.
      if (editsInFix && !isEditable(span)) continue;
      const locate = (offset: number) => linesOf(span.source).locate(offset);
      const [start, end] = editsInFix ? [locate(span.start), locate(span.end)] : endsOf(span);
      // The same file read twice is one file.
      const sameName = byName.get(span.source.name);
      const source = sameName?.text === span.source.text ? sameName : span.source;
      const { name } = source;
      const plan = sources.get(source) ?? { index: sources.size, name, lines: linesOf(source), kept: new Map() };
      sources.set(source, plan);
      byName.set(name, source);
      budget.left -= name.length;
      budget.left -= editsInFix
        ? keepEditedLines(plan, start, end, editsInFix)
        : keepLines(plan, start, end, target.primary || target === mainTarget);
      const editor = editorRangeOf(span, start, end);
      target.span = editor ? { source: plan.index, start, end, editor } : { source: plan.index, start, end };
    } catch {
      // Not a Span after all: the label is shown as text alone.
    }
  }
  const excerpts = [...sources.values()].map(toExcerpt);
  const all = (budget.excerpts ??= []);
  for (const excerpt of excerpts) all.push(excerpt);
  budget.shareLines = (stored) => shareLines(all, stored);
  return excerpts;
}
