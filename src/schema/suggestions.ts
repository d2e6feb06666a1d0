// Says what was probably meant in place of a misspelt key or option.

import type { Path } from "../fault/path.js";
import { cached } from "../internal/cached.js";
import { closestWord, Vocabulary } from "../internal/closest-word.js";
import { isString } from "../internal/safe-read.js";
import type { Place } from "./follow.js";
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

type Meant = Pick<Suggestion, "word" | "isSure">;

/** Guessing is slow, so it stops once one check has compared this many pairs of words. Sure words are still found. */
const MOST_PAIRS = 1000;
const MOST_STRAY_KEYS = 1000;

/** Makes the suggestions for one check of one value. */
export class Suggester {
  readonly #root: SchemaPlace;
  readonly #options = new Map<unknown, Vocabulary>();
  /** For each object, its keys that the schema does not declare. */
  readonly #strayKeys = new Map<object, Vocabulary>();
  readonly #otherData = new Map<object, boolean>();
  #pairs = 0;

  constructor(root: SchemaPlace) {
    this.#root = root;
  }

  /** The suggestion for a problem at its place, if there is one. */
  suggest(
    { is, path, options = [] }: SchemaProblem,
    { inputPath, found, holder, isMissing }: Place,
  ): Suggestion | undefined {
    const key = path.at(-1);
    if ((is === "unknown key" || isMissing) && this.#isOtherData(holder!, path)) return undefined;
    const declared = () => this.#root.at(path.slice(0, -1)).keys;
    const allowed = () => this.#vocabularyOf(options);
    if (is === "unknown key" || is === "bad key") {
      const meant = this.#meant(String(key), is === "unknown key" ? declared() : allowed());
      return meant && !Object.hasOwn(holder!, meant.word) ? { ...meant, path: inputPath, part: "key" } : undefined;
    }
    if (isMissing) return isString(key) ? this.#misspeltKey(key, declared(), holder!, inputPath) : undefined;
    const meant = is === "not an option" && isString(found) ? this.#meant(found, allowed()) : undefined;
    return meant && { ...meant, path: inputPath, part: "value" };
  }

  /** An object with far more keys than the schema declares is some other data, and not a misspelt one. */
  #isOtherData(holder: object, path: Path): boolean {
    const mostKeys = () => MOST_STRAY_KEYS + this.#root.at(path.slice(0, -1)).keys.words.size;
    return cached(this.#otherData, holder, () => Object.keys(holder).length > mostKeys());
  }

  /** zod gives the same list with each issue, and other validators an equal one. */
  #vocabularyOf(options: readonly unknown[]): Vocabulary {
    const byText = () => cached(this.#options, JSON.stringify(options.filter(isString)), () => new Vocabulary(options));
    return cached(this.#options, options, byText);
  }

  /** A schema that lets unknown keys pass reports only the key that is missing. */
  #misspeltKey(missing: string, declared: Vocabulary, holder: object, path: Path): Suggestion | undefined {
    if (!declared.words.has(missing)) return undefined;
    const strays = cached(
      this.#strayKeys,
      holder,
      () => new Vocabulary(Object.keys(holder).filter((key) => !declared.words.has(key))),
    );
    const typed = this.#meant(missing, strays);
    if (!typed) return undefined;
    const isSure = typed.isSure && declared.sureWordFor(typed.word) === missing;
    return { word: missing, isSure, path: [...path, typed.word], part: "key" };
  }

  #meant(typed: string, vocabulary: Vocabulary): Meant | undefined {
    const sure = vocabulary.sureWordFor(typed);
    if (sure !== undefined) return { word: sure, isSure: true };
    if (this.#pairs > MOST_PAIRS) return undefined;
    this.#pairs += vocabulary.words.size;
    const word = closestWord(typed, vocabulary.words);
    return word === undefined ? undefined : { word, isSure: false };
  }
}
