import { join } from "node:path";
import { ok } from "faultline";
import ts from "typescript";
import { bin, copyPackageInto, run, scratch } from "../support/process.js";

const { folder, write } = scratch(["faultline"]);

test("the type tests compile, and the lines marked as errors do not", () => {
  expect(run(bin("tsc"), ["-p", __dirname])).toEqual({ status: 0, stdout: "", stderr: "" });
}, 120_000);

test("hovering over a result shows a readable type", () => {
  const kinds = [..."ABCDEFGHIJK"];
  const faults = (names: string[]) => names.map((name) => `Fault<"${name}", Details>`).join(" | ");
  const handlers = kinds.slice(0, 4).map((kind) => `${kind}: (same) => same`);
  const hovers = {
    [`some.mapErr((e) => matchFault(e, { ${handlers.join()} })).then(() => others)`]: `Result<number, ${faults(kinds)}>`,
    "a.then(() => b)": 'Result<string, "a" | "b">',
    "a.thenFn(async (n) => n).context({})": 'AsyncResult<number, Fault<"Caught", CaughtDetails>>',
    "all([a, b])": 'Result<[number, string], "a" | "b">',
    "collect({ a, b })": 'Result<{ a: number; b: string; }, ("a" | "b")[]>',
    "each([1], async () => a)": 'AsyncResult<number[], "a">',
    "gen(function* () { return (yield* a) + (yield* b); })": 'Result<string, "a" | "b">',
    "retry(() => a)": 'AsyncResult<number, "a">',
    "timeout(() => a, 1)": 'AsyncResult<number, "a" | Fault<"Timeout", TimeoutDetails>>',
  };
  const path = write(
    "hover.mts",
    `import { all, collect, each, type Fault, gen, matchFault, type Result, retry, timeout } from "faultline";
    type Details = { id: 1 };
    declare const some: Result<number, ${faults(kinds.slice(0, 4))}>, others: Result<number, ${faults(kinds.slice(4))}>;
    declare const a: Result<number, "a">, b: Result<string, "b">;
    ${Object.keys(hovers).join(";\n")};`,
  );
  const program = ts.createProgram([path], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const expressions = program.getSourceFile(path)!.statements.filter(ts.isExpressionStatement);
  const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
  const hover = (node: ts.Node) => checker.typeToString(checker.getTypeAtLocation(node), undefined, flags);
  expect(expressions.map(({ expression }) => hover(expression))).toEqual(Object.values(hovers));
});

const DECLARED = `import * as f from "faultline";
  import { parseJson } from "faultline/json";
  import * as format from "faultline/format";
  import * as node from "faultline/node";
  declare const result: f.Result<number, "a">, pending: f.AsyncResult<number, "a">;\n`;
const FLAGS = ["--ignoreConfig", "--skipLibCheck", "--strict", "--module", "nodenext", "--target", "es2022"];

/** The compiler's messages for some lines of code. */
function messagesFor(lines: string[]): string[] {
  const path = write("lines.mts", DECLARED + lines.join(";\n"));
  const { stdout } = run(bin("tsc"), [...FLAGS, "--noEmit", path]);
  return stdout.split(/\n(?=\S)/).map((message) => message.replace(/^.*?error TS\d+: /, ""));
}

test("the compiler's own message says what to write", () => {
  const mistakes = {
    "(await pending).then(f.ok)": "after await, write andThen",
    "result.then((n) => n + 1)": "for a plain value, write map or thenFn",
    "pending.then(async (n) => n + 1)": "for a plain value, write map or thenFn",
    "pending.andThen((n) => n + 1)": "for a plain value, write map or thenFn",
    "pending.catch(() => 0)": "write orElse or mapErr",
    "result.finally(() => 0)": "write always",
    "result.match((n) => n, (e) => e)": "write match({ ok, err })",
    'f.err(f.defineFault("NotFound")()).recover("NotFund", f.ok)': `type '"NotFound" | readonly "NotFound"[]'`,
    "node.main(() => pending, { exitCod: 2 })": "'exitCod' does not exist",
  };
  expect(messagesFor(Object.keys(mistakes))).toEqual(
    Object.values(mistakes).map((hint) => expect.stringContaining(hint)),
  );
});

test("a message that could run to pages is short, and its first lines say what to write", () => {
  const mistakes = {
    'f.matchFault({} as f.Fault<"A"> | f.Fault<"B">, { A: (e) => e.kind })': "add a handler for B",
    "f.matchFault({} as unknown, { A: () => 1 })": "add a handler for _",
    "f.gen(function* () { yield result; })": "write yield*",
    "f.gen(async function* () { yield* result; yield pending; })": "write yield*",
    'f.retry(() => fetch(""))': "write wrap(promise)",
    'f.timeout(() => fetch(""), 1)': "write wrap(promise)",
    'f.each([""], (url) => fetch(url))': "wrap(promise)",
  };
  const messages = messagesFor(Object.keys(mistakes));
  expect(messages.map((message) => message.slice(0, 300))).toEqual(
    Object.values(mistakes).map((hint) => expect.stringContaining(hint)),
  );
  expect(messages.filter((message) => message.length > 1200)).toEqual([]);
});

test("for another library's name, the compiler gives ours", () => {
  const names = {
    unwrapOr: "or",
    unwrapOrElse: "orWith",
    expect: "must",
    unwrapErr: "mustErr",
    andTee: "onSuccess",
    orTee: "onError",
    asyncMap: "map",
    asyncAndThen: "andThen",
    _unsafeUnwrap: "must",
    _unsafeUnwrapErr: "mustErr",
  };
  const messages = messagesFor(Object.keys(names).flatMap((name) => [`result.${name}(3)`, `pending.${name}(3)`]));
  expect(messages.flatMap((message) => /"write (\w+)"/.exec(message)?.[1] ?? [])).toEqual(
    Object.values(names).flatMap((name) => [name, name]),
  );
  expect(Object.keys(names).filter((name) => name in ok(1))).toEqual([]);
});

test("an editor strikes out a gen whose body returns a Fault, and no other", () => {
  const struck = [
    'f.gen(function* () { return (yield* result) || f.fault("sold out"); })',
    'f.gen(function* () { return (yield* pending) ? f.ok(1) : f.defineFault("SoldOut")(); })',
    'f.gen(async function* () { return f.fault("sold out"); }, {})',
  ];
  const others = [
    'f.gen(function* () { return (yield* result) || f.err(f.fault("sold out")); })',
    'f.gen(async function* () { return f.ok(f.fault("the value")); })',
    'f.gen(function* () { return JSON.parse(""); })',
    "f.gen(function* () { throw 1; })",
    "<T,>(value: T) => f.gen(function* () { return value; })",
    "<T,>(value: T) => f.gen(async function* () { return { value }; })",
  ];
  const text = DECLARED + [...struck, ...others].join("\n;");
  const path = write("struck.mts", text);
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, types: [] }),
    getScriptFileNames: () => [path],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name) ?? ""),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  const lineAt = (offset: number) => text.slice(offset - "f.".length).split("\n")[0];
  const marks = service.getSuggestionDiagnostics(path).filter(({ reportsDeprecated }) => reportsDeprecated);
  expect(service.getSemanticDiagnostics(path)).toEqual([]);
  expect(marks.map(({ start }) => lineAt(start))).toEqual(struck);
});

