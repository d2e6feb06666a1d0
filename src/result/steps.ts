// Runs the steps of a chain that is waiting. They link forward and run in one loop, so a sync step costs no promise,
// and a finished chain holds no earlier step.
//
//   promise ──> step ──next──> step ──next──> step
//                                └──promise──> a fork's first step, or whoever awaits it

import { type AsyncContext, captureContext } from "../internal/async-context.js";
import { throwUsageError } from "../internal/usage.js";
import { resolveWith } from "./awaiting.js";
import { hasResultBrand, isPending, type UnknownResult } from "./guards.js";

/** Makes a step's Result, or a promise of it, from what came before. */
export type Handler<Input> = (input: Input) => unknown;

/** One step. Like the two callbacks of a promise's `then`, a handler that is missing passes its input on. */
export interface PendingStep {
  onValue: Handler<never> | undefined;
  onThrow: Handler<unknown> | undefined;
  /** Where its handlers run: in the context of the code that added it. Without one, the promise before it sees to that. */
  asyncContext: AsyncContext | undefined;
  /** The step that runs straight after this one. */
  next: PendingStep | undefined;
  /** What this step gave, once it has run. */
  result: UnknownResult | undefined;
  /** A promise of that Result, made when it is first asked for, or when the step throws. */
  promise: Promise<UnknownResult> | undefined;
  /** Settles that promise. */
  resolve: ((result: unknown) => void) | undefined;
}

/** Runs `step`, and those after it, when `source` settles. */
export function runAfter(source: unknown, step: PendingStep): void {
  // A native promise needs neither the check nor `Promise.resolve`, and sparing them takes a tenth off a wait.
  const promise: Promise<unknown> = source instanceof Promise ? source : toNativePromise(source);
  void promise.then(
    (value) => runSteps(step, value, step.onValue as Handler<unknown> | undefined),
    (thrown) => runSteps(step, thrown, step.onThrow ?? rethrow),
  );
}

function toNativePromise(source: unknown): Promise<unknown> {
  return isPending(source) ? Promise.resolve(source) : throwUsageError("a Result", "ok(value), or use map or thenFn");
}

/** Passes a throw on. */
export function rethrow(thrown: unknown): never {
  throw thrown;
}

function runSteps(first: PendingStep, input: unknown, firstHandler: Handler<unknown> | undefined): void {
  let step: PendingStep | undefined = first;
  let handler = firstHandler;
  let value = input;
  while (step) {
    // A handler runs once. If it gives a promise, the step waits for that and passes its Result on.
    step.onValue = undefined;
    step.onThrow = undefined;
    try {
      if (handler)
        value = step.asyncContext ? step.asyncContext.runInAsyncScope(handler, undefined, value) : handler(value);
      step.asyncContext = undefined;
      if (!hasResultBrand(value)) return runAfter(value, step);
    } catch (thrown) {
      return fail(step, thrown);
    }
    step.result = value;
    if (step.resolve) resolveWith(value, step.resolve);
    step = takeNext(step);
    handler = step?.onValue as Handler<unknown> | undefined;
  }
}

function takeNext(step: PendingStep): PendingStep | undefined {
  const { next } = step;
  step.next = undefined;
  return next;
}

/** If nothing comes to wait for the step, its throw is an unhandled rejection. */
function fail(step: PendingStep, thrown: unknown): void {
  const rejection = Promise.reject(thrown);
  step.resolve?.(rejection);
  step.promise ??= rejection;
  step.asyncContext = undefined;
  const next = takeNext(step);
  if (next) runAfter(step.promise, next);
}

/** A promise of a step's Result. What waits on it runs in the async context of the code that does the waiting. */
export function promiseOf(step: PendingStep): Promise<UnknownResult> {
  step.promise ??= new Promise((resolve) => {
    if (step.result) resolveWith(step.result, resolve);
    else step.resolve = resolve as PendingStep["resolve"];
  });
  return step.promise;
}

/** Makes `step` run after `previous`. A chain may be cached and shared, so each step keeps its own async context. */
export function addStep(previous: PendingStep, step: PendingStep): void {
  const isOpen = previous.next === undefined && previous.result === undefined && previous.promise === undefined;
  step.asyncContext = isOpen ? captureContext() : undefined;
  if (step.asyncContext) previous.next = step;
  else runAfter(promiseOf(previous), step);
}
