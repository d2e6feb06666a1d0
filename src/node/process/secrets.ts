import { isSecret, REDACTED, type Secret } from "../../fault/secret.js";
import { isError, isString } from "../../internal/safe-read.js";

/** Text for a program, which may be kept out of every Fault. */
export type ProgramText = string | Secret<string>;

/** Opens the secrets that one run is given, and takes them out of what is said of that run. */
export class Secrets {
  readonly #values = new Set<string>();

  /** The value in a secret, and any other value as it is. */
  reveal<T>(value: T | Secret<string>): T | string {
    if (!isSecret(value)) return value;
    const revealed = value.reveal();
    if (isString(revealed) && revealed) this.#values.add(revealed);
    return revealed;
  }

  /** Text with every secret blanked, as a program may print what it was given. */
  redact(text: string): string {
    const longestFirst = [...this.#values].sort((a, b) => b.length - a.length);
    return longestFirst.reduce((redacted, value) => redacted.replaceAll(value, REDACTED), text);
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
