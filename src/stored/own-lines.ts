import type { SerializedFault } from "../fault/serialize/types.js";
import { withOwnLines } from "../source/shared-lines.js";
import type { Excerpt, Piece } from "../source/types.js";

/**
 * A serialized Fault in which every excerpt holds its own lines, and none points at `sharedLines`. `check` sees each
 * such excerpt, or undefined for one that points at a line that is not there.
 */
export function withoutSharing(
  data: SerializedFault,
  check: (excerpt: Excerpt | undefined) => void = () => {},
): SerializedFault {
  const restore = (error: SerializedFault, sharedLines: readonly Piece[]): SerializedFault => {
    const restoreExcerpt = (excerpt: Excerpt) => {
      const own = withOwnLines(excerpt, sharedLines);
      if (excerpt.shared) check(own);
      return own!;
    };
    const chain = error.chain.map((link) =>
      link.related ? { ...link, related: link.related.map((other) => restore(other, sharedLines)) } : link,
    );
    return { ...error, chain, ...(error.sources && { sources: error.sources.map(restoreExcerpt) }) };
  };
  return data.sharedLines ? restore(data, data.sharedLines) : data;
}
