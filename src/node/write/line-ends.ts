/** Comparing takes quadratic time. Past this many changed lines, each line takes the end of the one at its place. */
const MOST_LINES_COMPARED = 5000;

/** The lines of a text without their ends, and those ends. */
function splitLines(text: string, lineEnd: RegExp): { lines: string[]; ends: string[] } {
  return { lines: text.split(lineEnd), ends: text.match(lineEnd) ?? [] };
}

/** Gives `text` the line ends of the `original` that it was made from. Where those are mixed, each line keeps its own. */
export async function withLineEndsOf(original: string, text: string): Promise<string> {
  const { lines: before, ends } = splitLines(original, /\r?\n/g);
  // A CR before a line's end is the writer's own line end, unless the file has such lines.
  const { lines: after } = splitLines(text, original.includes("\r\r\n") ? /\n/g : /\r?\n/g);
  if (new Set(ends).size <= 1) return after.join(ends[0] ?? "\n");

  // This is imported only now, as few files need it.
  const { diffArrays } = await import("diff");
  const allReplaced = [
    { added: false, removed: true, count: before.length },
    { added: true, removed: false, count: after.length },
  ];
  const changes = diffArrays(before, after, { maxEditLength: MOST_LINES_COMPARED }) ?? allReplaced;
  const endOf = (line: number) => ends[Math.max(0, Math.min(line, ends.length - 1))]!;
  const newEnds: string[] = [];
  let [line, replaced] = [0, 0];
  for (const { added, removed, count } of changes) {
    for (let index = 0; index < count && !removed; index++) {
      // A new line ends as the one that it replaces, or else as the one above it.
      const isLast = index === count - 1 || index >= replaced;
      newEnds.push(endOf(!added ? line + index : isLast ? line - 1 : line - replaced + index));
    }
    if (!added) line += count;
    replaced = removed ? count : 0;
  }
  return after.map((each, index) => (index < after.length - 1 ? each + newEnds[index] : each)).join("");
}
