import { isString } from "../internal/safe-read.js";
import { hideParts } from "./mask.js";
import { isSecret, REDACTED, type Secret } from "./secret.js";

/** A shorter line of a secret, such as a lone bracket, would be found all over the output. */
const SHORTEST_SECRET_LINE = 8;

/** The texts to look for when a program may have printed a secret: all of it, trimmed, and each of its lines. */
function printedFormsOf(secret: string): string[] {
  const lines = secret.split("\n").map((line) => line.trim());
  return [secret.trim() || secret, ...lines.filter((line) => line.length >= SHORTEST_SECRET_LINE)].filter(Boolean);
}

/** If a text ends partway through a secret, gives where that secret starts. Otherwise gives the text's length. */
function startOfCutSecret(text: string, secret: string): number {
  // A cut inside a character leaves U+FFFD.
  const whole = text.replace(/\ufffd$/, "");
  for (let at = Math.max(whole.length - secret.length, 0); at < whole.length; at++) {
    if (secret.startsWith(whole.slice(at))) return at;
  }
  return text.length;
}

/** Remembers the secrets that were opened for a program, so that they can be taken out of what it prints. */
export class RevealedSecrets {
  readonly texts: Set<string> = new Set();

  /** Opens a secret and remembers what was in it. Any other value is returned as it is. */
  reveal<T>(value: T | Secret<string>): T | string {
    if (!isSecret(value)) return value;
    const revealed = value.reveal();
    if (isString(revealed)) for (const form of printedFormsOf(revealed)) this.texts.add(form);
    return revealed;
  }

  /** Replaces each secret with `[redacted]`. Set `isCut` if the text was cut short, and may end partway through one. */
  redact(text: string, isCut: boolean = false): string {
    return this.texts.size === 0 ? text : hideParts(text, this.#findIn(text, isCut), () => REDACTED);
  }

  *#findIn(text: string, isCut: boolean): Iterable<{ start: number; end: number }> {
    for (const secret of this.texts) {
      // Two matches may overlap. Yielding only the part that is new keeps the work linear.
      for (let at = text.indexOf(secret), end = 0; at >= 0; at = text.indexOf(secret, at + 1)) {
        yield { start: Math.max(at, end), end: at + secret.length };
        end = at + secret.length;
      }
      if (isCut) yield { start: startOfCutSecret(text, secret), end: text.length };
    }
  }
}
