import { faultCounter } from "../fault/counter.js";
import { prepareToLeave } from "../fault/stack/trail.js";
import { rethrow, throwBoth } from "../fault/suppressed.js";
import type { AnyFault } from "../fault/types.js";
import { isList } from "../internal/safe-read.js";
import { throwUsageError, usageError } from "../internal/usage.js";
import { hasResultBrand, type UnknownResult } from "../result/guards.js";
import type { Hint } from "../result/methods.js";
import { ok, toChain } from "../result/result.js";
import type { IfAsync, IfSync, Resolved } from "../result/timing.js";
import type { AsyncResult, ErrorOf, Result, ResultLike, ValueOf, Yielded } from "../result/types.js";
import { afterWork, isPending } from "../result/waiting.js";
import { afterCleanup } from "./cleanup.js";

type AnyGenerator<Y = unknown, R = unknown> = Generator<Y, R, unknown> | AsyncGenerator<Y, R, unknown>;

/** Where a generator has stopped: at a `yield*`, or at its end. An async one gives a promise of that. */
type Stop = IteratorResult<unknown, unknown>;

/** Runs one generator to its end. */
class GeneratorDriver {
  readonly #body: AnyGenerator;
  /** How many Faults had been made when this run began. */
  readonly #faultsBefore = faultCounter().made;
  /** The first Err. It is kept while the `finally` blocks run, and wins over any Result that they give. */
  #firstErr: UnknownResult | undefined;

  constructor(body: AnyGenerator) {
    this.#body = body;
  }

  run(): AsyncResult<unknown, unknown> {
    return toChain(
      afterWork(
        () => this.#runToEnd(),
        (returned) => (this.#firstErr ? afterCleanup(this.#firstErr, returned) : toResult(returned)),
        (thrown) => (this.#firstErr ? throwBoth(this.#firstErr.error, thrown) : rethrow(thrown)),
      ),
    );
  }

  /** What the generator returns, or a promise of that. */
  #runToEnd(): unknown {
    let stop = this.#body.next();
    while (!isPending(stop) && !stop.done) stop = this.#handleYield(stop.value);
    return isPending(stop) ? this.#runAsync(stop) : stop.value;
  }

  async #runAsync(first: Promise<Stop>): Promise<unknown> {
    let stop = await first;
    while (!stop.done) stop = await this.#handleYield(stop.value);
    return stop.value;
  }

  /**
   * Resumes the generator after a `yield*`. Results and AsyncResults both yield a list with themselves as its first
   * item.
   */
  #handleYield(yielded: unknown): Stop | Promise<Stop> {
    const item = isList(yielded) ? yielded[0] : undefined;
    if (hasResultBrand(item)) return this.#resume(item);
    if (!isPending(item)) {
      return this.#body.throw(usageError("yield* before a Result", "const value = yield* result"));
    }
    return Promise.resolve(item).then(
      (result) => this.#resume(result as UnknownResult),
      (thrown: unknown) => this.#body.throw(thrown),
    );
  }

  /** Hands a `yield*` its value or, for an Err, leaves the generator through its `finally` blocks. */
  #resume(result: UnknownResult): Stop | Promise<Stop> {
    if (result.ok) return this.#body.next(result.value);
    this.#firstErr = this.#firstErr ? afterCleanup(this.#firstErr, result) : result;
    return this.#body.return(prepareToLeave(result.error, this.#faultsBefore));
  }
}

function toResult(returned: unknown): UnknownResult {
  return hasResultBrand(returned) ? returned : ok(returned);
}

type Value<R> = 0 extends 1 & R ? R : R extends ResultLike ? ValueOf<R> : Resolved<R>;
type ErrorYielded<Y> = Y extends Yielded<infer E, boolean> ? E : never;
type ErrorReturned<R> = 0 extends 1 & R ? never : ErrorOf<R>;
type IfNoFault<R> = 0 extends 1 & R ? unknown : [Extract<R, AnyFault>] extends [never] ? unknown : never;
type Sync = Yielded<unknown, false>;
type Any = Yielded<unknown, boolean>;

/**
 * Runs straight-line code in which `yield* result` gives the value, or ends the run with the Err. The generator may
 * be `async`, and may return a Result or a plain value. `finally` and `using` run on an Err. `self` is its `this`.
 * @see faultline/docs/composition.md
 * @example
 * const sum = gen(function* () {
 *   return (yield* ok(1)) + (yield* ok(2));
 * });
 * sum; // => Ok(3)
 */
export function gen<Y extends Sync, R, This = unknown>(
  body: (this: This) => Generator<Y, R & IfSync<R> & IfNoFault<R>, unknown>,
  self?: This,
): Result<Value<R>, ErrorYielded<Y> | ErrorReturned<R>>;
/**
 * Runs straight-line async code, in which `yield* result` gives the value, or ends the run with the Err. For a
 * promise of a Result, write `yield* await`.
 * @see faultline/docs/composition.md
 * @example
 * const load = async () => ok(2);
 * const sum = gen(async function* () {
 *   return (yield* okAsync(1)) + (yield* await load());
 * });
 * await sum; // => Ok(3)
 */
export function gen<Y extends Any, R, This = unknown>(
  body: (this: This) => AnyGenerator<Y, R & (IfSync<R> | IfAsync<R>) & IfNoFault<R>>,
  self?: This,
): AsyncResult<Value<R>, ErrorYielded<Y> | ErrorReturned<R>>;
/** @deprecated This body returns a Fault, which makes an Ok. Write `return err(…)`, or `ok(…)` if you mean it. */
export function gen<Y extends Sync, R, This = unknown>(
  body: (this: This) => Generator<Y, R & IfSync<R>, unknown>,
  self?: This,
): Result<Value<R>, ErrorYielded<Y> | ErrorReturned<R>>;
/** @deprecated This body returns a Fault, which makes an Ok. Write `return err(…)`, or `ok(…)` if you mean it. */
export function gen<Y extends Any, R, This = unknown>(
  body: (this: This) => AnyGenerator<Y, R & (IfSync<R> | IfAsync<R>)>,
  self?: This,
): AsyncResult<Value<R>, ErrorYielded<Y> | ErrorReturned<R>>;
/** Runs straight-line code with `yield*`, whose generator returns a value of a generic type. */
export function gen<Y extends Sync, T, This = unknown>(
  body: (this: This) => Generator<Y, T, unknown>,
  self?: This,
): Result<T, ErrorYielded<Y>>;
/** Runs straight-line async code with `yield*`, whose generator returns a value of a generic type. */
export function gen<Y extends Any, T, This = unknown>(
  body: (this: This) => AnyGenerator<Y, T>,
  self?: This,
): AsyncResult<T, ErrorYielded<Y>>;
/** Runs straight-line code with `yield*`. The compiler explains a mistake by the last overload, so this one has a hint. */
export function gen<Y, T, This = unknown>(
  body: [Extract<Y, ResultLike>] extends [never]
    ? (this: This) => AnyGenerator<Y & Any, T>
    : Hint<"write yield*, with its star">,
  self?: This,
): AsyncResult<T, unknown>;
export function gen(body: unknown, self?: unknown): AsyncResult<unknown, unknown> {
  const generator = typeof body === "function" ? (body.call(self) as AnyGenerator | undefined) : undefined;
  if (typeof generator?.next !== "function") throwUsageError("a generator function", "gen(function* () { … })");
  return new GeneratorDriver(generator).run();
}
