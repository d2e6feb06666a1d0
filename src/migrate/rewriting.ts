import type TypeScript from "typescript";
import type { Editor } from "./editor.js";
import type { Imports } from "./imports.js";
import type { TypedFile } from "./typed-file.js";

/** What a rewrite works with. */
export interface Rewriting {
  readonly typed: TypedFile;
  readonly editor: Editor;
  readonly imports: Imports;
}

/** A call, or a `new`. */
export type Call = TypeScript.CallExpression | TypeScript.NewExpression;

/** Replaces a call's `<…>`, if it has them. */
export function replaceTypeArguments({ editor }: Rewriting, { typeArguments }: Call, text: string): void {
  if (typeArguments)
    editor.replaceRange(typeArguments.pos - 1, editor.source.text.indexOf(">", typeArguments.end) + 1, text);
}

/** Rewrites a callback so that its return value is wrapped in the code `before` and `after`. */
export function wrapReturnValue(
  { typed, editor }: Rewriting,
  callback: TypeScript.Expression,
  parameter: string,
  [before, after]: readonly [string, string],
): void {
  const { ts } = typed;
  if (ts.isArrowFunction(callback) && !typed.isAsync(callback) && !callback.type && !ts.isBlock(callback.body))
    return editor.surround(callback.body, before, after);
  const name = typed.freshName(parameter, callback);
  const takesValue = typed.checker
    .getTypeAtLocation(callback)
    .getCallSignatures()
    .every(({ parameters }) => parameters.length > 0);
  const [open, close] = ts.isIdentifier(callback) || ts.isPropertyAccessExpression(callback) ? ["", ""] : ["(", ")"];
  const argument = takesValue ? name : "";
  editor.surround(callback, `(${argument}) => ${before}${open}`, `${close}(${argument})${after}`);
}
