import type { SerializedFix } from "../fault/serialize/types.js";
import type { Excerpt, Point } from "../source/types.js";
import type { Block, ExcerptSpan } from "./blocks.js";

/** An edit with its place. */
export interface ExcerptEdit extends ExcerptSpan {
  readonly text: string;
}

/** A fix, ready to draw or to hand to a tool. */
export interface ExcerptFix {
  readonly message: string;
  /** The edits of each file, in order. There are none if any one of them cannot be made. */
  readonly files: readonly (readonly ExcerptEdit[])[];
}

const compare = (a: Point, b: Point) => a.line - b.line || a.character - b.character;

/** A serialized fix with its edits placed in the sources. */
export function toExcerptFix({ message, edits }: SerializedFix, sources: readonly Excerpt[] = []): ExcerptFix {
  const byFile = new Map<number, ExcerptEdit[]>();
  for (const { span, text = "" } of edits) {
    if (!span) return { message, files: [] };
    if (!byFile.has(span.source)) byFile.set(span.source, []);
    byFile.get(span.source)!.push({ ...span, source: sources[span.source]!, text });
  }
  const files = [...byFile.values()].map((own) =>
    own.sort((a, b) => compare(a.start, b.start) || compare(a.end, b.end)),
  );
  const overlaps = files.some((own) =>
    own.some((edit, index) => index > 0 && compare(own[index - 1]!.end, edit.start) > 0),
  );
  return { message, files: overlaps ? [] : files };
}

/** The helps, and the message of each fix that no help has told already, for a format that draws no patch. */
export function adviceOf({ helps, fixes }: Pick<Block, "helps" | "fixes">): string[] {
  return [
    ...helps,
    ...fixes.map((fix) => fix.message).filter((message) => !helps.some((help) => message.startsWith(help))),
  ];
}
