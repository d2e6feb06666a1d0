import { RuleTester } from "@typescript-eslint/rule-tester";
import { Fault, ok, wrap } from "faultline";
import plugin from "faultline/eslint";
import { scratch } from "../support/process.js";

const { folder, write } = scratch(["faultline", "neverthrow"]);
write(
  "tsconfig.json",
  JSON.stringify({ compilerOptions: { strict: true, module: "nodenext", lib: ["esnext"], types: [] } }),
);
write("file.ts", "");

const DECLARED = `import { type AsyncResult, defineFault, err, Fault, gen, gen as run, ok, okAsync, type Result, serialize, viaThrow, wrap, wrap as attempt, wrapFn } from "faultline";
import * as fl from "faultline"; import * as nt from "neverthrow";
declare const now: () => Result<number>, later: () => AsyncResult<number>, promised: () => Promise<Result<number>>, sure: () => Result<number, never>;
declare const flag: boolean, parse: () => number, anything: any;
const SoldOut = defineFault("SoldOut"); class NoUser extends Error { id = 1 } 
class AppError extends Fault { id = 1 } class Declined extends AppError { declare code?: number; override toJSON() { return 1; } }
export async function body() {
`;
const LINE = DECLARED.split("\n").length;
const inBody = (code: string) => `${DECLARED}${code}\n}`;

const tester = new RuleTester({
  languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: folder } },
});
const rule = plugin.rules["no-hidden-failure"] as any;

/** Each `^` in the flagged code marks where a report starts. */
function check(messageId: string, flagged: string[], fine: string[]) {
  tester.run(messageId, rule, {
    valid: fine.map((code) => ({ name: code, code: inBody(code) })),
    invalid: flagged.map((code) => ({
      name: code,
      code: inBody(code.replaceAll("^", "")),
      errors: [...code.matchAll(/\^/g)].map(({ index }, n) => ({ messageId, line: LINE, column: index + 1 - n })),
    })),
  });
}

check(
  "bareFault",
  [
    "gen(function* () { if (flag) return ^SoldOut(); return yield* now(); });",
    "viaThrow(anything, () => gen(async function* () { if ((yield* later()) < 0) return ^SoldOut(); return 1; }));",
    "gen(function* () { if (flag) return anything; return ^SoldOut(); });",
    "gen(function* () { return flag ? ^SoldOut() : 1; });",
    "gen(function* () { return ^now().error ?? 1; });",
    "gen(async function* () { return ^Promise.resolve(SoldOut()); });",
    "gen(function* () { return flag ? ^new AppError() : ^new Fault(); });",
    "gen(async function* () { if (flag) return ^new Declined(); return yield* later(); });",
    "gen(function* (this: object) { return ^SoldOut(); }, {});",
    "run(function* () { return ^SoldOut(); }); fl.gen(function* () { return ^SoldOut(); });",
    "function* steps() { return flag ? SoldOut() : 1; } gen(^steps); gen(^steps.bind(null));",
    "async function* steps(id: number) { return id ? SoldOut() : 1; } gen(() => ^steps(1));",
    "function* steps() { return SoldOut(); } gen(function* () { return ^yield* steps(); });",
    "<E extends Fault>(e: E) => gen(function* () { return ^e; });",
  ],
  [
    "gen(function* () { if (flag) return; return flag ? err(SoldOut()) : ok(SoldOut()); });",
    "gen(function* () { return flag ? later() : yield* err(SoldOut()); });",
    "gen(function* () { const make = () => SoldOut(); function other() { return make(); } return err(other()); });",
    "gen(function* () { return flag ? { warning: SoldOut() } : [SoldOut()]; });",
    "gen(function* () { return flag ? err(new Declined()) : ok(new AppError()); });",
    "gen(function* () { return serialize(SoldOut()); });",
    "const gen = (_: () => unknown) => now(); gen(function* () { return SoldOut(); });",
  ],
);

check(
  "nested",
  [
    "now().map(() => ^err(1)); later().thenFn(() => ^now(), String);",
    "now().map((n) => { if (n) return ^later(); return n ? 1 : ^now(); });",
    "now().map(async () => ^now()); now().map(() => ^promised());",
    "now().map(^now); now().thenFn(^promised); (flag ? now() : undefined)?.map(^later);",
    "wrap(async () => ^err(1)); attempt(^now); fl.wrap(^now); wrapFn(^promised);",
    "wrap(^promised()); wrap(^later());",
    "wrap(^now).andThen(() => ok(1));",
    "<E,>(step: () => Result<1, E>) => now().map(^step);",
    "<R extends Result<1>>(step: () => R) => now().map(^step);",
  ],
  [
    "now().map(() => ok(now())); now().andThen(() => ok(now())); wrap(() => ok(now()));",
    "now().map(sure); now().map(() => okAsync(1));",
    'wrap(promised()).andThen((result) => result); wrap(now).context("x").then((result) => result);',
    "now().map(() => [now()]); now().map(() => () => now()); now().map(() => anything);",
    "now().map(function* () { return now(); });",
    "now().thenFn(parse, () => now());",
    "[1].map(now); [1].map(() => later());",
    "nt.ok(1).map(() => nt.err(1)); nt.ok(1).map(now); now().map(() => nt.err(1));",
    "const wrap = (fn: typeof now) => fn(); wrap(now);",
    "<T,>(fn: () => T) => wrap(fn);",
  ],
);

