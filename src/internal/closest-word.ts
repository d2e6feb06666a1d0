import { cached } from "./cached.js";
import { isString } from "./safe-read.js";

/** Longer text is not a mistyped name, and comparing it takes quadratic time. */
const LONGEST_WORD = 200;
/** A shorter word is one edit away from too many others to be sure what was meant: think of `ro` and `rw`. */
const SHORTEST_SURE_WORD = 3;
/** With a letter more or less, a shorter word is too often another real one, as `cost` is to `const`. */
const SHORTEST_WITH_EXTRA_LETTER = 6;

/**
 * The number of edits between two words, or Infinity as soon as it is sure to exceed `most`. Swapping two neighbouring
 * letters counts as one edit, where plain Levenshtein distance counts two.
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

/** Whether two words are one edit apart, and long enough for that to mean something. It takes linear time. */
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

/**
 * Whether the one edit between two words is a slip of the fingers. A replaced letter, a first one, a last `s` or a
 * capital too often makes another real word: `10GB` and `10MB`, `async` and `sync`, `https` and `http`.
 */
function isTypo(a: string, b: string): boolean {
  const longer = a.length > b.length ? a : b;
  let at = 0;
  while (a[at] === b[at]) at++;
  if (a.length === b.length) return a[at + 1] !== b[at + 1] && /^\p{Ll}{2}/u.test(a.slice(at));
  const isLongWord = longer.length >= SHORTEST_WITH_EXTRA_LETTER && !/\d/.test(longer);
  // Each part of a name is a word too: think of `httpsProxy` and `try-async`.
  const isInsidePart = /\p{L}/u.test(longer.charAt(at - 1)) && /^(?!s(?!\p{Ll}))\p{Ll}/u.test(longer.slice(at));
  return isLongWord && isInsidePart;
}

const bareLetters = (word: string) => word.toLowerCase().replace(/[-_]/g, "");
const numbersIn = (word: string) => String(word.match(/^-(?=\d)|\d+/g));

/** A set of valid words, indexed so that many typed words can be checked against it quickly. */
export class Vocabulary {
  readonly words: ReadonlySet<string>;
  /** One edit cannot change both the first letter and the last, so only words that share one of them are compared. */
  readonly #byFirst = new Map<string, string[]>();
  readonly #byLast = new Map<string, string[]>();
  readonly #byLetters = new Map<string, string[]>();

  constructor(words: Iterable<unknown>) {
    this.words = new Set([...words].filter(isString));
    for (const word of this.words) {
      cached(this.#byFirst, word.charAt(0), () => []).push(word);
      cached(this.#byLast, word.slice(-1), () => []).push(word);
      cached(this.#byLetters, bareLetters(word), () => []).push(word);
    }
  }

  /**
   * The word that was surely meant. It differs by a typo, or only in case, `-` and `_`, and no other word is as near.
   * Words with different numbers never match, as `1-10` is not `11-0`.
   */
  sureWordFor(typed: string): string | undefined {
    if (this.words.has(typed)) return undefined;
    const near = [...(this.#byLetters.get(bareLetters(typed)) ?? [])];
    for (const word of this.#byFirst.get(typed.charAt(0)) ?? []) if (isOneEditAway(typed, word)) near.push(word);
    for (const word of this.#byLast.get(typed.slice(-1)) ?? []) if (isOneEditAway(typed, word)) near.push(word);
    const word = near[0];
    if (word === undefined || near.some((other) => other !== word)) return undefined;
    const isSure =
      bareLetters(word) === bareLetters(typed) ? numbersIn(word) === numbersIn(typed) : isTypo(typed, word);
    return isSure ? word : undefined;
  }
}

/** The help that offers a word in place of the one that was typed. */
export function didYouMean(word: string): string {
  return `did you mean \`${word}\`?`;
}
