import type { diffArrays } from "diff";

/** Comparing takes quadratic time. Past this many changes, each line takes the end of the one at its place. */
const LIMIT = { maxEditLength: 5000 };

/** The lines of a text without their ends, and those ends. */
function splitLines(text: string, lineEnd: RegExp): { lines: string[]; ends: string[] } {
  return { lines: text.split(lineEnd), ends: text.match(lineEnd) ?? [] };
}

function joinLines(lines: readonly string[], ends: readonly string[]): string {
  return lines.map((line, index) => (index < lines.length - 1 ? line + ends[index] : line)).join("");
}

/** For each new line that keeps a word of the old lines, the old line that its last such word was on. */
function originsByWords(before: string[], after: string[], diff: typeof diffArrays): Map<number, number> {
  const wordsOf = (lines: string[]) =>
    lines.flatMap((text, line) => (text.match(/[\p{L}\p{N}]+/gu) ?? []).map((word) => ({ word, line })));
  const [oldWords, newWords] = [wordsOf(before), wordsOf(after)];
  const changes = diff(oldWords, newWords, { ...LIMIT, comparator: (a, b) => a.word === b.word }) ?? [];
  const origins = new Map<number, number>();
  let [oldAt, newAt] = [0, 0];
  for (const { added, removed, count } of changes) {
    for (let index = 0; index < count && !added && !removed; index++) {
      origins.set(newWords[newAt + index]!.line, oldWords[oldAt + index]!.line);
    }
    if (!added) oldAt += count;
    if (!removed) newAt += count;
  }
  return origins;
}

/** Gives `text` the line ends of the `original` that it was made from. Where those are mixed, each line keeps its own. */
export async function withLineEndsOf(original: string, text: string): Promise<string> {
  const { lines: before, ends } = splitLines(original, /\r?\n/g);
  // A CR before a line's end is the writer's own line end, unless the file has such lines.
  const { lines: after } = splitLines(text, original.includes("\r\r\n") ? /\n/g : /\r?\n/g);
  if (new Set(ends).size <= 1) return after.join(ends[0] ?? "\n");

  // This is imported only now, as few files need it.
  const { diffArrays: diff } = await import("diff");
  const allReplaced = [
    { added: false, removed: true, count: before.length },
    { added: true, removed: false, count: after.length },
  ];
  const changes = diff(before, after, LIMIT) ?? allReplaced;
  // Among equal lines, a diff may take an edit for one line added and another removed.
  const removals = changes.reduce((sum, { removed, count }) => sum + (removed ? count : 0), 0);
  if (after.length === before.length && after.filter((each, at) => each !== before[at]).length <= removals) {
    return joinLines(after, ends);
  }
  const endOf = (line: number) => ends[Math.max(0, Math.min(line, ends.length - 1))]!;
  const newEnds: string[] = [];
  let [line, replaced] = [0, 0];
  for (const { added, removed, count } of changes) {
    const [first, done] = [line - replaced, newEnds.length];
    // Where lines were edited beside others that came or went, only their words tell which is which.
    const origins = added
      ? originsByWords(before.slice(first, line), after.slice(done, done + count), diff)
      : undefined;
    for (let index = 0; index < count && !removed; index++) {
      // Any other new line ends as the one that it replaces, or else as the one above it.
      const atItsPlace = index === count - 1 || index >= replaced ? replaced - 1 : index;
      newEnds.push(endOf(origins ? first + (origins.get(index) ?? atItsPlace) : line + index));
    }
    if (!added) line += count;
    replaced = removed ? count : 0;
  }
  return joinLines(after, newEnds);
}
