import { type Span, type SpanOptions, SpanStatusCode, trace, type Tracer } from "@opentelemetry/api";
import { walkCauses } from "../../fault/walk.js";
import { serializeWith } from "../../fault/serialize/serialize.js";
import { stackText } from "../../fault/stack/story.js";
import { isFault } from "../../fault/state.js";
import { isError, isString, tryGet } from "../../internal/safe-read.js";
import { throwUsageError, usageError } from "../../internal/usage.js";
import { isResult } from "../../result/guards.js";
import { toChain } from "../../result/result.js";
import type { AsyncResult, ErrorOf, Result, ValueOf } from "../../result/types.js";
import { afterWork } from "../../result/waiting.js";

type AnyResult = Result<unknown, unknown>;

/** The options of `traced`: those of a span, and the tracer that starts it. */
export interface TracedOptions extends SpanOptions {
  /** The global provider's tracer named `faultline`, by default. */
  readonly tracer?: Tracer | undefined;
}

/** The class name of the Error that was thrown, or its `name` if the class is a vague `Error` or `DOMException`. */
function thrownClass(error: unknown): string | undefined {
  const thrown = walkCauses(error).links.find((link) => !isFault(link));
  if (!isError(thrown)) return undefined;
  const names = [tryGet(tryGet(thrown, "constructor"), "name"), tryGet(thrown, "name")]
    .filter(isString)
    .filter(Boolean);
  return names.find((name) => name !== "Error" && name !== "DOMException") ?? names[0];
}

/** Ends a span as failed, following OpenTelemetry's conventions. The error's details are not put on the span. */
function endWithError(span: Span, error: unknown): void {
  const { kind, message } = serializeWith(error);
  const type = (kind === "Caught" && thrownClass(error)) || kind;
  span.setAttribute("error.type", type);
  span.setStatus({ code: SpanStatusCode.ERROR, message });
  // This passes a plain object, because the SDK would use a real error's `code` as its type.
  span.recordException({ name: type, message, stack: isFault(error) ? error.stack : stackText(error) });
  span.end();
}

function runInSpan(span: Span, work: (span: Span) => unknown): AsyncResult<unknown, unknown> {
  const onThrow = (thrown: unknown): never => {
    endWithError(span, thrown);
    throw thrown;
  };
  const onResult = (result: unknown): AnyResult => {
    if (!isResult(result)) return onThrow(usageError("a Result", "traced(name, () => ok(value))"));
    if (result.ok) span.end();
    else endWithError(span, result.error);
    return result;
  };

  return toChain(afterWork(() => work(span), onResult, onThrow));
}

/**
 * Runs work in an active span, and gives its Result. An Err or a throw sets the span's status to error, and
 * is recorded as an exception. `error.type` is the kind, or the class of an Error that was thrown. The span always ends.
 * @see faultline/docs/services.md
 * @example
 * traced("load user", (span) => ok("Ada").onSuccess((name) => span.setAttribute("user", name))); // => Ok('Ada')
 */
export function traced<R extends AnyResult>(
  name: string,
  work: (span: Span) => R,
  options?: TracedOptions,
): Result<ValueOf<R>, ErrorOf<R>>;
/** Runs async work in an active span, which ends when the work does. An Err or a throw is recorded on the span. */
export function traced<R extends AsyncResult<unknown, unknown> | PromiseLike<AnyResult>>(
  name: string,
  work: (span: Span) => R,
  options?: TracedOptions,
): AsyncResult<ValueOf<R>, ErrorOf<R>>;
export function traced(
  name: string,
  work: (span: Span) => unknown,
  { tracer = trace.getTracer("faultline"), ...options }: TracedOptions = {},
): AsyncResult<unknown, unknown> {
  if (typeof name !== "string" || typeof work !== "function") {
    throwUsageError("a name and a function", 'traced("load user", (span) => …)');
  }
  // The Result is wrapped in an object, because some tracers treat anything with a `then` as a promise.
  return tracer.startActiveSpan(name, options, (span) => ({ result: runInSpan(span, work) })).result;
}
