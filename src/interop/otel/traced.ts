import { type Span, type SpanOptions, SpanStatusCode, trace, type Tracer } from "@opentelemetry/api";
import {
  type AsyncResult,
  type ErrorOf,
  isFault,
  isResult,
  type Result,
  serialize,
  toFault,
  type ValueOf,
} from "../../index.js";
import { toChain } from "../../result/result.js";
import { afterWork } from "../../result/waiting.js";

type AnyResult = Result<unknown, unknown>;

/** The options of `traced`: those of a span, and the tracer that starts it. */
export interface TracedOptions extends SpanOptions {
  /** The global provider's tracer named `faultline`, by default. */
  readonly tracer?: Tracer | undefined;
}

/** Ends a span as OpenTelemetry's conventions say for an error. No detail goes on it. */
function endWithError(span: Span, error: unknown): void {
  const { kind, message, chain } = serialize(error);
  span.setAttribute("error.type", kind);
  span.setStatus({ code: SpanStatusCode.ERROR, message });
  // Given the error itself, the SDK would take its `code` for its type.
  span.recordException({
    name: isFault(error) ? kind : (chain[0]?.name ?? kind),
    message,
    stack: toFault(error).stack,
  });
  span.end();
}

function runIn(span: Span, work: (span: Span) => unknown): AsyncResult<unknown, unknown> {
  const onThrow = (thrown: unknown): never => {
    endWithError(span, thrown);
    throw thrown;
  };
  const onResult = (result: unknown): AnyResult => {
    if (!isResult(result)) return onThrow(new TypeError("expected a Result: write traced(name, () => ok(value))"));
    if (result.ok) span.end();
    else endWithError(span, result.error);
    return result;
  };

  return toChain(afterWork(() => work(span), onResult, onThrow));
}

/**
 * Runs work in an active span, and gives its Result. An Err or a throw sets the span's status to error and
 * `error.type` to the kind, and is recorded as an exception. The span always ends.
 * @example
 * traced("load user", (span) => ok("Ada").onSuccess((name) => span.setAttribute("user", name))); // => Ok('Ada')
 */
export function traced<R extends AnyResult>(
  name: string,
  work: (span: Span) => R,
  options?: TracedOptions,
): Result<ValueOf<R>, ErrorOf<R>>;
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
    throw new TypeError('expected a name and a function: write traced("load user", (span) => …)');
  }
  // The Result is boxed, as some tracers take anything with a `then` for a promise.
  return tracer.startActiveSpan(name, options, (span) => ({ result: runIn(span, work) })).result;
}
