import type { OnLeave } from "../fault/stack/trail.js";

/** What `yield*` reads a chain through. It hands `gen` one list, whose first item is the chain, and then ends. */
export class ChainIterator {
  readonly #handed: readonly unknown[];
  #isHanded = false;

  /** The second item of `handed` is the value, if it is known already. If not, `gen` passes it to `next`. */
  constructor(handed: readonly unknown[]) {
    this.#handed = handed;
  }

  next(value: unknown = this.#handed[1]): IteratorResult<unknown, unknown> {
    if (this.#isHanded) return { done: true, value };
    this.#isHanded = true;
    return { done: false, value: this.#handed };
  }

  /** `gen` passes a function through the generator's `return`, to learn which `yield*` a failure leaves by. */
  return(onLeave?: unknown): IteratorResult<unknown, unknown> {
    // eslint-disable-next-line @typescript-eslint/unbound-method -- marks where the trace starts
    if (typeof onLeave === "function") (onLeave as OnLeave)(this.return);
    return { done: true, value: undefined };
  }

  throw(thrown: unknown): never {
    throw thrown;
  }
}
