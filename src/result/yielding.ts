import type { Outcome } from "./outcome.js";

let isInGen = false;

/** Runs a generator's `next` for `gen`. Until it returns, `yield*` on an Ok need not suspend the generator. */
export function stepInGen<T>(next: (value: unknown) => T, generator: object, value?: unknown): T {
  const outer = isInGen;
  isInGen = true;
  try {
    return next.call(generator, value);
  } finally {
    isInGen = outer;
  }
}

interface Yielding extends Iterator<unknown> {
  readonly result: Outcome;
  isDone: boolean;
}

function next(this: Yielding): IteratorResult<unknown> {
  const { result, isDone } = this;
  this.isDone = true;
  // Jest compares iterables by what they yield, so the payload is yielded too.
  return { done: isDone, value: isDone ? result.value : [result, result.value, result.error] };
}

/** A Result's iterator: it yields once for `gen`, then returns its value. By hand, as a generator costs far more. */
export function iterate(result: Outcome): Yielding {
  return { next, result, isDone: isInGen && result.ok };
}
