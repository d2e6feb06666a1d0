import { fault, wrap } from "faultline";
import { QUICK_WASM, script } from "../support/process.js";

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

test("pino gets each field of a database's error that a plain catch would log", () => {
  const { stdout, stderr } = script(
    `import pino from "pino"; import { PGlite } from "@electric-sql/pglite";
    const db = new PGlite();
    await db.exec("create table users (id int primary key); create table orders (user_id int references users)");
    const insert = () => db.query("insert into orders values (7)");
    await insert().catch((thrown) => pino().error(thrown));
    const { error } = await wrap(insert).context("cannot order").context("cannot check out");
    for (const e of [error, deserialize(JSON.stringify(error)).must()]) pino().error(e);
    await db.close();`,
    { flags: [QUICK_WASM] },
  );
  expect(stderr).toBe("");
  const [plain, ...ours] = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).err);
  const { detail, table, constraint } = plain;
  expect(constraint).toBe("orders_user_id_fkey");
  expect(ours).toMatchObject(new Array(2).fill({ code: "23503", causeFields: { detail, table, constraint } }));
});

test("causeFields holds nested metadata, and no credential, client or repeat", () => {
  const causeFieldsOf = (fields: object) => fault("failed", Object.assign(new Error("cause"), fields)).causeFields;
  const driver = Object.assign(new Error("violation"), { cause: { constraint: { index: "fkey" } } });
  expect(causeFieldsOf({ code: "P2003", meta: { target: ["email"], driver, token: "hunter2" } })).toEqual({
    code: "P2003",
    meta: {
      target: ["email"],
      driver: { name: "Error", message: "violation", cause: { constraint: { index: "fkey" } } },
      token: "[redacted]",
    },
  });
  expect(causeFieldsOf({ port: 5432, password: "hunter2", meta: { client: new Map() } })).toEqual({ port: 5432 });
  expect(causeFieldsOf({ code: "ENOENT", errno: -2, path: "a.txt" })).toBeUndefined();
  expect(fault("failed", Object.assign(new Error("cause"), { port: 1 })).toJSON()).not.toHaveProperty("causeFields");
});

test("causeFields has a driver's fields from under an ORM's error, and no URL's password", () => {
  const driver = Object.assign(new Error("violation"), { table: "orders", query: "inner" });
  const orm = Object.assign(new Error("Failed query", { cause: driver }), { query: "insert" });
  expect(fault("cannot order", orm).causeFields).toEqual({ table: "orders", query: "insert" });
  expect(wrap(() => new URL("postgres://ada:hunter2@db:99999x/shop")).error?.causeFields?.input).toBe(
    "postgres://ada:[redacted]@db:99999x/shop",
  );
});
