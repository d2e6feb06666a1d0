// Masks JSON that has no mistake in it, where there is no need to guess what is a key and where its value ends.

import { matchAt } from "../../internal/match-at.js";
import { maskScalar, stars } from "../../privacy/mask.js";
import { keyTestFor, type RedactOptions } from "../../privacy/redact-option.js";
import { maskInsideString, plainName } from "../private-values.js";
import { isBeforeColon, pastString } from "./grammar.js";

const NUMBER = /-?\d[\d.eE+-]*/y;

/** Reads valid JSON from its start, a stretch at a time. A stretch that would end inside a string takes all of it. */
export class JsonMasker {
  readonly #text: string;
  readonly #hidesAll: boolean;
  readonly #hidesKey: (key: string) => boolean;
  #at = 0;
  #depth = 0;
  /** The depth of the private key whose value we are in. */
  #privateDepth = Infinity;

  constructor(text: string, redact: RedactOptions["redact"]) {
    this.#text = text;
    this.#hidesAll = redact === true;
    this.#hidesKey = keyTestFor(redact);
  }

  /** The next stretch, with its private values masked. */
  maskTo(offset: number): string {
    const end = Math.min(offset, this.#text.length);
    let masked = "";
    let copiedTo = this.#at;
    while (this.#at < end) {
      const start = this.#at;
      const hidden = this.#maskNext();
      if (hidden === undefined) continue;
      masked += this.#text.slice(copiedTo, start) + hidden;
      copiedTo = this.#at;
    }
    return masked + this.#text.slice(copiedTo, this.#at);
  }

  /** Moves past the next stretch, far more quickly than `maskTo` does. Gives the offset where that ends. */
  skipTo(offset: number): number {
    const end = Math.min(offset, this.#text.length);
    while (this.#at < end) this.#step();
    return this.#at;
  }

  /** Moves past a string, a private number or one character, and gives its masked form if it may need one. */
  #maskNext(): string | undefined {
    const start = this.#at;
    const isPrivate = this.#hidesAll || this.#privateDepth <= this.#depth;
    const number = isPrivate && matchAt(NUMBER, this.#text, start);
    if (number) {
      this.#at += number.length;
      return stars(number);
    }
    this.#step();
    if (this.#text[start] !== '"') return undefined;
    const written = this.#text.slice(start, this.#at);
    return isPrivate && !isBeforeColon(this.#text, this.#at)
      ? maskScalar(written)
      : maskInsideString(written, this.#hidesKey);
  }

  /** Moves past a string or one character, and keeps track of whether we are under a private key. */
  #step(): void {
    const start = this.#at++;
    const character = this.#text[start];
    if (character === "{" || character === "[") this.#depth++;
    else if ((character === "}" || character === "]") && --this.#depth < this.#privateDepth)
      this.#privateDepth = Infinity;
    else if (character === '"') {
      this.#at = pastString(this.#text, start);
      if (this.#hidesAll || this.#depth > this.#privateDepth || !isBeforeColon(this.#text, this.#at)) return;
      const isPrivate = this.#hidesKey(plainName(this.#text.slice(start + 1, this.#at - 1)));
      this.#privateDepth = isPrivate ? this.#depth : Infinity;
    }
  }
}

/** Stars out the private values of valid JSON. Only a masked number can stop it from parsing. */
export function maskValidJson(text: string, redact: RedactOptions["redact"]): string {
  return new JsonMasker(text, redact).maskTo(text.length);
}
