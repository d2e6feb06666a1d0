import { walkCauses } from "../fault/walk.js";
import { withAwaiters } from "../fault/stack/awaiters.js";
import { rethrow, throwBoth } from "../fault/suppressed.js";
import type { Fault } from "../fault/types.js";
import { tryGet } from "../internal/safe-read.js";
import { waitFor } from "../result/async-result.js";
import type { UnknownResult } from "../result/guards.js";
import { err, ok } from "../result/result.js";
import type { AsyncResult, Err, Result } from "../result/types.js";
import { isPending } from "../result/waiting.js";
import type { AbortWatcher } from "./abort.js";
import { expectResult, NEVER } from "./items.js";

/** The work for one item. */
export type Task = (item: unknown, index: number, signal: AbortSignal) => unknown;

/** Where the items come from. */
export type ItemSource = Iterator<unknown> | AsyncIterator<unknown>;

/** What to do when a call of the user's code has ended. `onEnd` comes first. */
interface Callbacks<T> {
  readonly onEnd: (threw: boolean) => void;
  readonly onValue?: (value: T) => void;
}

/**
 * One call of `each`. It stays synchronous for as long as the source and the tasks do. Whenever a read or a task
 * ends, `#advance` looks at the state and starts whatever can start.
 *
 *     "ready" ──read──> "reading" ──an item──> "ready", and a task starts
 *        │                  └──the end, or a throw──> "closed"
 *        └──an Err, a throw or an abort──> "closing" ──> "closed"
 */
export class TaskPool {
  readonly #source: ItemSource;
  readonly #task: Task;
  readonly #concurrency: number;

  #sourceState: "ready" | "reading" | "closing" | "closed" = "ready";
  readonly #values: unknown[] = [];
  /** Each running task has its own controller, so that a task that has finished is never aborted. */
  readonly #running = new Set<AbortController>();
  /** The reasons that tasks were aborted with. */
  readonly #abortReasons = new Set<unknown>();
  /** The first Err from a task, or the Err for an abort if that came first. */
  #firstErr: Err<unknown> | undefined;
  /** The first throw. It is a bug, so it outranks an Err. */
  #firstThrow: { readonly thrown: unknown } | undefined;
  #resolveDone!: () => void;
  readonly #done = new Promise<void>((resolve) => (this.#resolveDone = resolve));

  constructor(source: ItemSource, task: Task, concurrency: number) {
    this.#source = source;
    this.#task = task;
    this.#concurrency = concurrency;
  }

  /** Runs to the end, and gives the values in order. */
  run(watcher: AbortWatcher): AsyncResult<unknown[], unknown> {
    let abortedBy: Fault | undefined;
    const stopListening = watcher.listen((aborted) => {
      abortedBy = aborted;
      this.#firstErr ??= err(aborted);
      this.#abortTasks(aborted.cause);
      // Advance a tick later, because the abort may have come from inside a task that is still running. This uses a
      // promise, as fake timers would hold back `queueMicrotask`.
      void Promise.resolve().then(() => this.#advance());
    });
    const finish = (): Result<unknown[], unknown> => {
      stopListening();
      if (abortedBy) withAwaiters(abortedBy);
      if (!this.#firstThrow) return this.#firstErr ?? ok(this.#values);
      const { thrown } = this.#firstThrow;
      const error = this.#firstErr?.error;
      return this.#firstErr && error !== abortedBy ? throwBoth(error, thrown) : rethrow(thrown);
    };
    this.#advance();
    if (this.#isDone()) return finish();
    return waitFor(this.#done, finish);
  }

  #isStopped(): boolean {
    return this.#firstErr !== undefined || this.#firstThrow !== undefined;
  }

  #isDone(): boolean {
    return this.#sourceState === "closed" && this.#running.size === 0;
  }

  #advance(): void {
    while (!this.#isStopped() && this.#sourceState === "ready" && this.#running.size < this.#concurrency) {
      this.#readItem();
    }
    const isSourceOpen = this.#sourceState === "ready" || this.#sourceState === "reading";
    if (this.#isStopped() && isSourceOpen) this.#closeSource();
    if (this.#isDone()) this.#resolveDone();
  }

  #readItem(): void {
    this.#sourceState = "reading";
    this.#call<IteratorResult<unknown>>(() => this.#source.next(), {
      onEnd: (threw) => {
        if (this.#sourceState === "reading") this.#sourceState = threw ? "closed" : "ready";
      },
      onValue: (item) => {
        if (item.done) this.#sourceState = "closed";
        else if (!this.#isStopped()) this.#startTask(item.value);
      },
    });
  }

  #startTask(item: unknown): void {
    const index = this.#values.length;
    this.#values.push(undefined);
    const controller = new AbortController();
    this.#running.add(controller);
    this.#call(() => this.#task(item, index, controller.signal), {
      onEnd: () => this.#running.delete(controller),
      onValue: (returned) => this.#recordResult(index, expectResult(returned)),
    });
  }

  #closeSource(): void {
    // A source cannot close during a read, and that read may never end. So in that case we do not wait for it to close.
    this.#sourceState = this.#sourceState === "reading" ? "closed" : "closing";
    this.#call(() => this.#source.return?.(), {
      onEnd: () => {
        this.#sourceState = "closed";
      },
    });
  }

  /** Calls the user's code, and then the callbacks: at once if it is sync, else when its promise settles. */
  #call<T>(work: () => T | PromiseLike<T>, { onEnd, onValue }: Callbacks<T>): void {
    const fail = (thrown: unknown) => {
      onEnd(true);
      this.#recordThrow(thrown);
    };
    const succeed = (value: T) => {
      onEnd(false);
      try {
        onValue?.(value);
      } catch (thrown) {
        this.#recordThrow(thrown);
      }
    };
    const thenAdvance =
      <V>(callback: (value: V) => void) =>
      (value: V) => {
        callback(value);
        this.#advance();
        return NEVER;
      };
    try {
      const returned = work();
      if (!isPending(returned)) return succeed(returned);
      // The last `then` never runs. It is there for V8, which follows it to the functions that await the pool.
      void Promise.resolve(returned).then(thenAdvance(succeed), thenAdvance(fail)).then(this.#resolveDone);
    } catch (thrown) {
      fail(thrown);
    }
  }

  #recordResult(index: number, result: UnknownResult): void {
    if (result.ok) {
      this.#values[index] = result.value;
    } else if (!this.#isStopped()) {
      this.#firstErr = result;
      this.#abortTasks();
    }
  }

  #recordThrow(thrown: unknown): void {
    if (!this.#isStopped()) {
      this.#firstThrow = { thrown };
      this.#abortTasks();
      return;
    }
    // A task that throws because we aborted it has no bug. Its throw would hide why we aborted it, so it is dropped.
    const isAbort = (link: unknown) => tryGet(link, "name") === "AbortError" || this.#abortReasons.has(link);
    if (!walkCauses(thrown).links.some(isAbort)) this.#firstThrow ??= { thrown };
  }

  #abortTasks(reason?: unknown): void {
    for (const controller of this.#running) {
      controller.abort(reason);
      this.#abortReasons.add(controller.signal.reason);
    }
  }
}
