// Finds a `recover(Class)` that can never run. Types alone cannot tell: after `context`, an error that was given to
// `err` is a "Caught" Fault too, and `recover` does find that one. So the chain is followed back to its start.

import type { TSESTree } from "@typescript-eslint/utils";
import { apiCalledBy, awaitedMembersOf, canFail, isChainType, isOurs, returnTypesOf, type TypedFile } from "./types.js";

/** The methods that add no error but what they catch, unless they are given a second argument. */
const ADDS_NO_ERROR = ["map", "thenFn", "context", "onSuccess", "onError", "always"];
/** The methods that add the errors of their last argument, a step. */
const TAKES_STEP = ["then", "andThen", "andThrough", "recover"];
/** The classes that a "Caught" Fault is an instance of, besides our own. */
const CLASSES_OF_CAUGHT = ["Error", "Object"];

/** The expression behind an `await`, or behind a `const` that is declared earlier in the file. */
function originOf(file: TypedFile, node: TSESTree.Node): TSESTree.Node {
  if (/^AwaitExpression$/.test(node.type)) return originOf(file, (node as TSESTree.AwaitExpression).argument);
  const reference = file.sourceCode.getScope(node).references.find(({ identifier }) => identifier === node);
  const { id, init, parent } = (reference?.resolved?.defs[0]?.node ?? {}) as Partial<TSESTree.VariableDeclarator>;
  const isConstant = init && parent?.kind === "const" && "name" in id! && init.range[1] <= node.range[0];
  return isConstant ? originOf(file, init) : node;
}

function neverFails(file: TypedFile, step: TSESTree.Node): boolean {
  const results = returnTypesOf(file, step).flatMap((type) => awaitedMembersOf(file.checker, type));
  return results.length > 0 && results.every((type) => isChainType(type) && !canFail(file.checker, type));
}

/** Whether a chain begins with `wrap`, or with a function from `wrapFn`, and has no errors but those it caught. */
function hasOnlyCaught(file: TypedFile, chain: TSESTree.Node): boolean {
  const call = originOf(file, chain);
  if (!("callee" in call)) return false;
  const name = apiCalledBy(file, call) ?? "";
  const { object } = call.callee as Partial<TSESTree.MemberExpression>;
  if (name === "wrap") return call.arguments.length === 1;
  if (object && ADDS_NO_ERROR.includes(name)) return call.arguments.length < 2 && hasOnlyCaught(file, object);
  if (object && TAKES_STEP.includes(name))
    return neverFails(file, call.arguments.at(-1) ?? call) && hasOnlyCaught(file, object);
  const maker = originOf(file, call.callee) as TSESTree.CallExpression;
  return apiCalledBy(file, maker) === "wrapFn" && maker.arguments.length === 1;
}

/** Whether a node is a class that a "Caught" Fault is sure not to be an instance of. */
function isOtherClass({ typeOf }: TypedFile, node: TSESTree.Node): boolean {
  const type = typeOf(node);
  const instance = type.getConstructSignatures()[0]?.getReturnType();
  const hasOwnTest = type.getProperties().some((member) => member.name.startsWith("__@hasInstance") && !isOurs(member));
  if (hasOwnTest || !instance?.isClassOrInterface()) return false;
  return !isOurs(instance.symbol) && !CLASSES_OF_CAUGHT.includes(instance.symbol.name);
}

/** The classes that a call of `recover` is given, if its step can never run. Otherwise the list is empty. */
export function classesNeverPicked(file: TypedFile, call: TSESTree.CallExpression): TSESTree.Node[] {
  const classes = (call.arguments[0] as Partial<TSESTree.ArrayExpression>).elements ?? [call.arguments[0]];
  const { object } = call.callee as Partial<TSESTree.MemberExpression>;
  const isDead = object && classes.every((node) => node && isOtherClass(file, node)) && hasOnlyCaught(file, object);
  return isDead ? (classes as TSESTree.Node[]) : [];
}
