// The recipes for servers, as the manual prints them: what each one sends, and what it logs.
import { transformSync } from "esbuild";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readPage } from "../../docs/examples.js";
import { output, run, scratch } from "../../support/process.js";

const { write } = scratch([
  ...["faultline", "pino", "zod", "hono", "express", "koa", "fastify", "graphql"],
  ...["@nestjs/common", "@nestjs/core", "@trpc/server"],
]);

const LIMIT = { timeout: 30_000, killSignal: "SIGKILL" } as const;

/** Compiles the first block of code under a heading, and gives its path. */
function recipe(page: string, heading: string) {
  const [, code] = /```[jt]s\n([^]*?)```/.exec(readPage(page).split(`\n## ${heading}\n`)[1])!;
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  return write("recipe.mjs", transformSync(code, { loader: "ts", target: "node20", tsconfigRaw }).code);
}

describe.each(["Hono", "Express", "Koa", "Fastify", "NestJS", "tRPC", "GraphQL"])("%s", (host) => {
  let seen: Record<string, { status: number; retryAfter: string | null; body: string }>;
  let log: string;
  beforeAll(() => {
    const answers = write("answers.json", "");
    const args = [join(__dirname, "recipe-server.mjs"), host, recipe("docs/recipes-servers.md", host), answers];
    const { status, stdout, stderr } = run(process.execPath, args, LIMIT);
    log = stdout + stderr;
    if (status !== 0) throw new Error(log);
    seen = JSON.parse(readFileSync(answers, "utf8"));
  });

  test("a success is sent", () => {
    expect(seen.ok.status).toBeLessThan(300);
    expect(seen.ok.body).toContain('{"id":7}');
  });

  test("the client gets a Fault's public form and headers", () => {
    const { status, retryAfter, body } = seen.fault;
    expect([status, retryAfter]).toEqual([429, host === "GraphQL" ? null : "30"]);
    expect(body).toContain("Try again soon.");
    expect(body).not.toContain("private");
  });

  test("the log gets its kind, details, context and cause, once", () => {
    const lines = log.split("\n").filter((line) => line.includes("private message"));
    expect(lines.map((line) => JSON.parse(line).err)).toMatchObject([
      {
        kind: "Busy",
        details: { pool: "private pool" },
        stack: expect.stringMatching(/private context[^]*private message[^]*private cause/),
      },
    ]);
  });

  test("the fields' errors are sent and logged", () => {
    const { status, body } = seen.invalid;
    expect(status).toBe(host === "tRPC" ? 400 : 422);
    expect(body).toContain('"errors":[{"detail":"not an address","pointer":"#/email"}]');
    expect(log).toContain("email: not an address");
  });

  test.each(["bug", "unmarked"])("a failure with nothing public (%s) is logged, and sent as a plain 500", (name) => {
    const { status, body } = seen[name];
    expect(status).toBe(500);
    expect(body).toMatch(/Internal Server Error/i);
    expect(body).not.toContain("private");
    expect(log).toContain(`private ${name}`);
  });

  test("the framework's own error keeps its answer", () => {
    expect(seen.own.status).toBe(host === "Fastify" ? 413 : 403);
  });

  // Express and Koa have no class of their own to look for among the causes.
  if (host !== "Express" && host !== "Koa") {
    test("it does so even if a step caught it", () => {
      expect(seen.caught.status).toBe(seen.own.status);
      expect(seen.caught.body).not.toContain("private");
    });
  }
});

test("a form shows the server's errors by field, and clears them", () => {
  const args = [join(__dirname, "recipe-form.mjs"), recipe("docs/recipes-web.md", "A form's errors")];
  expect(JSON.parse(output(process.execPath, args, LIMIT))).toEqual([
    [false, "not an address", "too short"],
    [false, "", "too short"],
    [true, "", ""],
  ]);
});
