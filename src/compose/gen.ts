import { misuse } from "../fault/misuse.js";
import { isLater, isOutcome } from "../result/brand.js";
import { type Outcome, success } from "../result/outcome.js";
import { follow } from "../result/steps.js";
import type { Landed, Later, Now } from "../result/timing.js";
import type { AsyncResult, ErrorOf, Item, Result, ValueOf, Yielded } from "../result/types.js";
import { stepInGen } from "../result/yielding.js";

type Body = Generator<unknown, unknown, unknown> | AsyncGenerator<unknown, unknown, unknown>;
type Step = IteratorResult<unknown>;

/** One run of a generator. `failed` is its first Err, which stands while `finally` blocks run. */
interface Run {
  readonly body: Body;
  readonly next: (value: unknown) => Step | Promise<Step>;
  failed?: Outcome;
}

/** Hands a `yield*` its value or, for an Err, leaves the generator through its `finally` blocks. */
function resume(run: Run, result: Outcome): Step | Promise<Step> {
  if (result.ok) return stepInGen(run.next, run.body, result.value);
  run.failed ??= result;
  return run.body.return(undefined);
}

function answer(run: Run, yielded: unknown): Step | Promise<Step> {
  const item: unknown = Array.isArray(yielded) ? yielded[0] : undefined;
  if (isOutcome(item)) return resume(run, item);
  if (!isLater(item))
    return run.body.throw(new TypeError("expected yield* before a Result: write const value = yield* result"));
  return Promise.resolve(item).then(
    (result) => resume(run, result as Outcome),
    (thrown: unknown) => run.body.throw(thrown),
  );
}

const toOutcome = (returned: unknown) => (isOutcome(returned) ? returned : success(returned));

async function finishLater(run: Run, first: Promise<Step>): Promise<unknown> {
  let step = await first;
  while (!step.done) step = await answer(run, step.value);
  return run.failed ?? step.value;
}

type Value<R> = 0 extends 1 & R ? R : R extends Item ? ValueOf<R> : Landed<R>;
type ErrorYielded<Y> = Y extends Yielded<infer E, boolean> ? E : never;
type ErrorReturned<R> = 0 extends 1 & R ? never : ErrorOf<R>;
type Sync = Yielded<unknown, false>;
type Any = Yielded<unknown, boolean>;

/**
 * Runs straight-line code in which `yield* result` gives the value, or ends the run with the Err. The generator may
 * be `async`, and may return a Result or a plain value. `finally` and `using` run on an Err.
 */
export function gen<Y extends Sync, R>(
  body: () => Generator<Y, R & Now<R>, unknown>,
): Result<Value<R>, ErrorYielded<Y> | ErrorReturned<R>>;
export function gen<Y extends Any, R>(
  body: () => Generator<Y, R & (Now<R> | Later<R>), unknown> | AsyncGenerator<Y, R & (Now<R> | Later<R>), unknown>,
): AsyncResult<Value<R>, ErrorYielded<Y> | ErrorReturned<R>>;
export function gen<Y extends Sync, T>(body: () => Generator<Y, T, unknown>): Result<T, ErrorYielded<Y>>;
export function gen<Y extends Any, T>(
  body: () => Generator<Y, T, unknown> | AsyncGenerator<Y, T, unknown>,
): AsyncResult<T, ErrorYielded<Y>>;
export function gen(body: () => Body): unknown {
  const started = typeof body === "function" ? body() : undefined;
  // Each generator function has an object shape of its own. `Reflect.get` skips V8's attempt to cache the lookup.
  const run = { body: started, next: Reflect.get(Object(started), "next") as unknown, failed: undefined } as Run;
  if (typeof run.next !== "function") misuse("a generator function", "gen(function* () { … })");
  let step = stepInGen(run.next, run.body);
  while ((step as Step).done === false) step = answer(run, (step as Step).value);
  if (!("done" in step)) return follow(finishLater(run, step as Promise<Step>), toOutcome);
  return run.failed ?? (isLater(step.value) ? follow(step.value, toOutcome) : toOutcome(step.value));
}
