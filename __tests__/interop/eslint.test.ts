import { RuleTester } from "@typescript-eslint/rule-tester";
import plugin from "faultline/eslint";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { bin, ROOT, run, scratch } from "../support/process.js";

const { folder, write } = scratch([
  "faultline",
  "typescript-eslint",
  "express",
  "@types/express",
  "@types/node",
  "fastify",
  "hono",
]);
write(
  "tsconfig.json",
  JSON.stringify({ compilerOptions: { strict: true, module: "nodenext", lib: ["esnext"], types: [] } }),
);
write("file.ts", "");

const DECLARED = `import { type AsyncResult, ok, type Result } from "faultline";
declare const now: () => Result<number>, later: () => AsyncResult<number>, promised: () => Promise<Result<number>>, flag: boolean;
`;
const inBody = (code: string) => `${DECLARED}export async function body() { ${code} }`;

const tester = new RuleTester({
  languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: folder } },
});

tester.run("must-use", plugin.rules["must-use"] as any, {
  valid: [
    "return now();",
    "const r = now(); r.must();",
    "let r; r = now();",
    "void now();",
    "await later().must();",
    "now().or(0);",
    "flag && void now();",
    "({ ok: true });",
    "await Promise.resolve(1);",
    "if (now().ok) return;",
    "const results = [now()]; results.sort(); results.sort().reverse();",
    "const result = now(); Object.freeze(result);",
    "const maybe = flag ? now() : undefined; if (maybe) return;",
    "({ unwrap: () => [1] }).unwrap();",
  ].map(inBody),
  invalid: [
    ["now();", "void now();"],
    ["ok(1);", "void ok(1);"],
    ["later();", "void later();"],
    ["promised();", "void promised();"],
    ["await later();", "void (await later());"],
    ["await promised();", "void (await promised());"],
    ["now().onError(() => {});", "void now().onError(() => {});"],
    ["flag && now();", "flag && void now();"],
    ["flag ? now() : 0;", "flag ? void now() : 0;"],
    ["[1].map(now);", "void [1].map(now);"],
    ["await Promise.allSettled([later()]);", "void (await Promise.allSettled([later()]));"],
    ["now().unwrap();", "void now().unwrap();"],
    ["await later().unwrap();", "void (await later().unwrap());"],
    ["Object.freeze(now());", "void Object.freeze(now());"],
    ["[1].map(now).sort();", "void [1].map(now).sort();"],
    ["const chain = later(); await chain;", "const chain = later(); void (await chain);"],
    [
      "<R extends Result<1>>(get?: () => R) => { get?.(); };",
      "<R extends Result<1>>(get?: () => R) => { void get?.(); };",
    ],
  ].map(([code, fixed]) => ({
    code: inBody(code),
    errors: [{ messageId: "dropped", suggestions: [{ messageId: "discard", output: inBody(fixed) }] }],
  })),
});

tester.run("must-use, in a condition", plugin.rules["must-use"] as any, {
  valid: ["return flag && now();"].map(inBody),
  invalid: [
    "if (await later()) return;",
    "if (!now()) return;",
    "while (flag && now()) break;",
    "return now() ? 1 : 2;",
    "return now() || 1;",
  ].map((code) => ({ code: inBody(code), errors: [{ messageId: "alwaysTrue" }] })),
});

const TAKERS =
  "const take = (_: PromiseLike<unknown>) => 0, call = <T,>(_: () => T | PromiseLike<T>) => 0, hold = (_: { chain: PromiseLike<unknown> }) => 0;";
tester.run("no-chain-as-promise", plugin.rules["no-chain-as-promise"] as any, {
  valid: [
    "take(later().toPromise());",
    "call(async () => later());",
    'const { toResponse } = await import("faultline/http"); toResponse(later());',
    "await Promise.all([now(), later()]); await Promise.resolve(later());",
    "await promised().then(() => later(), () => now());",
    "await promised().then(() => (String(flag), now()));",
    "const jobs = [{ run: later }]; await promised().then(() => jobs[0]?.run()); await promised().then(() => later()!);",
    "await new Promise<Result<number>>((resolve) => resolve(now()));",
    "const f = async (): Promise<Result<number>> => (flag ? now() : later());",
    "return now().then(later).andThen(promised).map(later).onError(later);",
    'const { all, each, gen, retry, wrap } = await import("faultline"); return [all([later()]), each([1], () => later()), retry(() => later()), wrap(later()), gen(function* () { return later(); })];',
  ].map((code) => inBody(TAKERS + code)),
  invalid: [
    ["take(later());", "take(later().toPromise());", "expected"],
    ["call(() => later());", "call(() => later().toPromise());", "expected"],
    ["call(() => now());", "call(() => now().toPromise());", "expected"],
    [
      "const chain = later(); hold({ chain });",
      "const chain = later(); hold({ chain: chain.toPromise() });",
      "expected",
    ],
    ["const p: PromiseLike<unknown> = later();", "const p: PromiseLike<unknown> = later().toPromise();", "expected"],
    ["await later().then(String, String);", "await later().toPromise().then(String, String);", "twoCallbacks"],
  ].map(([code, fixed, messageId]) => ({
    code: inBody(TAKERS + code),
    errors: [{ messageId, suggestions: [{ messageId: "convert", output: inBody(TAKERS + fixed) }] }],
  })),
});

const SENDERS = `import express from "express"; import fastify from "fastify"; import { Hono } from "hono";
  import { fault, toPublic } from "faultline"; import { toProblem } from "faultline/format";`;
