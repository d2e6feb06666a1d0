// Rewrites neverthrow's types: `ResultAsync<T, E>`, `Ok<T, E>` and `Err<T, E>`.

import type TypeScript from "typescript";
import { applyEdits, type TextEdit } from "../source/edits.js";
import { isTypeName } from "./imports.js";
import type { Rewriting } from "./rewriting.js";
import type { Call, TypedFile } from "./typed-file.js";

type Reference = TypeScript.TypeReferenceNode | TypeScript.ImportTypeNode;

/** The first part of a dotted name: `neverthrow` in `neverthrow.Result`. */
export function firstNameOf(node: TypeScript.Node): string {
  return /^[^.\s]+/.exec(node.getText())![0];
}

/**
 * Whether a type is what a callback such as `(result): result is Ok<T, E>` narrows to. The parameter may be an awaited
 * Result, which only an awaited type can narrow.
 */
function narrowsUntyped({ ts }: TypedFile, { parent }: TypeScript.Node): boolean {
  if (!ts.isTypePredicateNode(parent) || !ts.isFunctionLike(parent.parent)) return false;
  return parent.parent.parameters.some(({ name, type }) => !type && name.getText() === parent.parameterName.getText());
}

function referenceEdits(
  { typed, imports }: Rewriting,
  node: Reference,
): { edits: TextEdit[]; dropped?: TypeScript.Node | undefined } {
  const { ts } = typed;
  const isImport = ts.isImportTypeNode(node);
  const name = isImport ? node.qualifier : node.typeName;
  const last = name && (ts.isQualifiedName(name) ? name.right : name);
  const theirName =
    last && (isTypeName(last.text) || imports.locals.has(last.text)) ? typed.neverthrowName(last) : undefined;
  if (!name || !last || !theirName || !isTypeName(theirName)) return { edits: [] };

  const edits: TextEdit[] = [];
  const replace = (part: TypeScript.Node, text: string, inset = 0) =>
    edits.push({ start: part.getStart() + inset, end: part.end - inset, text });
  const isSettled = !isImport && narrowsUntyped(typed, node);
  if (isSettled && theirName === "Result") {
    replace(name, imports.need("Settled"));
    return { edits };
  }
  const isFromModule = isImport
    ? node.argument.getText().slice(1, -1) === "neverthrow"
    : ts.isQualifiedName(name) && typed.neverthrowName(name.left) === "*";
  if (isImport && isFromModule) replace(node.argument, "faultline", 1);
  if (theirName === "ResultAsync" && isFromModule) replace(last, "AsyncResult");
  if (theirName === "ResultAsync" && !isImport && name === last && imports.isPlainImport(last.text))
    replace(last, imports.need("AsyncResult"));
  else if (!isImport) imports.keep(firstNameOf(name));

  const [value, error] = node.typeArguments ?? [];
  if (!value || !error || (theirName !== "Ok" && theirName !== "Err")) return { edits };
  edits.push(
    theirName === "Ok"
      ? { start: value.end, end: error.end, text: "" }
      : { start: value.getStart(), end: error.getStart(), text: "" },
  );
  if (isSettled) edits.push({ start: error.end, end: error.end, text: ", true" });
  return { edits, dropped: theirName === "Ok" ? error : value };
}

/**
 * Our Ok has an `error` and our Err a `value`, both `undefined`, which `T extends Result<infer V, infer E>` would add to
 * `V` and `E`. So each gives way to `ValueOf<T>` or `ErrorOf<T>`.
 */
function inferEdits({ typed, editor, imports }: Rewriting, node: TypeScript.ConditionalTypeNode): TextEdit[] {
  const { ts } = typed;
  const { checkType, extendsType, trueType } = node;
  const inferred = typed.findAll(extendsType, ts.isInferTypeNode);
  if (inferred.length === 0 || !ts.isTypeReferenceNode(extendsType)) return [];
  const classes = typed.classesOf(typed.typeOf(extendsType));
  // An Ok or an Err has lost one of its two type arguments.
  const isLost = (name: string, at: number) =>
    classes.join() === name && inferred.some((each) => each === extendsType.typeArguments?.[at]);
  if (!(classes.includes("Ok") && classes.includes("Err")) && !isLost("Ok", 1) && !isLost("Err", 0)) return [];

  const wanted = inferred.find(({ typeParameter }) => typeParameter.name.text === trueType.getText());
  const side = extendsType.typeArguments?.findIndex((each) => each === wanted) ?? -1;
  const isPlain = side >= 0 && inferred.every(({ typeParameter }) => !typeParameter.constraint);
  if (!isPlain || typed.neverthrowName(extendsType.typeName) !== "Result") {
    editor.warn(
      inferred[0]!,
      "this may now infer another type, such as `undefined` as well",
      "write `ValueOf<R>` or `ErrorOf<R>`, from faultline",
    );
    return [];
  }
  const edit = (part: TypeScript.Node, text: string) => ({ start: part.getStart(), end: part.end, text });
  const name = imports.need(side === 0 ? "ValueOf" : "ErrorOf");
  return [...inferred.map((each) => edit(each, "unknown")), edit(trueType, `${name}<${checkType.getText()}>`)];
}

/** The edits that rewrite every neverthrow type inside a type, in source order. */
export function typeEdits(rewriting: Rewriting, node: TypeScript.Node): TextEdit[] {
  const { ts } = rewriting.typed;
  const { edits, dropped } =
    ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node)
      ? referenceEdits(rewriting, node)
      : { edits: ts.isConditionalTypeNode(node) ? inferEdits(rewriting, node) : [] };
  node.forEachChild((child) => {
    if (child !== dropped) edits.push(...typeEdits(rewriting, child));
  });
  return edits.sort((a, b) => a.start - b.start);
}

/** The text of a type once it is rewritten, for a rewrite that moves it. */
function typeText(rewriting: Rewriting, node: TypeScript.Node): string {
  const offset = node.getStart();
  const edits = typeEdits(rewriting, node).map(({ start, end, text }) => ({
    start: start - offset,
    end: end - offset,
    text,
  }));
  return applyEdits(node.getText(), edits);
}

/** The rewritten text of each of a call's type arguments. */
export function typeArgumentTexts(rewriting: Rewriting, { typeArguments }: Call): string[] {
  return typeArguments?.map((each) => typeText(rewriting, each)) ?? [];
}
