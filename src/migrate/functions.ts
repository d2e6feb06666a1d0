// Rewrites the uses of neverthrow's functions and classes as values.

import type TypeScript from "typescript";
import { isSameValue, SAME_VALUES } from "./imports.js";
import { type Call, replaceTypeArguments, type Rewriting } from "./rewriting.js";
import type { TypedFile } from "./typed-file.js";
import { firstNameOf, typeArgumentTexts } from "./types.js";

/** One call of a function or a class. */
interface FunctionCall extends Rewriting {
  readonly call: Call;
  readonly args: readonly TypeScript.Expression[];
}

/** Makes the call one of our function's. A `new` goes too. */
function rename({ editor, imports, call }: FunctionCall, name: string): void {
  editor.replaceRange(call.getStart(), call.expression.end, imports.need(name));
}

/** As `rename`, for a function of ours that takes other type arguments, and infers them. */
function renameInferred(fn: FunctionCall, name: string): void {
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

/** Whether the compiler would make a `string` of this literal, where neverthrow's `err` keeps it. */
function wouldWiden({ typed, call }: FunctionCall, argument: TypeScript.Expression): boolean {
  return typed.ts.isStringLiteralLike(argument) && !call.typeArguments && !hasDeclaredType(typed, call);
}

/** `ok`, `err` and their async forms differ only in what they make of no argument, and of one type argument. */
function adjustConstructor(fn: FunctionCall, name: string): void {
  const { editor, call, args } = fn;
  const isErr = name.startsWith("err");
  const isDropped = isErr && call.typeArguments?.length === 1;
  if (isDropped) replaceTypeArguments(fn, call, "");
  if (args.length === 0 && (isErr || call.typeArguments)) editor.insert(call.end - 1, "undefined");
  if (name === "err" && args[0] && wouldWiden(fn, args[0])) editor.insert(args[0].end, " as const");
}

function fromPromise(fn: FunctionCall): void {
  const { typed, editor, args, call } = fn;
  rename(fn, "wrap");
  const [promise] = args;
  if (!promise) return;
  // Given `any`, `wrap` would be typed as if it had a sync function. Its `<T, E>` is for a native promise.
  if (typed.isAny(promise)) editor.surround(promise, "Promise.resolve<any>(", ")");
  else if (call.typeArguments && typed.checker.getTypeAtLocation(promise).getSymbol()?.name !== "Promise")
    editor.surround(promise, "Promise.resolve(", ")");
}

/** The promise is made at once, as it was. `map` then waits for it. */
function fromSafePromise(fn: FunctionCall): void {
  const { typed, editor, call, args } = fn;
  const [value, error = "never"] = typeArgumentTexts(fn, call);
  rename(fn, "okAsync");
  const isAny = args[0] && typed.isAny(args[0]);
  replaceTypeArguments(fn, call, `<PromiseLike<${value}>, ${error}>`);
  editor.insert(call.end, isAny ? ".map(async (promise) => promise)" : ".map((promise) => promise)");
}

function fromThrowable(fn: FunctionCall, isAsync: boolean): void {
  const { typed, editor, imports, call, args } = fn;
  // With no mapper, neverthrow's error is what was thrown, and ours is a Fault over it.
  if (args.length === 1) editor.insert(args[0]!.end, ", (error) => error");
  if (isAsync || !args[0] || !typed.returnsThenable(args[0])) return renameInferred(fn, "wrapFn");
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

/** neverthrow waits for every item and gives the first error in the list. `all` would give the first to fail, at once. */
function combineAsync(fn: FunctionCall): void {
  renameInferred(fn, "collect");
  fn.editor.insert(fn.call.end, `.mapErr(([first]) => first${fn.typed.options.noUncheckedIndexedAccess ? "!" : ""})`);
}

function safeTry(fn: FunctionCall): void {
  const { typed, editor, args } = fn;
  const { ts } = typed;
  renameInferred(fn, "gen");
  const [body] = args;
  if (!body) return;
  const isOwn = (node: TypeScript.Node) => ts.findAncestor(node, ts.isFunctionLike) === body;
  for (const each of typed.findAll(body, ts.isYieldExpression).filter(isOwn)) {
    if (!each.asteriskToken) editor.insert(each.getStart() + "yield".length, "*");
  }
  for (const each of typed.findAll(body, ts.isTryStatement).filter(isOwn)) {
    const keyword = each.getChildren().find(({ kind }) => kind === ts.SyntaxKind.FinallyKeyword);
    if (keyword)
      editor.warn(keyword, "this `finally` now also runs after an Err", "check that it should: `safeTry` skipped it");
  }
}

function newResultAsync(fn: FunctionCall): void {
  const [value, error] = typeArgumentTexts(fn, fn.call);
  rename(fn, "asyncResult");
  if (error) replaceTypeArguments(fn, fn.call, `<Promise<${fn.imports.need("Result")}<${value}, ${error}>>>`);
}

/** For each of neverthrow's functions: the rewrite of a call, and ours to pass on in its place if it does the same. */
const FUNCTIONS: Readonly<Record<string, readonly [rewrite: (fn: FunctionCall) => void, same?: string]>> = {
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
  "Result.combine": [(fn) => renameInferred(fn, "all"), "all"],
  "Result.combineWithAllErrors": [(fn) => renameInferred(fn, "collect"), "collect"],
  "ResultAsync.combine": [combineAsync],
  "ResultAsync.combineWithAllErrors": [(fn) => renameInferred(fn, "collect"), "collect"],
};

/** The last names of the things that `rewriteValue` knows. */
export const VALUE_NAMES: ReadonlySet<string> = new Set([
  ...SAME_VALUES,
  "Result",
  ...Object.keys(FUNCTIONS).map((name) => name.split(".").at(-1)!),
]);

/** Ours are not classes. Gives whether it could rewrite the test. */
function rewriteInstanceOf(
  { typed, editor, imports }: Rewriting,
  test: TypeScript.BinaryExpression,
  meant: string,
): boolean {
  const { left } = test;
  const isResult = () => imports.need("isResult");
  if (meant === "ResultAsync") {
    if (!typed.isNeverthrowType(typed.checker.getTypeAtLocation(left))) return false;
    editor.surround(left, `!${isResult()}(`, "");
    editor.replaceRange(left.end, test.end, ")");
    return true;
  }
  // The subject is written twice, so it must be a plain name.
  if (!/^[\w$.]+$/.test(left.getText())) return false;
  editor.surround(left, `(${isResult()}(`, "");
  editor.replaceRange(left.end, test.end, `) && ${meant === "Ok" ? "" : "!"}${left.getText()}.ok)`);
  return true;
}

/** Rewrites an expression that stands for `meant`, one of neverthrow's functions or classes, or the module itself. */
export function rewriteValue(rewriting: Rewriting, node: TypeScript.Expression, meant: string): void {
  const { typed, editor, imports } = rewriting;
  const { ts } = typed;
  const { parent } = node;
  const call =
    (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === node ? parent : undefined;
  const fn = call && { ...rewriting, call, args: call.arguments ?? [] };
  if (isSameValue(meant)) {
    imports.keep(firstNameOf(node));
    return fn && adjustConstructor(fn, meant);
  }
  const [rewrite, same] = Object.hasOwn(FUNCTIONS, meant) ? FUNCTIONS[meant]! : [];
  if (fn && rewrite) return rewrite(fn);
  if (same && !ts.isShorthandPropertyAssignment(parent)) return editor.replace(node, imports.need(same));
  const isInstanceOf = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
  if (isInstanceOf && rewriteInstanceOf(rewriting, parent, meant)) return;
  editor.replace(node, (ts.isShorthandPropertyAssignment(parent) ? `${node.getText()}: ` : "") + imports.leave(meant));
  const help = "rewrite it by hand, with the table in node_modules/faultline/docs/migrating.md";
  editor.warn(node, `this use of \`${meant === "*" ? node.getText() : meant}\` is still neverthrow's`, help);
}
