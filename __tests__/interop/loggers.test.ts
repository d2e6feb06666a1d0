import { script } from "../support/process.js";

const SET_UP = `import pino from "pino"; import winston from "winston";
  const cause = Object.assign(new Error("disk full"), { request: { authorization: "hunter2" } });
  const e = err(fault("cannot write", { op: "Write", details: { path: "/a/b", token: secret("hunter2") }, cause })).context("cannot save").error;
  const { combine, errors, json } = winston.format;
  const logger = (format) => winston.createLogger({ format, transports: [new winston.transports.Console()] });`;

const logged = (code: string) => script(SET_UP + code).stdout;

test.each([
  "pino().error(e)",
  'pino().error({ err: e }, "failed")',
  "logger().error(e)",
  "logger(combine(errors({ stack: true }), json())).error(e)",
  'logger(combine(errors({ stack: true }), json())).error("failed", e)',
])("%s shows the message, context and causes, and no secret", (code) => {
  const line = logged(code);
  expect(JSON.parse(line)).toBeTruthy();
  for (const part of ["cannot save", "cannot write", "disk full", "Write", "/a/b", "[redacted]"])
    expect(line).toContain(part);
  expect(line).not.toContain("hunter2");
});

test("pino gets the context as fields", () => {
  expect(JSON.parse(logged("pino().error(e)")).err).toMatchObject({
    type: "Fault",
    kind: "Fault",
    op: "Write",
    details: { path: "/a/b", token: "[redacted]" },
  });
});
