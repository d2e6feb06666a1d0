import { RuleTester } from "@typescript-eslint/rule-tester";
import plugin from "faultline/eslint";
import { bin, run, scratch } from "../support/process.js";

const { folder, write } = scratch(["faultline", "typescript-eslint"]);
write(
  "tsconfig.json",
  JSON.stringify({ compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [] } }),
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

test("under strictTypeChecked correct code is clean, and the promise rules still see promises", () => {
  write(
    "eslint.config.mjs",
    `import faultline from "faultline/eslint"; import tseslint from "typescript-eslint";
    export default [...tseslint.configs.strictTypeChecked, faultline.configs.recommended, { languageOptions: { parserOptions: { projectService: true } } }];`,
  );
  const program = `${DECLARED}import { gen } from "faultline";
    declare const on: (listener: () => void) => void;
    export async function correct() {
      const result = await later().then(promised).onError(async () => { await promised().then(String); });
      if (now().ok && result.ok) await later().must();
      void now().onError(String);
      now().match({ ok: String, err: String });
      void (await gen(function* () { return yield* later(); }));
      try { if (flag) return now(); return ok(await later().or(0)); } catch { return flag ? now() : later(); }
    }
    on(now); on(() => now());
    export const handlers: { a: () => void; b: () => void } = { a: () => now(), b() { return now(); } };
    
    export function dropped() { now(); } // faultline/must-use
    export async function early() { try { return later(); } catch { return await later(); } } // @typescript-eslint/return-await
    on(later); // @typescript-eslint/no-misused-promises
    on(async () => { await later().must(); }); // @typescript-eslint/no-misused-promises`;
  const [{ messages }] = JSON.parse(
    run(bin("eslint"), ["--format", "json", write("program.mts", program)], { cwd: folder }).stdout,
  );
  const marked = program.split("\n").flatMap((line, index) =>
    line
      .split("// ")
      .slice(1)
      .map((rule) => [rule, index + 1]),
  );
  expect(messages.map(({ ruleId, line }) => [ruleId, line])).toEqual(marked);
});
