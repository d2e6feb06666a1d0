// Hands a native Error and a Fault with the same fields to real hosts, and prints what each host made of them.
import * as Sentry from "@sentry/node";
import express from "express";
import Fastify from "fastify";
import { fault } from "faultline";
import Koa from "koa";
import assert from "node:assert";
import { once } from "node:events";
import { Writable } from "node:stream";
import { MessageChannel } from "node:worker_threads";
import pino from "pino";
import { Piscina } from "piscina";
import winston from "winston";

function native(message, { cause, ...fields } = {}) {
  const error = Object.assign(new Error(message, cause && { cause }), fields);
  Error.captureStackTrace(error, native);
  return error;
}

const signIn = (make) =>
  make("cannot sign in", { code: "AUTH", status: 401, details: { user: 7, password: "hunter2" } });

function pinoLine(options, value) {
  let line;
  pino(options, { write: (text) => (line = text) }).error(value);
  return line;
}

async function winstonRecord(format, e) {
  const stream = new Writable({ write: (line, _encoding, done) => (stream.emit("line", line), done()) });
  const written = once(stream, "line");
  winston.createLogger({ format, transports: [new winston.transports.Stream({ stream })] }).error(e);
  const { level, timestamp, code, status, details } = JSON.parse((await written)[0]);
  return { level, hasTime: Boolean(timestamp), code, status, details };
}

async function statusFrom(server) {
  if (!server.listening) await once(server, "listening");
  const { status } = await fetch(`http://127.0.0.1:${server.address().port}/`);
  server.close().closeAllConnections();
  return status;
}

const throwing400 = (make) => () => {
  const e = make("bad input");
  e.status = 400;
  throw e;
};

const events = [];
Sentry.init({
  dsn: "http://key@127.0.0.1/1",
  defaultIntegrations: false,
  integrations: [Sentry.linkedErrorsIntegration()],
  transport: () => ({ send: async ([, items]) => (events.push(items[0][1]), {}), flush: async () => true }),
});

const isDeepEqual = (a, b) => {
  try {
    assert.deepStrictEqual(a, b);
    return true;
  } catch {
    return false;
  }
};
const crossed = (e) => ({ isError: e instanceof Error, message: e.message, hasFrames: /\.mjs:\d+/.test(e.stack) });
const { combine, errors, json, timestamp } = winston.format;

const SCENARIOS = {
  "node:assert": (make) => {
    const fields = { code: 1, status: 400, details: { id: 1 } };
    const one = make("a", fields);
    const others = [{}, { code: 2 }, { status: 404 }, { details: { id: 2 } }].map((other) =>
      make("a", { ...fields, ...other }),
    );
    return [...others, make("b", fields)].map((other) => isDeepEqual(one, other));
  },
  structuredClone: (make) => {
    const copy = structuredClone(make("outer", { cause: make("inner", { cause: new RangeError("root") }) }));
    return [copy, copy.cause, copy.cause.cause].map(crossed);
  },
  postMessage: async (make) => {
    const { port1, port2 } = new MessageChannel();
    port1.postMessage(make("posted"));
    const [copy] = await once(port2, "message");
    port2.close();
    return crossed(copy);
  },
  "a worker pool": async (make) => {
    const pool = new Piscina({ filename: new URL("task.mjs", import.meta.url).href, maxThreads: 1 });
    const thrown = await pool.run(make === fault).catch((e) => e);
    await pool.destroy();
    return crossed(thrown);
  },
  "pino's redact": (make) =>
    [
      pinoLine({ redact: ["err.details.password"] }, signIn(make)),
      pinoLine({ redact: ["*.*.password"] }, { error: signIn(make) }),
    ].map((line) => [line.includes("hunter2"), line.includes('"user":7,"password":"[Redacted]"')]),
  "a redaction in place": (make) => {
    const e = make("outer", { cause: signIn(make), details: { password: "hunter2" } });
    e.details.password = "gone";
    return JSON.stringify(e).includes("hunter2");
  },
  "winston's json": (make) => winstonRecord(combine(timestamp(), json()), signIn(make)),
  "winston's errors": (make) => winstonRecord(combine(errors(), timestamp(), json()), signIn(make)),
  Express: (make) => statusFrom(express().set("env", "test").use(throwing400(make)).listen(0, "127.0.0.1")),
  Koa: (make) =>
    statusFrom(
      new Koa()
        .on("error", () => {})
        .use(throwing400(make))
        .listen(0, "127.0.0.1"),
    ),
  Fastify: async (make) => (await Fastify().get("/", throwing400(make)).inject("/")).statusCode,
  Sentry: async (make) => {
    const low = () => make("closed at noon", { details: { hint: "retry at noon" } });
    const middle = (cause) => make("cannot look at that", { cause });
    const top = (cause) => make("cannot start", { cause });
    Sentry.captureException(top(middle(low())));
    await Sentry.flush();
    return events.pop().exception.values.map(({ value, stacktrace: { frames } }) => ({
      value,
      own: frames.at(-1).function,
      falseFrames: frames.filter(({ lineno }) => !lineno).length,
    }));
  },
};

const report = {};
for (const [name, run] of Object.entries(SCENARIOS))
  report[name] = { native: await run(native), fault: await run(fault) };
console.log(JSON.stringify(report));
