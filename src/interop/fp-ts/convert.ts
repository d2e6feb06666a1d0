// fp-ts values are plain data, so only its types are imported. That avoids its folder imports, which ESM cannot load.
import type { Either } from "fp-ts/lib/Either.js";
import type { Option } from "fp-ts/lib/Option.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import {
  type AsyncResult,
  asyncResult,
  err,
  type ErrorOf,
  isResult,
  ok,
  type Result,
  type ValueOf,
} from "../../index.js";
import { throwUsageError } from "../../internal/usage.js";

type Ours = Result<unknown, unknown>;
type Eventual = Ours | AsyncResult<unknown, unknown> | Promise<Ours>;

/**
 * A Right as an Ok, and a Left as an Err.
 * @example
 * fromEither({ _tag: "Right", right: 1 }); // => Ok(1)
 */
export function fromEither<E, T>(either: Either<E, T>): Result<T, E> {
  if (either?._tag !== "Right" && either?._tag !== "Left") throwUsageError("an Either", "fromEither(E.right(value))");
  return either._tag === "Right" ? ok(either.right) : err(either.left);
}

/**
 * An Ok as a Right, and an Err as a Left.
 * @example
 * toEither(err("no")); // => { _tag: 'Left', left: 'no' }
 */
export function toEither<R extends Ours>(result: R): Either<ErrorOf<R>, ValueOf<R>>;
export function toEither(result: Ours): Either<unknown, unknown> {
  if (!isResult(result)) throwUsageError("a Result", "toEither(await chain), or toTaskEither(chain)");
  return result.ok ? { _tag: "Right", right: result.value } : { _tag: "Left", left: result.error };
}

/**
 * Runs a TaskEither now, and gives its Either as an AsyncResult.
 * @example
 * await fromTaskEither(async () => toEither(ok(1))); // => Ok(1)
 */
export function fromTaskEither<E, T>(task: TaskEither<E, T>): AsyncResult<T, E> {
  if (typeof task !== "function") throwUsageError("a TaskEither", "fromTaskEither(task), without calling the task");
  return asyncResult(task().then(fromEither));
}

/**
 * A TaskEither of a chain's Result. Given a function, it calls it on each run, and so is lazy as a Task should be.
 * @example
 * await toTaskEither(() => ok(1))(); // => { _tag: 'Right', right: 1 }
 */
export function toTaskEither<R extends Eventual>(chain: R | (() => R)): TaskEither<ErrorOf<R>, ValueOf<R>>;
export function toTaskEither(chain: Eventual | (() => Eventual)): TaskEither<unknown, unknown> {
  return async () => toEither(await (typeof chain === "function" ? chain() : chain));
}

/**
 * A Some as an Ok, and None as an Err with what `makeError` returns.
 * @example
 * fromOption({ _tag: "None" }, () => "no user"); // => Err('no user')
 */
export function fromOption<T, E>(option: Option<T>, makeError: () => E): Result<T, E> {
  const isOption = option?._tag === "Some" || option?._tag === "None";
  if (!isOption || typeof makeError !== "function")
    throwUsageError("an Option and a function", "fromOption(option, () => fault(…))");
  return option._tag === "Some" ? ok(option.value) : err(makeError());
}

/**
 * An Ok as a Some, and an Err as None.
 * @example
 * toOption(ok(1)); // => { _tag: 'Some', value: 1 }
 */
export function toOption<R extends Ours>(result: R): Option<ValueOf<R>>;
export function toOption(result: Ours): Option<unknown> {
  if (!isResult(result)) throwUsageError("a Result", "toOption(await chain)");
  return result.ok ? { _tag: "Some", value: result.value } : { _tag: "None" };
}
