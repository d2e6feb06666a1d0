// Rewrites the uses of neverthrow's functions and classes as values.

import type TypeScript from "typescript";
import { isSameValue, SAME_VALUES } from "./imports.js";
import { isName, keepLiterals, replaceTypeArguments, type Rewriting } from "./rewriting.js";
import { type Call, isNativePromise, type TypedFile } from "./typed-file.js";
import { firstNameOf, typeArgumentTexts } from "./types.js";

/** One call of a function or a class. */
interface FunctionCall extends Rewriting {
  readonly call: Call;
  readonly args: readonly TypeScript.Expression[];
}

/** Changes a call so that it calls our function `name`. Any `new` in front of it is removed. */
function rename({ editor, imports, call }: FunctionCall, name: string): void {
  editor.replaceRange(call.getStart(), call.expression.end, imports.need(name));
}

/** Like `rename`, but it drops the type arguments, because our function takes different ones and infers them. */
function renameAndInferTypes(fn: FunctionCall, name: string): void {
  rename(fn, name);
  replaceTypeArguments(fn, fn.call, "");
}

/** Whether an expression goes to a variable, or is returned from a function, whose type is written out. */
function hasDeclaredType(typed: TypedFile, node: TypeScript.Node): boolean {
  const { ts } = typed;
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent) || ts.isConditionalExpression(parent) || ts.isArrayLiteralExpression(parent))
    return hasDeclaredType(typed, parent);
  const holder = typed.functionReturning(node) ?? (parent as { type?: unknown });
  return holder.type !== undefined;
}

/** Whether our `err` would widen this string literal to `string`. neverthrow's `err` keeps the literal type. */
function wouldWiden({ typed, call }: FunctionCall, argument: TypeScript.Expression): boolean {
  return typed.ts.isStringLiteralLike(argument) && !call.typeArguments && !hasDeclaredType(typed, call);
}

/** Our `ok`, `err` and their async forms differ from neverthrow's only with no argument, or one type argument. */
function adjustConstructor(fn: FunctionCall, name: string): void {
  const { editor, call, args } = fn;
  const isErr = name.startsWith("err");
  const isDropped = isErr && call.typeArguments?.length === 1;
  if (isDropped) replaceTypeArguments(fn, call, "");
  if (args.length === 0 && (isErr || call.typeArguments)) editor.insert(call.end - 1, "undefined");
  if (name === "err" && args[0] && wouldWiden(fn, args[0])) editor.appendOnce(args[0], " as const");
}

function fromPromise(fn: FunctionCall): void {
  const { typed, editor, args, call } = fn;
  rename(fn, "wrap");
  const [promise] = args;
  // `wrap` only takes `<T, E>` with a native promise.
  if (promise && call.typeArguments && !typed.isAny(promise) && !isNativePromise(typed.typeOf(promise)))
    editor.surround(promise, "Promise.resolve(", ")");
}

/** With neverthrow a rejection stays a rejection, so the mapper throws it on. */
function fromSafePromise(fn: FunctionCall): void {
  const { editor, call, args } = fn;
  if (call.typeArguments?.length === 1) editor.insert(call.typeArguments[0]!.end, ", never");
  if (args[0]) editor.insert(args[0].end, ", (error) => { throw error; }");
  fromPromise(fn);
}

