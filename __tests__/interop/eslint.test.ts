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

new RuleTester({ languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: folder } } }).run(
  "must-use",
  plugin.rules["must-use"] as any,
  {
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
      ["const chain = later(); await chain;", "const chain = later(); void (await chain);"],
      [
        "<R extends Result<1>>(get?: () => R) => { get?.(); };",
        "<R extends Result<1>>(get?: () => R) => { void get?.(); };",
      ],
    ].map(([code, fixed]) => ({
      code: inBody(code),
      errors: [{ messageId: "dropped", suggestions: [{ messageId: "discard", output: inBody(fixed) }] }],
    })),
  },
);

test("beside typescript-eslint's strict promise rules, only the dropped Result is flagged", () => {
  write(
    "eslint.config.mjs",
    `import faultline from "faultline/eslint"; import tseslint from "typescript-eslint";
    export default [...tseslint.configs.recommendedTypeChecked, faultline.configs.recommended, { languageOptions: { parserOptions: { projectService: true } } }];`,
  );
  const path = write(
    "program.mts",
    `${DECLARED}import { gen } from "faultline";
    export async function correct() {
      const result = await later().then(promised).onError(async () => { await promised().then(String); });
      if (ok().ok && result.ok) await later().must();
      void now().onError(String);
      now().match({ ok: String, err: String });
      void (await gen(function* () { return yield* later(); }));
      return flag ? now() : later();
    }
    export function wrong() { now(); }`,
  );
  const [{ messages }] = JSON.parse(run(bin("eslint"), ["--format", "json", path], { cwd: folder }).stdout);
  expect(messages.map(({ ruleId, line }) => [ruleId, line])).toEqual([["faultline/must-use", 12]]);
});
