// Walks one file, and hands each use of neverthrow to its rewrite.

import type TypeScript from "typescript";
import type { Compiler } from "./compiler.js";
import { convertAtDependency } from "./dependencies.js";
import { Editor } from "./editor.js";
import { rewriteValue, VALUE_NAMES } from "./functions.js";
import { Imports } from "./imports.js";
import { rewriteMethod } from "./methods.js";
import type { OwnFile } from "./projects.js";
import type { Rewriting } from "./rewriting.js";
import { passAsPromise } from "./thenables.js";
import { Timing } from "./timing.js";
import { NEVERTHROW_IMPORT, TypedFile } from "./typed-file.js";
import { typeEdits } from "./types.js";

/** The neverthrow export or static member that an expression refers to, if any. A method does not count. */
function valueNamedBy({ typed, imports }: Rewriting, node: TypeScript.Node): string | undefined {
  const { ts } = typed;
  if (ts.isPropertyAccessExpression(node)) {
    const theirName = VALUE_NAMES.has(node.name.text) ? typed.neverthrowName(node.name) : undefined;
    return theirName?.includes("#") ? undefined : theirName;
  }
  const isMemberName = ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;
  return ts.isIdentifier(node) && !isMemberName && imports.locals.has(node.text)
    ? typed.neverthrowName(node)
    : undefined;
}

function visit(rewriting: Rewriting, node: TypeScript.Node, packages: ReadonlySet<string>): void {
  const { typed, editor } = rewriting;
  const { ts } = typed;
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || editor.isReplaced(node)) return;
  editor.startRewrite();
  if (ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node) || ts.isConditionalTypeNode(node)) {
    for (const { start, end, text } of typeEdits(rewriting, node)) editor.replaceRange(start, end, text);
    return;
  }
  const theirName = valueNamedBy(rewriting, node);
  if (theirName) return rewriteValue(rewriting, node as TypeScript.Expression, theirName);

  passAsPromise(rewriting, node);
  if (packages.size > 0) convertAtDependency(rewriting, node, packages);
  if (ts.isCallExpression(node)) {
    if (ts.isPropertyAccessExpression(node.expression)) rewriteMethod(rewriting, node.expression, node);
  } else if (
    ts.isPropertyAccessExpression(node) &&
    (node.parent as Partial<TypeScript.CallExpression>).expression !== node
  ) {
    rewriteMethod(rewriting, node, undefined);
  } else if (ts.isStringLiteral(node) && node.text === "neverthrow" && isModuleName(ts, node)) {
    editor.warn(
      node,
      "this still names neverthrow",
      "change it by hand: only `import` and `export` statements are rewritten",
    );
  }
  node.forEachChild((child) => visit(rewriting, child, packages));
}

/** Whether a string is the module name in an `import()`, a `require`, a mock or a `declare module`. */
function isModuleName(ts: Compiler, { parent }: TypeScript.StringLiteral): boolean {
  const isLoading = ts.isCallExpression(parent) && /import|require|mock/i.test(parent.expression.getText());
  return isLoading || ts.isModuleDeclaration(parent) || ts.isExternalModuleReference(parent);
}

/** The rewrites and the warnings for one file. `callers` are the files that may call its functions. */
export function rewriteFile(
  ts: Compiler,
  own: OwnFile,
  packages: ReadonlySet<string>,
  callers: readonly TypeScript.SourceFile[],
): Editor {
  const typed = new TypedFile(ts, own);
  const editor = new Editor(own.file);
  if (own.file.isDeclarationFile || !/\.[cm]?tsx?$/.test(own.file.fileName)) {
    const mention = typed.findAll(own.file, ts.isStringLiteral).find(({ text }) => text === "neverthrow");
    if (mention && NEVERTHROW_IMPORT.test(own.file.text))
      editor.warn(
        mention,
        "this file is not rewritten, as it is JavaScript or a declaration",
        "change it by hand, or generate it again",
      );
    return editor;
  }
  const imports = new Imports(typed, editor);
  const timing = new Timing(typed, callers);
  own.file.forEachChild((node) => visit({ typed, editor, imports, timing }, node, packages));
  imports.finish();
  return editor;
}