check(
  "dropped",
  [
    "now().onSuccess(() => ^now()).onError(^later).always(() => ^promised());",
    "later().always(async () => { return ^await later(); });",
    "now().onSuccess(() => ^flag && now());",
    "now().always(() => ^wrap(parse));",
  ],
  [
    "now().always(wrapFn(parse)).onError(fl.wrapFn(now)).onSuccess(wrapFn(() => later(), String));",
    "now().always(sure).onError(() => ok()).onSuccess(() => later().orElse(() => ok()));",
    "now().always(() => void now()).onError(() => later().must());",
    "({ always: (_: unknown) => 0 }).always(now);",
  ],
);

check(
  "notList",
  [
    "const ^[value, error] = now();",
    "const ^[a] = later(), ^[b] = await later(), ^[c] = flag ? now() : [1];",
    "let a; ^[a] = now(); ({ inner: ^[a] } = { inner: now() }); for (^[a] of [now()]);",
    "[now()].map((^[value]) => value); function take(^[value]: Result<1>) {}",
    "const [^[value]] = [now()]; for (const ^[each] of [now()]);",
    "[...^now()]; Array.of(...^later());",
    "for (const item of ^ok([1]));",
  ],
  [
    "const [value, error] = now().unwrap(), [a, b] = await later().unwrap();",
    "const [first, ...rest] = [now(), now()]; [...rest]; for (const each of rest);",
    "let a, b; [a, b] = [now(), now()]; [...[a]] = [now()];",
    "const { value, error } = now(); ({ ...now() });",
    "const [value] = nt.ok(1), [other] = anything;",
  ],
);

check(
  "neverRuns",
  [
    "wrap(parse).recover(^SyntaxError, sure); fl.wrap(Promise.resolve(1)).recover(^NoUser, sure);",
    "wrap(parse).recover(^AppError, sure);",
    'wrap(parse).map(String).thenFn(Number).context("x").onError(String).andThen(sure).recover(^NoUser, sure);',
    "wrap(parse).recover(^TypeError, sure).recover([^SyntaxError, NoUser], sure);",
    "const parsed = await attempt(async () => 1); parsed.recover(^NoUser, sure);",
    "const safe = wrapFn(parse); safe().recover(^NoUser, sure);",
    "abstract class Gone<T> extends Error { id?: T } wrap(parse).recover(^Gone, sure);",
  ],
  [
    'wrap(parse).recover({ cause: SyntaxError }, sure); wrap(parse).recover("Caught", sure);',
    "wrap(parse).recover(Error, sure); wrap(parse).recover([NoUser, Error], sure); wrap(parse).recover(Fault, sure);",
    'err(new NoUser()).context("x").recover(NoUser, sure);',
    'wrap(parse).andThen(() => err(new NoUser())).context("x").recover(NoUser, sure);',
    "wrap(parse).andThen(anything).recover(NoUser, sure); wrap(parse).andThen(() => anything).recover(NoUser, sure);",
    "wrap(parse, (e) => e).recover(NoUser, sure); wrapFn(parse, (e) => e)().recover(NoUser, sure);",
    "wrap(parse).thenFn(String, (e) => e).recover(NoUser, sure); wrap(parse).mapErr((e) => e.cause).recover(NoUser, sure);",
    'let parsed: Result<number> = wrap(parse); parsed = err(new NoUser()).context("x"); parsed.recover(NoUser, sure);',
    '(parsed: Result<1, Fault<"Caught">>) => parsed.recover(NoUser, sure);',
    "<E extends Error>(type: new () => E) => wrap(parse).recover(type, sure);",
    "class Any { static [Symbol.hasInstance]() { return true; } } wrap(parse).recover(Any, sure);",
    "const loop: Result<1> = loop.map(() => 1); loop.recover(NoUser, sure);",
  ],
);

class AppError extends Fault {}

test.each([SyntaxError, AppError])("a reported `recover(%p)` does not run, and the advised one does", (type) => {
  const parsed = wrap(() => {
    throw new type();
  }).context("cannot count");
  // eslint-disable-next-line faultline/no-hidden-failure -- this is the mistake
  expect(parsed.recover(type, () => ok(0)).ok).toBe(false);
  expect(parsed.recover({ cause: type }, () => ok(0)).value).toBe(0);
});

tester.run("the advice", rule, {
  valid: [],
  invalid: [
    ["now().onSuccess(now);", "dropped", { name: "onSuccess", instead: "`andThrough`" }] as const,
    ["now().map(now);", "nested", { name: "map", instead: "`andThen`" }] as const,
    ["wrap(parse).recover(SyntaxError, sure);", "neverRuns", { name: "SyntaxError" }] as const,
  ].map(([code, messageId, data]) => ({ name: code, code: inBody(code), errors: [{ messageId, data }] })),
});

test("the preset has the rule", () => {
  expect(plugin.configs.recommended.rules["faultline/no-hidden-failure"]).toBe("error");
});