function fromThrowable(fn: FunctionCall, isAsync: boolean): void {
  const { typed, editor, imports, call, args } = fn;
  if (call.typeArguments && args[1]) keepLiterals(fn, args[1]);
  if (!isAsync && args[0] && typed.mayReturnThenable(args[0]) && !typed.returnsThenable(args[0]))
    editor.warn(
      call.expression,
      "if this function returns a promise, `wrapFn` waits for it, where neverthrow kept it as the value",
      "check that it never does: its return type does not say",
    );
  // With no mapper, neverthrow's error is the thrown value itself, while ours would be a Fault that wraps it.
  if (args.length === 1) editor.insert(args[0]!.end, ", (error) => error");
  if (isAsync || !args[0] || !typed.returnsThenable(args[0])) return renameAndInferTypes(fn, "wrapFn");
  const parameters = "<A extends unknown[], T, E>(fn: (...args: A) => T, mapError: (error: unknown) => E)";
  const body = `${imports.need("wrap")}(() => ({ value: fn(...args) }), mapError).andThen(({ value }) => ${imports.need("ok")}(value))`;
  editor.replace(call.expression, `(${parameters} => (...args: A) => ${body})`);
  replaceTypeArguments(fn, call, "");
  editor.warn(
    call.expression,
    "this keeps the function's promise as the value, and does not catch its rejection",
    "write `wrapFn(fn, mapError)` if it should wait",
  );
}

/**
 * neverthrow waits for every item, then gives the first error in the list. `all` does not wait for the items after an
 * Err, so this uses `collect` and takes its first error.
 */
function combineAsync(fn: FunctionCall): void {
  renameAndInferTypes(fn, "collect");
  fn.editor.insert(fn.call.end, `.mapErr(([first]) => first${fn.typed.options.noUncheckedIndexedAccess ? "!" : ""})`);
}

/** Whether a call is `new ResultAsync(safeTry(…))`, which is how a chain was started before neverthrow 7.2. */
function isAroundSafeTry({ typed }: Rewriting, call: Call | undefined): boolean {
  const inner = call?.arguments?.[0];
  if (!inner || call.typeArguments || !typed.ts.isCallExpression(inner)) return false;
  // A comment between the two calls would be lost with the outer one.
  if (call.getText().replace(inner.getText(), "").includes("/")) return false;
  return (
    typed.neverthrowName(call.expression) === "ResultAsync" && typed.neverthrowName(inner.expression) === "safeTry"
  );
}

function safeTry(fn: FunctionCall): void {
  const { typed, editor, call, args } = fn;
  const { ts } = typed;
  renameAndInferTypes(fn, "gen");
  const staysPromise = isNativePromise(typed.typeOf(call)) && !isAroundSafeTry(fn, typed.callTaking(call));
  if (staysPromise && !typed.isAwaited(call)) editor.insert(call.end, ".toPromise()");
  const [body] = args;
  if (!body) return;
  if (!typed.isFunctionLiteral(body))
    return editor.warn(
      body,
      "this generator is written elsewhere, so it was not checked",
      "`gen` needs `yield*`, and runs `finally` after an Err",
    );
  if (body.type) editor.warn(body.type, "a generator for `gen` yields other types", "remove this return type");
  keepLiterals(fn, body);
  for (const each of typed.findOwn(body, ts.isYieldExpression)) {
    if (!each.asteriskToken) editor.insert(each.getStart() + "yield".length, "*");
  }
  for (const each of typed.findOwn(body, ts.isTryStatement)) {
    const keyword = each.getChildren().find(({ kind }) => kind === ts.SyntaxKind.FinallyKeyword);
    if (keyword)
      editor.warn(keyword, "this `finally` now also runs after an Err", "check that it should: `safeTry` skipped it");
  }
}

function newResultAsync(fn: FunctionCall): void {
  const { editor, imports, call, args } = fn;
  if (isAroundSafeTry(fn, call)) {
    editor.replaceRange(call.getStart(), args[0]!.getStart(), "");
    return editor.replaceRange(args[0]!.end, call.end, "");
  }
  const [value, error] = typeArgumentTexts(fn, call);
  rename(fn, "asyncResult");
  if (error) replaceTypeArguments(fn, call, `<Promise<${imports.need("Result")}<${value}, ${error}>>>`);
}

/**
 * For each of neverthrow's functions: how to rewrite a call to it, and the name of our equivalent, if there is one, for
 * when the function is passed as a value.
 */
