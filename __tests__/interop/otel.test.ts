import { context, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-base";
import { defineFault, err, errAsync, ok, okAsync, secret, wrap } from "faultline";
import { traced } from "faultline/otel";
import { boom } from "../support/async.js";

const exporter = new InMemorySpanExporter();
trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }));
context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
beforeEach(() => exporter.reset());

const ended = () =>
  exporter
    .getFinishedSpans()
    .map(({ status, attributes, events }) => ({ status, attributes, events: events.map((event) => event.attributes) }));

test("an Ok stays sync, and leaves the status unset", () => {
  expect(traced("work", () => ok(1), { kind: SpanKind.CLIENT, attributes: { a: 1 } })).toBeOk(1);
  expect(ended()).toEqual([{ status: { code: SpanStatusCode.UNSET }, attributes: { a: 1 }, events: [] }]);
});

test("an Err marks the span, and no secret or detail reaches it", async () => {
  const token = secret("hunter2");
  const cause = Object.assign(new Error("disk full"), { request: { authorization: "hunter2" } });
  const e = defineFault("Denied")({ token, password: "hunter2" }, { message: `bad ${token}`, code: "E1", cause });
  expect([traced("work", () => err(e)).error, (await traced("work", () => errAsync(e))).error]).toEqual([e, e]);
  const span = {
    status: { code: SpanStatusCode.ERROR, message: "bad [redacted]" },
    attributes: { "error.type": "Denied" },
    events: [{ "exception.type": "Denied", "exception.message": "bad [redacted]", "exception.stacktrace": e.stack }],
  };
  expect(ended()).toEqual([span, span]);
  expect(JSON.stringify(ended())).not.toContain("hunter2");
});

test("a throw marks and ends the span, and goes on", async () => {
  expect(() => traced("work", boom)).toThrow("boom");
  await expect(traced("work", () => okAsync().map(boom))).rejects.toThrow("boom");
  expect(() => traced("work", (() => 5) as any)).toThrow("write traced(");
  expect(
    ended().map(({ status, attributes, events }) => [
      status.code,
      attributes["error.type"],
      events[0]!["exception.type"],
    ]),
  ).toEqual(["RangeError", "RangeError", "TypeError"].map((type) => [SpanStatusCode.ERROR, type, type]));
});

test("a Caught has the class of the Error that was thrown as its type, under context too", () => {
  class QueryError extends Error {}
  const thrown = [
    new QueryError("x"),
    new DOMException("x", "AbortError"),
    Object.assign(new Error("x"), { code: 5 }),
    "text",
  ];
  for (const value of thrown) {
    const fail = () => {
      throw value;
    };
    void traced("work", () => wrap(fail).context("outer"));
  }
  expect(ended().map(({ attributes, events }) => [attributes["error.type"], events[0]!["exception.type"]])).toEqual(
    ["QueryError", "AbortError", "Error", "Caught"].map((type) => [type, type]),
  );
});

test("the top frame of a recorded throw is the throw's own", () => {
  expect(() => traced("work", boom)).toThrow("boom");
  expect(ended()[0].events[0]!["exception.stacktrace"]).toMatch(/^RangeError: boom\n +at .*support\/async\.ts:/);
});

test("the span is active in each step of the work, and in no step after it", async () => {
  const inner = (name: string) => () => traced(name, () => ok());
  expect(await traced("outer", () => okAsync().then(inner("inside"))).then(inner("after"))).toBeOk();
  const [inside, outer, after] = exporter.getFinishedSpans();
  expect([inside.parentSpanContext?.spanId, after.parentSpanContext]).toEqual([outer.spanContext().spanId, undefined]);
});
