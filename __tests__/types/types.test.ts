import ts from "typescript";
import { bin, run, scratch } from "../support/process.js";

const { write } = scratch(["faultline"]);

test("the type tests compile, and the lines marked as errors do not", () => {
  expect(run(bin("tsc"), ["-p", __dirname])).toEqual({ status: 0, stdout: "", stderr: "" });
}, 120_000);

test("hovering over a result shows a readable type", () => {
  const hovers = {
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
    `import { all, collect, each, gen, type Result, retry, timeout } from "faultline";
    declare const a: Result<number, "a">, b: Result<string, "b">;
    ${Object.keys(hovers).join(";\n")};`,
  );
  const program = ts.createProgram([path], { strict: true, module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();
  const expressions = program.getSourceFile(path)!.statements.filter(ts.isExpressionStatement);
  expect(expressions.map(({ expression }) => checker.typeToString(checker.getTypeAtLocation(expression)))).toEqual(
    Object.values(hovers),
  );
});
