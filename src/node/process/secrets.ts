import { isSecret, REDACTED, type Secret } from "../../privacy/secret.js";
import { isError, isString } from "../../internal/safe-read.js";

/** Text for a program, which may be kept out of every Fault. */
export type ProgramText = string | Secret<string>;

/** A shorter line of a secret, such as a lone bracket, would be found all over the output. */
const SHORTEST_SECRET_LINE = 8;

/** How a program may print a secret: whole, without the space around it, or one line at a time. */
function formsOf(secret: string): string[] {
  const lines = secret.split("\n").map((line) => line.trim());
  return [secret.trim() || secret, ...lines.filter((line) => line.length >= SHORTEST_SECRET_LINE)].filter(Boolean);
}

/** Where the start of a secret is, at the end of a text. The text's length if there is none. */
function startOfCutSecret(text: string, secret: string): number {
  // A cut inside a character leaves U+FFFD.
  const whole = text.replace(/\ufffd$/, "");
  for (let at = Math.max(whole.length - secret.length, 0); at < whole.length; at++) {
    if (secret.startsWith(whole.slice(at))) return at;
  }
  return text.length;
}

/** Opens the secrets that one run is given, and takes them out of what is said of that run. */
export class Secrets {
  readonly #values = new Set<string>();

  /** The value in a secret, and any other value as it is. */
  reveal<T>(value: T | Secret<string>): T | string {
    if (!isSecret(value)) return value;
    const revealed = value.reveal();
    if (isString(revealed)) for (const form of formsOf(revealed)) this.#values.add(form);
    return revealed;
  }

  /**
   * Text with one marker in place of each secret, as a program may print what it was given. `isCut` says that the text
   * was cut short, so that it may end with the start of one.
   */
  redact(text: string, isCut: boolean = false): string {
    if (this.#values.size === 0) return text;
    const isSecretAt = new Uint8Array(text.length);
    for (const value of this.#values) {
      // Each search goes on from the next character, as a secret may overlap itself.
      for (let at = text.indexOf(value), end = 0; at >= 0; at = text.indexOf(value, at + 1)) {
        isSecretAt.fill(1, Math.max(at, end), (end = at + value.length));
      }
      if (isCut) isSecretAt.fill(1, startOfCutSecret(text, value));
    }
    let redacted = "";
    for (let from = 0; from >= 0;) {
      const start = isSecretAt.indexOf(1, from);
      redacted += start < 0 ? text.slice(from) : text.slice(from, start) + REDACTED;
      from = start < 0 ? start : isSecretAt.indexOf(0, start);
    }
    return redacted;
  }

  /** The error of a failed spawn, without the arguments that Node puts in its fields and its message. */
  redactError(error: unknown): unknown {
    if (this.#values.size === 0 || !isError(error)) return error;
    const { code, errno, syscall, path } = error as NodeJS.ErrnoException;
    return Object.assign(new Error(syscall ? error.message : "an argument or variable is not valid"), {
      code,
      errno,
      syscall,
      path,
    });
  }
}
