import { cached } from "./cached.js";
import { isString } from "./safe-read.js";

/** Longer text is not a mistyped name, and comparing it takes quadratic time. */
const LONGEST_WORD = 200;
/** Shorter words are one edit from too many others, as `ro` is from `rw`. */
const SHORTEST_SURE_WORD = 3;

/**
 * Edits between two words, or Infinity once there must be more than `most`. Swapping two neighbours counts as one,
 * which plain Levenshtein distance counts as two.
 */
function editDistance(typed: string, word: string, most: number): number {
  // `rows[i][j]` is the distance between the first i letters of `typed` and the first j of `word`.
  const rows: number[][] = [[]];
  for (let j = 0; j <= word.length; j++) rows[0]!.push(j);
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
    if (Math.min(...row) > most) return Infinity;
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
    const distance = editDistance(word, candidate.toLowerCase(), allowed);
    if (distance <= allowed) {
      best = candidate;
      allowed = distance - 1;
    }
  }
  return best;
}

/** Whether two words that are not too short are one edit apart. It takes linear time. */
function isOneEditAway(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || Math.max(a.length, b.length) < SHORTEST_SURE_WORD) return false;
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  let endA = a.length;
  let endB = b.length;
  while (endA > start && endB > start && a[endA - 1] === b[endB - 1]) {
    endA--;
    endB--;
  }
  const isSwap = endA === start + 2 && endB === endA && a[start] === b[start + 1] && a[start + 1] === b[start];
  return isSwap || Math.max(endA, endB) === start + 1;
}

const withoutStyle = (word: string) => word.toLowerCase().replace(/[-_]/g, "");
/** A capital O beside a digit or a point is a mistyped zero. */
const numbersIn = (word: string) => String(word.replace(/(?<=[\d.])O(?![a-z])/g, "0").match(/\d+/g));

/** The words that are right in some place, ready to be compared with many typed ones. */
export class Vocabulary {
  readonly words: ReadonlySet<string>;
  /** One edit leaves the first letter or the last as it was, so only these words need comparing. */
  readonly #byFirst = new Map<string, string[]>();
  readonly #byLast = new Map<string, string[]>();
  readonly #byLetters = new Map<string, string[]>();

  constructor(words: Iterable<unknown>) {
    this.words = new Set([...words].filter(isString));
    for (const word of this.words) {
      cached(this.#byFirst, word.charAt(0), () => []).push(word);
      cached(this.#byLast, word.slice(-1), () => []).push(word);
      cached(this.#byLetters, withoutStyle(word), () => []).push(word);
    }
  }

  /**
   * The word that was surely meant: the only one that is one edit away, or that differs only in case, `-` and `_`.
   * A word with another number in it is another word, as `eu-west-3` is beside `eu-west-1`.
   */
  sureWordFor(typed: string): string | undefined {
    if (this.words.has(typed)) return undefined;
    const near = [...(this.#byLetters.get(withoutStyle(typed)) ?? [])];
    for (const word of this.#byFirst.get(typed.charAt(0)) ?? []) if (isOneEditAway(typed, word)) near.push(word);
    for (const word of this.#byLast.get(typed.slice(-1)) ?? []) if (isOneEditAway(typed, word)) near.push(word);
    const word = near[0];
    return word !== undefined && near.every((other) => other === word) && numbersIn(word) === numbersIn(typed)
      ? word
      : undefined;
  }
}

/** The help that offers a word in place of the one that was typed. */
export function didYouMean(word: string): string {
  return `did you mean \`${word}\`?`;
}
