import { isString } from "./safe-read.js";

/** Longer text is no mistyped name, and comparing it takes quadratic time. */
const LONGEST_WORD = 200;

/** Edits between two words. Swapping two neighbours counts as one, which plain Levenshtein distance counts as two. */
function editDistance(typed: string, word: string): number {
  // `rows[i][j]` is the distance between the first i letters of `typed` and the first j of `word`.
  const rows = [Array.from({ length: word.length + 1 }, (_, column) => column)];
  for (let i = 0; i < typed.length; i++) {
    const above = rows[i]!;
    const row = [i + 1];
    for (let j = 0; j < word.length; j++) {
      const isSwap = typed[i] === word[j - 1] && typed[i - 1] === word[j];
      const byDeleting = above[j + 1]! + 1;
      const byInserting = row[j]! + 1;
      const byReplacing = above[j]! + (typed[i] === word[j] ? 0 : 1);
      const bySwapping = isSwap ? rows[i - 1]![j - 1]! + 1 : Infinity;
      row.push(Math.min(byDeleting, byInserting, byReplacing, bySwapping));
    }
    rows.push(row);
  }
  return rows[typed.length]![word.length]!;
}

/** The candidate that `typed` is most likely a misspelling of. Undefined if none is close, or one is exact. */
export function closestWord(typed: string, candidates: Iterable<string>): string | undefined {
  if (!typed || typed.length > LONGEST_WORD) return undefined;
  const word = typed.toLowerCase();
  let best: string | undefined;
  // Up to a third of the word may be wrong, but never all of it.
  let allowed = Math.min(Math.max(Math.floor(word.length / 3), 1), word.length - 1);
  for (const candidate of candidates) {
    if (candidate === typed) return undefined;
    if (!isString(candidate) || Math.abs(candidate.length - word.length) > allowed) continue;
    const distance = editDistance(word, candidate.toLowerCase());
    if (distance <= allowed) {
      best = candidate;
      allowed = distance - 1;
    }
  }
  return best;
}

/** The help that offers a word in place of the one that was typed. */
export function didYouMean(word: string): string {
  return `did you mean \`${word}\`?`;
}
