import { readFileSync, statSync } from "node:fs";
import { foldCauses } from "../../fault/causes.js";
import { membersOf } from "../../fault/inner.js";
import { createBudget } from "../../fault/serialize/budget.js";
import { serialize } from "../../fault/serialize/serialize.js";
import type { SerializedFault } from "../../fault/serialize/types.js";
import { locationOf } from "../../fault/stack/locations.js";
import { isFault, stateOf } from "../../fault/state.js";
import type { Location } from "../../fault/types.js";
import { matchAt } from "../../internal/match-at.js";
import { tryCall, tryGet } from "../../internal/safe-read.js";
import { takeExcerpts } from "../../source/excerpt.js";
import { position, source, span } from "../../source/source.js";
import type { Source, Span, SpanRequest } from "../../source/types.js";
import { withoutSharing } from "../../stored/own-lines.js";
import { rebuild } from "../../stored/rebuild.js";

/** A larger file is a bundle or data, and no line of it would help. */
const LARGEST_FILE = 8 * 1024 * 1024;
/** How deep related errors are followed. Serializing goes no deeper. */
const DEEPEST_RELATED = 12;

type ReadFile = (path: string) => Source | undefined;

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

/** Gives each link of `data` that has no label one on its line of the program. `e` is the error that it came from. */
function addCodeLabels(e: unknown, data: SerializedFault, read: ReadFile, depth: number): void {
  const { links } = foldCauses(e);
  const requests: SpanRequest[] = [];
  for (const [index, link] of data.chain.filter((each) => !each.omitted).entries()) {
    const live = links[index];
    // A deserialized Fault is not followed into any file, as its sender could name any.
    if (stateOf(live)?.frames || stateOf(live)?.json) break;
    const related = depth < DEEPEST_RELATED ? (link.related ?? []) : [];
    related.forEach((other, at) =>
      addCodeLabels(tryGet(isFault(live) ? live.related : membersOf(live), at), other, read, depth + 1),
    );

    const location = link.location ?? (index === 0 ? locationOf(live) : undefined);
    const file = location && !link.labels?.length ? read(location.file) : undefined;
    const place = file && spanAt(file, location!);
    if (!place) continue;
    const label = { primary: true };
    link.labels = [label];
    requests.push([label, place]);
  }

  const earlier = data.sources ?? [];
  data.sources = [...earlier, ...takeExcerpts(requests, createBudget())];
  for (const [label] of requests) label.span &&= { ...label.span, source: earlier.length + label.span.source };
}

/** An error that prints as `e` does, with a label on the line of the program that made each link that had none. */
export function withCodeLabels(e: unknown): unknown {
  const files = new Map<string, Source | undefined>();
  const read = (path: string) => {
    if (!files.has(path))
      files.set(
        path,
        tryCall(() => readProgram(path)),
      );
    return files.get(path);
  };
  const data = withoutSharing(serialize(e));
  try {
    addCodeLabels(e, data, read, 0);
    return rebuild(data);
  } catch {
    return e;
  }
}