test("with `declaration`, every inferred type can be named", () => {
  const values = [
    "pending.or(0)",
    "pending.unwrap()",
    "function* () { return (yield* result) + (yield* pending); }",
    "async () => await pending",
    "f.partition([pending])",
    "node.checkErr(pending)",
    "<T, E>(r: f.Result<T, E>) => [r.context('x'), r.map((v) => v), r.map(async (v) => v), r.recover(Error, f.ok)] as const",
    "<T, E extends f.Fault>(r: f.AsyncResult<T, E>, kind: E['kind']) => r.mapErr((e) => f.isFault(e, kind) ? e : 0)",
    "<R extends f.AsyncResult<number>>(r: R) => [r.map(String), r.or(0)] as const",
    "<T>(make: () => Promise<T>) => [f.wrap(make), f.wrapFn(make), f.gen(function* () { return yield* f.wrap(make); })] as const",
    "<K extends string>(kind: K) => f.defineFault(kind)()",
    "<S extends Parameters<typeof f.validate>[0]>(schema: S) => [f.validate(schema, 1), parseJson('', schema)] as const",
    "[f.serialize(1).details, f.serialize(1).chain[0]?.labels, f.serialize(1).sources] as const",
    "[format.toLsp(1)[0]?.range, format.toSarif(1, { tool: 't' }).runs] as const",
    "f.note",
    "format.toSarif(1, { tool: { name: 't', version: undefined } }).runs[0]?.results[0]?.locations?.[0]",
  ];
  // A copy in node_modules, as the compiler may name any file of a linked package.
  copyPackageInto(join(folder, "app"));
  const path = write(
    "app/main.mts",
    DECLARED + values.map((value, index) => `export const v${index} = ${value.replace("<T>", "<T,>")};`).join("\n"),
  );
  expect(
    run(bin("tsc"), [...FLAGS, "--exactOptionalPropertyTypes", "--declaration", "--emitDeclarationOnly", path]).stdout,
  ).toBe("");
});
