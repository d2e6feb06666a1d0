import type { SerializedFix } from "../fault/serialize/types.js";
import { cached } from "../internal/cached.js";
import type { Excerpt, Point } from "../source/types.js";
import type { Block, ExcerptSpan } from "./blocks.js";

/** An edit with its place. */
export interface ExcerptEdit extends ExcerptSpan {
  readonly text: string;
}

/** A fix, ready to draw or to hand to a tool. */
export interface ExcerptFix {
  readonly message: string;
  /** The edits, grouped by file and in source order. The list is empty if any edit cannot be made. */
  readonly files: readonly (readonly ExcerptEdit[])[];
}

const comparePoints = (a: Point, b: Point) => a.line - b.line || a.character - b.character;

/** A serialized fix with its edits placed in the sources. */
export function toExcerptFix({ message, edits }: SerializedFix, sources: readonly Excerpt[] = []): ExcerptFix {
  const byFile = new Map<number, ExcerptEdit[]>();
  for (const { span, text = "" } of edits) {
    if (!span) return { message, files: [] };
    cached(byFile, span.source, () => []).push({ ...span, source: sources[span.source]!, text });
  }
  const files = [...byFile.values()].map((fileEdits) =>
    fileEdits.sort((a, b) => comparePoints(a.start, b.start) || comparePoints(a.end, b.end)),
  );
  const overlaps = files.some((fileEdits) =>
    fileEdits.some((edit, index) => index > 0 && comparePoints(fileEdits[index - 1]!.end, edit.start) > 0),
  );
  return { message, files: overlaps ? [] : files };
}

/** The advice to print in a format that draws no patch: the helps, then each fix's message unless it repeats a help. */
export function adviceOf({ helps, fixes }: Pick<Block, "helps" | "fixes">): string[] {
  return [
    ...helps,
    ...fixes.map((fix) => fix.message).filter((message) => !helps.some((help) => message.startsWith(help))),
  ];
}
