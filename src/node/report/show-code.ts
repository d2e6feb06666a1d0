import { readFileSync, statSync } from "node:fs";
import { fieldsOf } from "../../fault/foreign.js";
import { causeOf } from "../../fault/inner.js";
import { createBudget } from "../../fault/serialize/budget.js";
import { serializeWith } from "../../fault/serialize/serialize.js";
import { locationOf } from "../../fault/stack/locations.js";
import { stateOf } from "../../fault/state.js";
import type { Location } from "../../fault/types.js";
import { cached } from "../../internal/cached.js";
import { matchAt } from "../../internal/match-at.js";
import { tryCall } from "../../internal/safe-read.js";
import { position, source, span } from "../../source/source.js";
import type { Source, Span } from "../../source/types.js";
import { rebuild } from "../../stored/rebuild.js";

/** A larger file is a bundle or data, and no line of it would help. */
const LARGEST_FILE = 8 * 1024 * 1024;

function readProgram(path: string): Source | undefined {
  const stats = statSync(path);
  return stats.isFile() && stats.size <= LARGEST_FILE ? source(readFileSync(path, "utf8"), path) : undefined;
}

/** The name at a frame's column, such as `fault` or `context`. Undefined if the file has no such line. */
function spanAt(file: Source, { line, column }: Location): Span | undefined {
  const lineStart = span(file, { line, column: 1 }).start;
  if (position(file, lineStart).line !== line) return undefined;
  const start = Math.min(lineStart + Math.max(column - 1, 0), span(file, { line, column: Infinity }).start);
  return span(file, start, start + matchAt(/(?:new )?[\p{ID_Continue}$]*/uy, file.text, start)!.length);
}

/** An error that prints as `e` does, with a label on the line of the program that made each link that had none. */
export function withCodeLabels(e: unknown): unknown {
  const files = new Map<string, Source | undefined>();
  const deserialized = new Set<unknown>();
  const labelsFor = (link: unknown, index: number) => {
    const state = stateOf(link);
    // A deserialized error is not followed into any file, as its sender could name any. Nor is anything inside it.
    if (state?.frames || state?.json || deserialized.has(link)) {
      deserialized.add(causeOf(link));
      for (const other of fieldsOf(link).related ?? []) deserialized.add(other);
      return undefined;
    }
    const location = state || index === 0 ? locationOf(link) : undefined;
    const file = location && cached(files, location.file, () => tryCall(() => readProgram(location.file)));
    const place = file && spanAt(file, location);
    return place && [{ span: place, primary: true }];
  };
  return tryCall(() => rebuild(serializeWith(e, { content: createBudget(), locations: createBudget(), labelsFor })), e);
}
