import { read } from "../fault/read.js";
import { isLater } from "../result/brand.js";
import { type Outcome, success } from "../result/outcome.js";
import { follow } from "../result/steps.js";
import type { Watch } from "./interrupted.js";
import { expectOutcome } from "./items.js";

/** The work for one item. */
export type Task = (item: never, index: number, signal: AbortSignal) => unknown;

type Step = IteratorResult<unknown>;

/** One run of `each`. It stays synchronous for as long as the source and the tasks do. */
export class Pool {
  readonly #values: unknown[] = [];
  /** A signal for each task under way, reused by the next: one shared by all would gather too many listeners. */
  readonly #busy = new Set<AbortController>();
  readonly #idle: AbortController[] = [];
  #isReading = false;
  #isClosing = false;
  #isSourceDone = false;
  #failure: Outcome | undefined;
  #bug: { thrown: unknown } | undefined;
  #onDone: (() => void) | undefined;

  readonly #source: Iterator<unknown> | AsyncIterator<unknown>;
  readonly #task: Task;
  readonly #concurrency: number;

  constructor(source: Iterator<unknown> | AsyncIterator<unknown>, task: Task, concurrency: number) {
    this.#source = source;
    this.#task = task;
    this.#concurrency = concurrency;
  }

  /** Runs to the end, and gives a Result or an AsyncResult. */
  run(watch: Watch): unknown {
    const unlisten = watch.listen((reason, aborted) => {
      this.#failure ??= aborted;
      this.#stop(reason);
      // Later, as a task that aborts the signal is still running.
      queueMicrotask(() => this.#advance());
    });
    const finish = () => {
      unlisten();
      if (this.#bug) throw this.#bug.thrown;
      return this.#failure ?? success(this.#values);
    };
    this.#advance();
    return this.#isDone() ? finish() : follow(new Promise<void>((resolve) => (this.#onDone = resolve)), finish);
  }

  #isStopped(): boolean {
    return !!(this.#failure ?? this.#bug);
  }

  /** A read that is still under way after a stop is not waited for: it may never end. */
  #isDone(): boolean {
    return this.#isSourceDone && !this.#isClosing && !this.#busy.size;
  }

  #advance(): void {
    while (!this.#isStopped() && !this.#isSourceDone && !this.#isReading && this.#busy.size < this.#concurrency)
      this.#read();
    if (this.#isStopped() && !this.#isSourceDone) this.#close();
    if (this.#isDone()) this.#onDone?.();
  }

  /** Passes on what `work` gives or throws: now if it can, else when it settles, and then moves the run on. */
  #attend<T>(work: () => unknown, onValue: (value: T) => void, onSettled: (threw: boolean) => void): void {
    const land = (get: () => unknown) => {
      try {
        const value = get();
        if (isLater(value)) {
          const resume = (next: () => unknown) => (land(next), this.#advance());
          Promise.resolve(value).then(
            (landed) => resume(() => landed),
            (thrown: unknown) =>
              resume(() => {
                throw thrown;
              }),
          );
          return;
        }
        onSettled(false);
        onValue(value as T);
      } catch (thrown) {
        onSettled(true);
        this.#crash(thrown);
      }
    };
    land(work);
  }

  #read(): void {
    this.#isReading = true;
    this.#attend<Step>(
      () => this.#source.next(),
      (step) => {
        if (step.done) this.#isSourceDone = true;
        else if (!this.#isStopped()) this.#start(step.value);
      },
      (threw) => {
        this.#isReading = false;
        this.#isSourceDone ||= threw;
      },
    );
  }

  #start(item: unknown): void {
    const index = this.#values.push(undefined) - 1;
    const controller = this.#idle.pop() ?? new AbortController();
    this.#busy.add(controller);
    this.#attend(
      () => this.#task(item as never, index, controller.signal),
      (landed) => {
        const result = expectOutcome(landed);
        if (result.ok) this.#values[index] = result.value;
        else if (!this.#isStopped()) {
          this.#failure = result;
          this.#stop();
        }
      },
      () => {
        if (this.#busy.delete(controller)) this.#idle.push(controller);
      },
    );
  }

  #close(): void {
    this.#isSourceDone = true;
    this.#isClosing = !this.#isReading;
    this.#attend(
      () => this.#source.return?.(),
      () => {},
      () => (this.#isClosing = false),
    );
  }

  #crash(thrown: unknown): void {
    // A task that throws because it was told to stop has no bug, and must not hide why it was told.
    const isAbort = read(thrown, "name") === "AbortError" || thrown === this.#idle[0]?.signal.reason;
    const wasStopped = this.#isStopped();
    if (!wasStopped || !isAbort) this.#bug ??= { thrown };
    if (!wasStopped) this.#stop();
  }

  #stop(reason?: unknown): void {
    for (const controller of [...this.#busy, ...this.#idle]) controller.abort(reason);
  }
}
