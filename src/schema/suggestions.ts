// Works out what the user probably meant by a misspelt key or option.

import type { Path } from "../fault/path.js";
import { cached } from "../internal/cached.js";
import { closestWord, Vocabulary } from "../internal/closest-word.js";
import { isString } from "../internal/safe-read.js";
import type { ValuePlace } from "./follow.js";
import type { SchemaPlace } from "./shapes.js";
import type { SchemaProblem } from "./vendor.js";

/** The word that was probably meant, in place of the key or the value at a path. */
export interface Suggestion {
  readonly word: string;
  readonly path: Path;
  readonly part: "key" | "value";
  /** Only a sure suggestion becomes a fix. */
  readonly isSure: boolean;
}

type Correction = Pick<Suggestion, "word" | "isSure">;

/** Guessing is slow, so a check stops guessing after this many comparisons. It still finds sure corrections. */
const MOST_PAIRS = 1000;
const MOST_STRAY_KEYS = 1000;

/** Makes the suggestions for one check of one value. */
export class Suggester {
  readonly #root: SchemaPlace;
  readonly #vocabularies = new Map<unknown, Vocabulary>();
  /** For each object, its keys that the schema does not declare. */
  readonly #strayKeys = new Map<object, Vocabulary>();
  readonly #keysOf: (holder: object) => readonly string[];
  #pairs = 0;

  constructor(root: SchemaPlace, keysOf: (holder: object) => readonly string[]) {
    this.#root = root;
    this.#keysOf = keysOf;
  }

  suggest(
    { is, path, options = [] }: SchemaProblem,
    { inputPath, found, holder, isMissing }: ValuePlace,
  ): Suggestion | undefined {
    const key = path.at(-1);
    if ((is === "unknown key" || isMissing) && this.#isUnrelatedData(holder!, path)) return undefined;
    const declared = () => this.#root.at(path.slice(0, -1)).keys;
    const allowed = () => this.#vocabularyOf(options);
    if (is === "unknown key" || is === "bad key") {
      const meant = this.#correctionOf(String(key), is === "unknown key" ? declared() : allowed());
      return meant && !Object.hasOwn(holder!, meant.word) ? { ...meant, path: inputPath, part: "key" } : undefined;
    }
    if (isMissing) return isString(key) ? this.#misspeltKey(key, declared(), holder!, inputPath) : undefined;
    const meant = is === "not an option" && isString(found) ? this.#correctionOf(found, allowed()) : undefined;
    return meant && { ...meant, path: inputPath, part: "value" };
  }

  /** An object with far more keys than the schema declares is the wrong data altogether, so we don't look for typos. */
  #isUnrelatedData(holder: object, path: Path): boolean {
    const strays = this.#keysOf(holder).length - MOST_STRAY_KEYS;
    return strays > 0 && strays > this.#root.at(path.slice(0, -1)).keys.words.size;
  }

  /** Caches by identity first, as zod reuses one list, and then by content, as other validators make a new one. */
  #vocabularyOf(options: readonly unknown[]): Vocabulary {
    return cached(this.#vocabularies, options, () => this.#vocabularyWith(options.filter(isString)));
  }

  #vocabularyWith(words: readonly string[]): Vocabulary {
    return cached(this.#vocabularies, JSON.stringify(words), () => new Vocabulary(words));
  }

  /** Looks for a misspelling of a missing key. A schema that allows unknown keys does not report the misspelt one. */
  #misspeltKey(missing: string, declared: Vocabulary, holder: object, path: Path): Suggestion | undefined {
    if (!declared.words.has(missing)) return undefined;
    // The rows of a list often have the same stray keys, and then share one Vocabulary.
    const strays = cached(this.#strayKeys, holder, () =>
      this.#vocabularyWith(this.#keysOf(holder).filter((key) => !declared.words.has(key))),
    );
    const typed = this.#correctionOf(missing, strays);
    if (!typed) return undefined;
    const isSure = typed.isSure && declared.sureWordFor(typed.word) === missing;
    return { word: missing, isSure, path: [...path, typed.word], part: "key" };
  }

  #correctionOf(typed: string, vocabulary: Vocabulary): Correction | undefined {
    const sure = vocabulary.sureWordFor(typed);
    if (sure !== undefined) return { word: sure, isSure: true };
    if (this.#pairs > MOST_PAIRS) return undefined;
    this.#pairs += vocabulary.words.size;
    const word = closestWord(typed, vocabulary.words);
    return word === undefined ? undefined : { word, isSure: false };
  }
}
