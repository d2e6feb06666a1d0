// An installed package that uses neverthrow goes on giving and taking its Results, so they are converted on the way.

import type TypeScript from "typescript";
import type { Rewriting } from "./rewriting.js";
import { isInNeverthrow, isNativePromise, NEVERTHROW_IMPORT, type TypedFile } from "./typed-file.js";

/** The folders of the installed packages that use neverthrow. */
export function packagesOnNeverthrow(program: TypeScript.Program): ReadonlySet<string> {
  const packageOf = ({ fileName }: TypeScript.SourceFile) =>
    /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(fileName)?.[0] ?? [];
  return new Set(
    program
      .getSourceFiles()
      .filter((file) => !isInNeverthrow(file) && NEVERTHROW_IMPORT.test(file.text))
      .flatMap(packageOf),
  );
}

/** What declares the value of an expression: the signature that it calls, or the variable or property that it reads. */
function sourceOf(typed: TypedFile, node: TypeScript.Node): TypeScript.Node | undefined {
  const { ts, checker } = typed;
  if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression))
    return typed.typeOf(node.expression).getProperty(node.argumentExpression.text)?.declarations?.[0];
  return ts.isCallExpression(node)
    ? checker.getResolvedSignature(node)?.declaration
    : typed.symbolOf(node)?.declarations?.[0];
}

/** The signature that a function is written to fit, if it is a callback or a method of a typed object. */
function signatureFor(typed: TypedFile, fn: TypeScript.Node): TypeScript.Node | undefined {
  const { ts, checker } = typed;
  let expected = typed.isFunctionLiteral(fn) ? checker.getContextualType(fn) : undefined;
  if (ts.isMethodDeclaration(fn)) {
    const owners = ts.isObjectLiteralExpression(fn.parent)
      ? [checker.getContextualType(fn.parent)]
      : fn.parent.heritageClauses?.flatMap(({ types }) => types.map((each) => typed.typeOf(each)));
    const [member] = owners?.flatMap((owner) => owner?.getProperty(fn.name.getText()) ?? []) ?? [];
    expected = member && checker.getTypeOfSymbol(member);
  }
  return expected?.getNonNullableType().getCallSignatures()[0]?.declaration;
}

/** What declares the place that an expression goes to. For `mocked(get).mockReturnValue(…)` that is `get`. */
function targetsOf(typed: TypedFile, node: TypeScript.Node): (TypeScript.Node | undefined)[] {
  const { ts } = typed;
  const { parent } = typed.outermost(node);
  if (ts.isArrayLiteralExpression(parent)) return targetsOf(typed, parent);
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return targetsOf(typed, parent.parent);
  const fn = typed.functionReturning(node);
  const call = typed.callTaking(fn ?? node);
  if (call && /\.mock\w+$/.test(call.expression.getText()))
    return typed.findAll(call.expression, ts.isIdentifier).map((name) => sourceOf(typed, name));
  if (fn) return [fn.type ? undefined : signatureFor(typed, fn)];
  return [call && typed.checker.getResolvedSignature(call)?.declaration];
}

/** Converts a Result that comes from such a package or goes to one, or warns where it cannot. */
export function convertAtDependency(
  { typed, editor, imports }: Rewriting,
  node: TypeScript.Node,
  packages: ReadonlySet<string>,
): void {
  const { ts, checker } = typed;
  // A package's own copy of neverthrow is inside its folder, but its methods are rewritten like any other's.
  const isInPackage = (declaration: TypeScript.Node | undefined) =>
    declaration !== undefined &&
    !isInNeverthrow(declaration) &&
    [...packages].some((folder) => declaration.getSourceFile().fileName.startsWith(`${folder}/`));
  const isResult = (type: TypeScript.Type | undefined) =>
    type !== undefined && typed.classesOf(checker.getAwaitedType(type) ?? type).length > 0;
  const warnByHand = (at: TypeScript.Node, convert: string) =>
    editor.warn(
      at,
      "a package still uses neverthrow's Results here",
      `convert each with \`${convert}\`, from faultline/neverthrow`,
    );

  if (ts.isFunctionLike(node) && isInPackage(signatureFor(typed, node))) {
    for (const each of node.parameters) if (isResult(typed.typeOf(each))) warnByHand(each, "fromNeverthrow");
    if (node.type && isResult(typed.typeOf(node.type))) warnByHand(node.type, "toNeverthrow");
  }
  if (ts.isBindingElement(node) && isResult(typed.typeOf(node))) {
    const property = typed.typeOf(node.parent).getProperty((node.propertyName ?? node.name).getText());
    if (isInPackage(property?.declarations?.[0])) warnByHand(node, "fromNeverthrow");
  }
  if (!typed.isValue(node)) return;
  const type = typed.typeOf(node);
  const callee = typed.callTaking(node)?.expression.getText() ?? "";
  const isFromPackage = isInPackage(sourceOf(typed, node));
  if (!isResult(type)) {
    const held = [
      type.getNumberIndexType(),
      checker.getAwaitedType(type)?.getNumberIndexType(),
      ...typed.returnedBy(node),
    ];
    const isHandedOn = ts.isCallExpression(node) || (callee && !/mock|expect|spy/i.test(callee));
    if (isFromPackage && isHandedOn && held.some(isResult)) warnByHand(node, "fromNeverthrow");
    return;
  }
  const isToPackage = isResult(checker.getContextualType(node)) && targetsOf(typed, node).some(isInPackage);
  const convert = isFromPackage ? "fromNeverthrow" : "toNeverthrow";
  const isConverted = /fromNeverthrow$/i.test(callee) || /^\w*toNeverthrow\(/i.test(node.getText());
  if (isFromPackage === isToPackage || isConverted || (isFromPackage && typed.isUnused(node))) return;
  if (type.getNonNullableType() !== type || ts.isOptionalChain(node) || ts.isShorthandPropertyAssignment(node.parent))
    return warnByHand(node, convert);
  const staysPromise = isFromPackage && isNativePromise(type) && !typed.isAwaited(node);
  editor.surround(node, `${imports.need(convert, "faultline/neverthrow")}(`, staysPromise ? ").toPromise()" : ")");
  editor.warn(
    ts.isCallExpression(node) ? node.expression : node,
    `this package ${isFromPackage ? "gives" : "takes"} a Result of neverthrow's, which is now converted`,
    "keep neverthrow installed for as long as the package needs it",
  );
}
