// Walks one file, and hands each use of neverthrow to its rewrite.

import type TypeScript from "typescript";
import type { Compiler } from "./compiler.js";
import { Editor } from "./editor.js";
import { rewriteValue, VALUE_NAMES } from "./functions.js";
import { Imports } from "./imports.js";
import { rewriteMethod } from "./methods.js";
import type { OwnFile } from "./projects.js";
import type { Rewriting } from "./rewriting.js";
import { isInNeverthrow, TypedFile } from "./typed-file.js";
import { typeEdits } from "./types.js";

const MENTION = /["']neverthrow["']/;

/** The folders of the installed packages that use neverthrow. Their functions will still return its Results. */
export function packagesOnNeverthrow(program: TypeScript.Program): ReadonlySet<string> {
  const packageOf = ({ fileName }: TypeScript.SourceFile) =>
    /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(fileName)?.[0] ?? [];
  return new Set(
    program
      .getSourceFiles()
      .filter((file) => !isInNeverthrow(file) && MENTION.test(file.text))
      .flatMap(packageOf),
  );
}

/** Converts a neverthrow Result that comes from an installed package, as the code around it now expects one of ours. */
function convertFromPackage(
  { typed, editor, imports }: Rewriting,
  call: TypeScript.CallExpression,
  packages: ReadonlySet<string>,
): void {
  const { ts, checker } = typed;
  const declaredIn = checker.getResolvedSignature(call)?.declaration?.getSourceFile().fileName ?? "";
  if (![...packages].some((folder) => declaredIn.startsWith(`${folder}/`))) return;
  const type = checker.getTypeAtLocation(call);
  const isConverted = ts.isCallExpression(call.parent) && /fromNeverthrow$/i.test(call.parent.expression.getText());
  if (isConverted || !typed.isNeverthrowType(checker.getAwaitedType(type) ?? type)) return;
  const isPromise = type.getSymbol()?.name === "Promise" && !typed.isAwaited(call);
  editor.surround(
    call,
    `${imports.need("fromNeverthrow", "faultline/neverthrow")}(`,
    isPromise ? ").toPromise()" : ")",
  );
  editor.warn(
    call.expression,
    "this package gives a Result of neverthrow's, which is now converted",
    "keep neverthrow installed for as long as the package needs it",
  );
}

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
  if (ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node)) {
    for (const { start, end, text } of typeEdits(rewriting, node)) editor.replaceRange(start, end, text);
    return;
  }
  const theirName = valueNamedBy(rewriting, node);
  if (theirName) return rewriteValue(rewriting, node as TypeScript.Expression, theirName);

  if (ts.isCallExpression(node)) {
    if (packages.size > 0) convertFromPackage(rewriting, node, packages);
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

/** The rewrites and the warnings for one file. */
export function rewriteFile(ts: Compiler, own: OwnFile, packages: ReadonlySet<string>): Editor {
  const typed = new TypedFile(ts, own);
  const editor = new Editor(own.file);
  if (own.file.isDeclarationFile || !/\.[cm]?tsx?$/.test(own.file.fileName)) {
    const mention = typed.findAll(own.file, ts.isStringLiteral).find(({ text }) => text === "neverthrow");
    const isCode = !own.file.fileName.endsWith(".json");
    if (mention && isCode)
      editor.warn(
        mention,
        "this file is not rewritten, as it is JavaScript or a declaration",
        "change it by hand, or generate it again",
      );
    return editor;
  }
  const imports = new Imports(typed, editor);
  own.file.forEachChild((node) => visit({ typed, editor, imports }, node, packages));
  imports.finish();
  return editor;
}
