import { walkCauses } from "./walk.js";
import { fieldsOf } from "./foreign.js";

interface Runtime {
  readonly SuppressedError?: new (error: unknown, suppressed: unknown, message?: string) => Error;
}

/** Passes a throw on. */
export function rethrow(thrown: unknown): never {
  throw thrown;
}

/** Whether `error` is `other`, or has it among its causes. */
export function holds(error: unknown, other: unknown): boolean {
  return walkCauses(error).links.includes(other);
}

/** Throws a failure in cleanup together with the one before it, as `using` does. */
export function throwBoth(suppressed: unknown, error: unknown): never {
  if (holds(error, suppressed)) throw error;
  const { SuppressedError } = globalThis as Runtime;
  const { message } = fieldsOf(error);
  throw SuppressedError
    ? new SuppressedError(error, suppressed, message)
    : Object.assign(new Error(message), { name: "SuppressedError", error, suppressed });
}