const FUNCTIONS: Readonly<Record<string, readonly [rewrite: (fn: FunctionCall) => void, equivalent?: string]>> = {
  Ok: [(fn) => rename(fn, "ok")],
  Err: [(fn) => rename(fn, "err")],
  ResultAsync: [newResultAsync],
  safeTry: [safeTry, "gen"],
  fromPromise: [fromPromise, "wrap"],
  "ResultAsync.fromPromise": [fromPromise, "wrap"],
  fromSafePromise: [fromSafePromise],
  "ResultAsync.fromSafePromise": [fromSafePromise],
  fromThrowable: [(fn) => fromThrowable(fn, false)],
  "Result.fromThrowable": [(fn) => fromThrowable(fn, false)],
  fromAsyncThrowable: [(fn) => fromThrowable(fn, true)],
  "ResultAsync.fromThrowable": [(fn) => fromThrowable(fn, true)],
  "Result.combine": [(fn) => renameAndInferTypes(fn, "all"), "all"],
  "Result.combineWithAllErrors": [(fn) => renameAndInferTypes(fn, "collect"), "collect"],
  "ResultAsync.combine": [combineAsync],
  "ResultAsync.combineWithAllErrors": [(fn) => renameAndInferTypes(fn, "collect"), "collect"],
};

/** The names that `rewriteValue` handles, without any class in front: `combine` for `Result.combine`. */
export const VALUE_NAMES: ReadonlySet<string> = new Set([
  ...SAME_VALUES,
  "Result",
  ...Object.keys(FUNCTIONS).map((name) => name.split(".").at(-1)!),
]);

/** Rewrites an `instanceof` test to use `isResult`, as we export no classes. Returns whether it could. */
function rewriteInstanceOf(
  { typed, editor, imports }: Rewriting,
  test: TypeScript.BinaryExpression,
  theirName: string,
): boolean {
  const { left } = test;
  const isResult = () => imports.need("isResult");
  if (theirName === "ResultAsync") {
    if (typed.classesOf(typed.typeOf(left)).length === 0) return false;
    editor.surround(left, `!${isResult()}(`, "");
    editor.replaceRange(left.end, test.end, ")");
    return true;
  }
  // The subject is written twice, so it must be a plain name.
  if (!isName(left)) return false;
  editor.surround(left, `(${isResult()}(`, "");
  editor.replaceRange(left.end, test.end, `) && ${theirName === "Ok" ? "" : "!"}${left.getText()}.ok)`);
  return true;
}

/** Rewrites an expression that refers to one of neverthrow's functions or classes, or to the module itself. */
export function rewriteValue(rewriting: Rewriting, node: TypeScript.Expression, theirName: string): void {
  const { typed, editor, imports } = rewriting;
  const { ts } = typed;
  const { parent } = node;
  const call =
    (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === node ? parent : undefined;
  const fn = call && { ...rewriting, call, args: call.arguments ?? [] };
  if (isSameValue(theirName)) {
    imports.keep(firstNameOf(node));
    return fn && adjustConstructor(fn, theirName);
  }
  const [rewrite, equivalent] = Object.hasOwn(FUNCTIONS, theirName) ? FUNCTIONS[theirName]! : [];
  if (fn && rewrite) return rewrite(fn);
  if (equivalent && !ts.isShorthandPropertyAssignment(parent)) return editor.replace(node, imports.need(equivalent));
  const isInstanceOf = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  if (isInstanceOf && rewriteInstanceOf(rewriting, parent, theirName)) return;
  editor.replace(
    node,
    (ts.isShorthandPropertyAssignment(parent) ? `${node.getText()}: ` : "") + imports.leaveOnNeverthrow(theirName),
  );
  const help = "rewrite it by hand, with the table in node_modules/faultline/docs/migrating.md";
  editor.warn(node, `this use of \`${theirName === "*" ? node.getText() : theirName}\` is still neverthrow's`, help);
}
