import { closestWord, didYouMean } from "../internal/closest-word.js";
import { isString, tryGet } from "../internal/safe-read.js";
import { throwUsageError } from "../internal/usage.js";
import { ensureFault } from "./create.js";
import { type Enricher, help } from "./enrich.js";

/**
 * A copy with the help ``did you mean `port`?`` if a candidate is close enough to what was typed.
 * @example
 * suggest(fault("unknown key"), "prot", ["host", "port"]).helps; // => [ 'did you mean `port`?' ]
 */
export const suggest: Enricher<[typed: string, candidates: Iterable<string>]> = (
  e: unknown,
  typed: string,
  candidates: Iterable<string>,
) => {
  if (!isString(typed) || isString(candidates) || !tryGet(candidates, Symbol.iterator)) {
    throwUsageError("a word and a list of words", 'suggest(e, "prot", ["port", "host"])');
  }
  const original = ensureFault(e, suggest);
  const best = closestWord(typed, candidates);
  return best === undefined ? original : help(original, didYouMean(best));
};
