// A ResultAsync is a PromiseLike of its Result. Our chain is not: its `then` with one argument is a step, which an Err
// skips. So code that expects a promise, such as RxJS, is given `toPromise()`.

import type TypeScript from "typescript";
import type { Rewriting } from "./rewriting.js";
import { isInNeverthrow, isNativePromise, type TypedFile } from "./typed-file.js";

/** What a list holds, or what a function returns. */
function innerTypes(typed: TypedFile, types: readonly TypeScript.Type[]): TypeScript.Type[] {
  const inner = types.flatMap(
    (type) => type.getNumberIndexType() ?? type.getCallSignatures().map((each) => each.getReturnType()),
  );
  return inner.flatMap((type) => typed.membersOf(type));
}

/**
 * The types that an expression may have where it stands. A type parameter counts as its constraint: the compiler's
 * contextual type has it replaced with the expression's own type.
 */
function allowedTypes(typed: TypedFile, node: TypeScript.Node): readonly TypeScript.Type[] {
  const { ts, checker } = typed;
  const outer = typed.outermost(node);
  const { parent } = outer;
  const call = typed.callTaking(node);
  if (call) {
    const declaration = checker.getResolvedSignature(call)?.declaration;
    if (!declaration || isInNeverthrow(declaration)) return [];
    if (/\/lib\.[\w.]+\.d\.ts$/.test(declaration.getSourceFile().fileName)) {
      // JavaScript's own promises call `then` with two arguments. Its lists and maps hold what they were declared to.
      const isPromise = ts.findAncestor(declaration, ts.isInterfaceDeclaration)?.name.text.startsWith("Promise");
      const held = isPromise ? undefined : checker.getContextualType(node as TypeScript.Expression);
      return held ? typed.membersOf(held) : [];
    }
    const { parameters } = declaration as TypeScript.SignatureDeclaration;
    const parameter = parameters[call.arguments!.indexOf(outer as TypeScript.Expression)] ?? parameters.at(-1);
    const types = parameter ? typed.membersOf(typed.typeOf(parameter)) : [];
    return parameter?.dotDotDotToken ? innerTypes(typed, types) : types;
  }
  const fn = typed.functionReturning(node);
  if (fn && !fn.type && typed.callTaking(fn)) return innerTypes(typed, allowedTypes(typed, fn));
  const isProperty = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
  const holder = isProperty ? parent.parent : ts.isArrayLiteralExpression(parent) ? parent : undefined;
  if (holder && typed.callTaking(holder)) {
    const ofHolder = allowedTypes(typed, holder);
    if (!isProperty) return innerTypes(typed, ofHolder);
    const indexed = ofHolder.flatMap((type) => type.getStringIndexType() ?? []);
    if (indexed.length > 0) return indexed.flatMap((type) => typed.membersOf(type));
  }
  const expected = checker.getContextualType(node as TypeScript.Expression);
  return expected ? typed.membersOf(expected) : [];
}

/** Adds `toPromise()` to a ResultAsync that stands where a promise is expected. */
export function passAsPromise({ typed, editor }: Rewriting, node: TypeScript.Node): void {
  const { ts } = typed;
  const isCast = ts.isAsExpression(node) || ts.isSatisfiesExpression(node);
  if (!isCast && !typed.isValue(node)) return;
  // A ResultAsync is no `Promise`, so where `T | Promise<T>` is expected it was passed as a plain value.
  const isPromiseWanted = (types: readonly TypeScript.Type[]) =>
    !types.some((type) => typed.isTheirs(type)) &&
    types.some((type) => type.getProperty("then") && !isNativePromise(type));
  const isChain = (types: readonly TypeScript.Type[]) =>
    types.some((type) => typed.classesOf(type).includes("ResultAsync"));
  const type = typed.typeOf(node);
  const types = typed.membersOf(type);
  if (typed.classesOf(type).includes("ResultAsync")) {
    if (typed.isAwaited(node) || !isPromiseWanted(allowedTypes(typed, node))) return;
    const mayBeMissing = typed.checker.getNonNullableType(type) !== type && !ts.isOptionalChain(node);
    const key = ts.isShorthandPropertyAssignment(node.parent) ? `${node.getText()}: ` : "";
    editor.surround(node, isCast ? "(" : key, `${isCast ? ")" : ""}${mayBeMissing ? "?" : ""}.toPromise()`);
  } else if (isChain(innerTypes(typed, types)) && isPromiseWanted(innerTypes(typed, allowedTypes(typed, node)))) {
    editor.warn(node, "this gives chains where promises are expected", "add `.toPromise()` to each chain");
  }
}
