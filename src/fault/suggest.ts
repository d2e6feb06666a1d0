import { asFault } from "./create.js";
import { type Enricher, help } from "./enrich.js";
import { misuse } from "./misuse.js";
import { isString, read } from "./read.js";

/** Longer text is no mistyped name, and comparing it takes quadratic time. */
const LONGEST_WORD = 200;

/** Edits between two words. Swapping two neighbours counts as one, which plain Levenshtein distance counts as two. */
function edits(typed: string, word: string): number {
  const rows = [Array.from({ length: word.length + 1 }, (_, column) => column)];
  for (let i = 0; i < typed.length; i++) {
    const above = rows[i]!;
    const row = [i + 1];
    for (let j = 0; j < word.length; j++) {
      const swapped = typed[i] === word[j - 1] && typed[i - 1] === word[j] ? rows[i - 1]![j - 1]! + 1 : Infinity;
      row.push(Math.min(above[j + 1]! + 1, row[j]! + 1, above[j]! + (typed[i] === word[j] ? 0 : 1), swapped));
    }
    rows.push(row);
  }
  return rows[typed.length]![word.length]!;
}

function closest(typed: string, candidates: Iterable<string>): string | undefined {
  if (!typed || typed.length > LONGEST_WORD) return undefined;
  const word = typed.toLowerCase();
  let best: string | undefined;
  // Up to a third of the word may be wrong, but never all of it.
  let fewest = Math.min(Math.floor(Math.max(word.length, 3) / 3), word.length - 1) + 1;
  for (const candidate of candidates) {
    if (candidate === typed) return undefined;
    if (!isString(candidate) || Math.abs(candidate.length - word.length) >= fewest) continue;
    const count = edits(word, candidate.toLowerCase());
    if (count < fewest) [best, fewest] = [candidate, count];
  }
  return best;
}

/** A copy with the help ``did you mean `port`?`` if a candidate is close enough to what was typed. */
export const suggest: Enricher<[typed: string, candidates: Iterable<string>]> = (
  e: unknown,
  typed: string,
  candidates: Iterable<string>,
) => {
  if (!isString(typed) || isString(candidates) || !read(candidates, Symbol.iterator)) {
    misuse("a word and a list of words", 'suggest(e, "prot", ["port", "host"])');
  }
  const fault = asFault(e, suggest);
  const best = closest(typed, candidates);
  return (best === undefined ? fault : help(fault, `did you mean \`${best}\`?`)) as never;
};
