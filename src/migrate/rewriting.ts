import type TypeScript from "typescript";
import type { Editor } from "./editor.js";
import { type Imports, isSameValue } from "./imports.js";
import type { Timing } from "./timing.js";
import type { Call, TypedFile } from "./typed-file.js";

/** What a rewrite works with. */
export interface Rewriting {
  readonly typed: TypedFile;
  readonly editor: Editor;
  readonly imports: Imports;
  readonly timing: Timing;
}

/** Replaces a call's `<…>`, if it has them. */
export function replaceTypeArguments({ editor }: Rewriting, { typeArguments }: Call, text: string): void {
  if (typeArguments)
    editor.replaceRange(typeArguments.pos - 1, editor.source.text.indexOf(">", typeArguments.end) + 1, text);
}

/** Puts an arrow function around a callback. `form` has its return type, and the code to go around the call. */
export function callFromArrow(
  { typed, editor }: Rewriting,
  callback: TypeScript.Expression,
  parameter: string,
  { type = "", before = "", after = "" }: { type?: string; before?: string; after?: string },
): void {
  const { ts } = typed;
  const takesValue = typed
    .typeOf(callback)
    .getCallSignatures()
    .every(({ parameters }) => parameters.length > 0);
  const argument = takesValue ? typed.freshName(parameter, callback) : "";
  const [open, close] = ts.isCallExpression(callback) || isName(callback) ? ["", ""] : ["(", ")"];
  editor.surround(callback, `(${argument})${type && `: ${type}`} => ${before}${open}`, `${close}(${argument})${after}`);
  if (!isName(callback) && !typed.isFunctionLiteral(callback))
    editor.warn(
      callback,
      "this callback is now made only when its step runs",
      "if that matters, make it in a variable first",
    );
}

/** Whether an expression is a plain or dotted name, which can be read at any time, and more than once. */
export function isName(node: TypeScript.Node): boolean {
  return /^[\w$#.]+$/.test(node.getText());
}

/** Rewrites a callback so that its return value is wrapped in the code `before` and `after`. */
export function wrapReturnValue(
  rewriting: Rewriting,
  callback: TypeScript.Expression,
  parameter: string,
  [before, after]: readonly [string, string],
): void {
  const { typed, editor } = rewriting;
  const { ts } = typed;
  if (typed.isFunctionLiteral(callback) && !typed.isAsync(callback) && !callback.type) {
    const { body } = callback;
    const alwaysReturns =
      !ts.isBlock(body) ||
      (body.statements.some(ts.isReturnStatement) &&
        typed.findOwn(callback, ts.isReturnStatement).every(({ expression }) => expression));
    const returned = typed.returnsOf(callback);
    // Inside a call, `a, b` would become two arguments.
    const isPair = (each: TypeScript.Node) => ts.isBinaryExpression(each) && each.operatorToken.getText() === ",";
    if (alwaysReturns && !returned.some(isPair))
      return returned.forEach((each) => editor.surround(each, before, after));
  }
  callFromArrow(rewriting, callback, parameter, { before, after });
}

/**
 * Adds `as const` to the literals in a value, or in what a callback returns, that an expected type kept narrow. It is
 * for places which that type no longer reaches.
 */
export function keepLiterals(rewriting: Rewriting, node: TypeScript.Node): void {
  const { typed, editor } = rewriting;
  const { ts, checker } = typed;
  const keepIn = (parts: readonly TypeScript.Node[]) => parts.forEach((part) => keepLiterals(rewriting, part));
  if (typed.isFunctionLiteral(node)) return keepIn(node.type ? [] : typed.returnsOf(node));
  if (ts.isParenthesizedExpression(node)) return keepIn([node.expression]);
  if (ts.isConditionalExpression(node)) return keepIn([node.whenTrue, node.whenFalse]);
  if (ts.isArrayLiteralExpression(node)) return keepIn(node.elements);
  if (ts.isObjectLiteralExpression(node))
    return keepIn(node.properties.filter(ts.isPropertyAssignment).map(({ initializer }) => initializer));
  if (ts.isCallExpression(node))
    return keepIn(
      isSameValue(typed.neverthrowName(node.expression) ?? "") && !node.typeArguments ? node.arguments : [],
    );
  const isEnumMember =
    ts.isPropertyAccessExpression(node) && (typed.symbolOf(node)?.flags ?? 0) & ts.SymbolFlags.EnumMember;
  if (!isEnumMember && !ts.isLiteralExpression(node) && !/^(true|false)$/.test(node.getText())) return;
  const expected = checker.getContextualType(node as TypeScript.Expression);
  if (expected && !checker.isTypeAssignableTo(checker.getBaseTypeOfLiteralType(typed.typeOf(node)), expected))
    editor.appendOnce(node, " as const");
}