const inExpress = (code: string) => `express().get("/", async (request, out) => { ${code} });`;
tester.run("no-fault-to-client", plugin.rules["no-fault-to-client"] as any, {
  valid: [
    'export async function action() { "use server"; return toPublic(later()); }',
    'export async function action() { "use server"; return toPublic(ok({ inner: now() })); }',
    'export async function action() { "use server"; const inner = () => now(); return inner().or(0); }',
    "export async function notAnAction() { return now(); }",
    inExpress('out.json(toProblem(fault("x"))); out.json({ id: now().or(0), at: new Date() });'),
    "({ send: (_: unknown) => 0 }).send(now());",
  ]
    .map((code) => DECLARED + SENDERS + code)
    .concat(
      `"use server"; ${DECLARED} function helper() { return now(); } export const get = async () => helper().ok;`,
    ),
  invalid: [
    'export async function action() { "use server"; return now(); }',
    'export async function action() { "use server"; return { rows: [{ error: fault("x") }] }; }',
    inExpress("out.json(await later());"),
    inExpress("out.status(400).send({ error: now().error });"),
    'fastify().get("/", (request, answer) => answer.code(400).send([fault("x")]));',
    'new Hono().get("/", (c) => c.json({ result: now() }));',
    "Response.json(now());",
  ]
    .map((code) => DECLARED + SENDERS + code)
    .concat(
      ["export const get = async () => later();", "async function get() { return now(); } export { get };"].map(
        (code) => `"use server"; ${DECLARED} ${code}`,
      ),
    )
    .map((code) => ({ code, errors: [{ messageId: "sent" }] })),
});

tester.run("return-await", plugin.rules["return-await"] as any, {
  valid: [
    "return later();",
    "try { return now(); } catch { return later(); }",
    "try { return await later(); } finally { String(); }",
    "try { (() => { return later(); })(); } finally { String(); }",
  ].map(inBody),
  invalid: [
    "try { return ^later(); } catch { return 0; }",
    "try { return flag ? now() : ^promised(); } catch { return 0; }",
    "try { return 0; } catch { return ^later(); } finally { String(); }",
    "using held = null; return ^later();",
  ].map((code) => ({
    code: inBody(code.replace("^", "")),
    errors: [
      { messageId: "early", suggestions: [{ messageId: "await", output: inBody(code.replace("^", "await ")) }] },
    ],
  })),
});

describe("the preset, after strictTypeChecked", () => {
  const PROGRAM = `${DECLARED}import { gen } from "faultline";
    declare const on: (listener: () => void) => void;
    export async function correct() {
      const result = await later().then(promised).onError(async () => { await promised().then(String); });
      if (now().ok && result.ok) await later().must();
      void now().onError(String);
      now().match({ ok: String, err: String });
      void (await gen(function* () { return yield* later(); }));
      try { if (flag) return now(); return ok(await later().or(0)); } catch { return flag ? now() : later(); }
    }
    export function dropped() { now(); } // faultline/must-use
    export async function early() { try { return later(); } catch { return await later(); } } // faultline/return-await
    on(later); // @typescript-eslint/no-misused-promises
    export const kept = [1].filter(now); // @typescript-eslint/no-misused-promises
    export const isGood = [1].every(now); // @typescript-eslint/no-misused-promises
    [1].forEach(now); // @typescript-eslint/no-misused-promises
    on(() => now()); // @typescript-eslint/no-misused-promises
    export const copy = { ...now() }; // @typescript-eslint/no-misused-promises`;
  const MARKED = PROGRAM.split("\n").flatMap((line, index) =>
    line
      .split("// ")
      .slice(1)
      .map((rule) => `${index + 1} ${rule}`),
  );
  let reports: Record<string, string[]>;

  beforeAll(() => {
    write(
      "eslint.config.mjs",
      `import faultline from "faultline/eslint"; import tseslint from "typescript-eslint";
      const processor = { preprocess: (text) => [text], postprocess: (lists) => [...lists.flat(), { ruleId: "theirs", line: 99, severity: 1 }] };
      export default [
        { files: ["processed.mts"], processor },
        ...tseslint.configs.strictTypeChecked,
        faultline.configs.recommended,
        { languageOptions: { parserOptions: { projectService: true } } },
        { files: ["partly.mts"], rules: { "faultline/must-use": "off" } },
        { files: ["untyped.mts"], ...tseslint.configs.disableTypeChecked },
      ];`,
    );
    const files = ["plain", "processed", "partly", "untyped"].map((name) => write(`${name}.mts`, PROGRAM));
    const results = JSON.parse(run(bin("eslint"), ["--format", "json", ...files], { cwd: folder }).stdout);
    reports = Object.fromEntries(
      results.map(({ filePath, messages }) => [
        basename(filePath, ".mts"),
        // Some of the bugs are also reported by another rule.
        messages
          .filter(({ ruleId }) => !/no-(unnecessary-condition|misused-spread)/.test(ruleId))
          .map(({ ruleId, line }) => `${line} ${ruleId}`),
      ]),
    );
  });

  test("reports each bug, and no correct code", () => expect(reports.plain).toEqual(MARKED));

  test("leaves another processor in place", () => expect(reports.processed).toEqual([...MARKED, "99 theirs"]));

  test("changes nothing else when a rule is off", () =>
    expect(reports.partly).toEqual(MARKED.filter((report) => !report.endsWith("must-use"))));

  test("is quiet where there are no types", () => expect(reports.untyped).toEqual([]));
});

test("each rule's URL leads to its section of the manual", () => {
  for (const [name, rule] of Object.entries<any>(plugin.rules)) {
    const url = new URL(rule.meta.docs.url);
    expect([url.hash, readFileSync(fileURLToPath(url.href), "utf8")]).toEqual([
      `#${name}`,
      expect.stringContaining(`### \`${name}\``),
    ]);
  }
});

test("the plugin has the package's version, which ESLint's cache depends on", () => {
  expect(plugin.meta.version).toBe(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version);
});
