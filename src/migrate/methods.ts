// Rewrites calls to the methods of Result and ResultAsync. Where our method behaves differently, it writes code that
// keeps neverthrow's behaviour.

import type TypeScript from "typescript";
import { wrapReturnValue, replaceTypeArguments, type Rewriting } from "./rewriting.js";
import { typeArgumentTexts } from "./types.js";

/** One call of a method. */
interface MethodCall extends Rewriting {
  readonly call: TypeScript.CallExpression;
  readonly access: TypeScript.PropertyAccessExpression;
  /** Whether the method is a ResultAsync's. */
  readonly isAsync: boolean;
}

type MethodRewrite = (method: MethodCall) => void;

/** Gives a function literal the return type that the call's type argument stood for. */
function addReturnType({ typed, editor }: MethodCall, callback: TypeScript.Expression, type: string | undefined): void {
  const { ts } = typed;
  if (!type || !(ts.isArrowFunction(callback) || ts.isFunctionExpression(callback)) || callback.type) return;
  const close = callback.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  if (close) editor.insert(close.end, `: ${type}`);
  else editor.surround(callback.parameters[0]!, "(", `): ${type}`);
}

/** Moves `.map<T>(…)` to the callback, as our methods take other type arguments. */
function moveTypeArguments(
  method: MethodCall,
  typeFor: (types: string[], isThenable: boolean) => string | undefined,
): void {
  const { typed, call } = method;
  const types = typeArgumentTexts(method, call);
  const [callback] = call.arguments;
  if (!call.typeArguments || !callback) return;
  replaceTypeArguments(method, call, "");
  const type = typeFor(types, typed.returnsThenable(callback));
  const isLiteral = typed.ts.isArrowFunction(callback) || typed.ts.isFunctionExpression(callback);
  if (isLiteral) return addReturnType(method, callback, type);
  // A callback that is passed by name has nowhere to put a return type, so it is wrapped in an arrow function.
  const parameter = typed.checker.getTypeAtLocation(callback).getCallSignatures()[0]?.parameters.length
    ? typed.freshName("value", callback)
    : "";
  method.editor.surround(callback, `(${parameter}): ${type} => `, `(${parameter})`);
}

/** Wraps the call in `asyncResult`, or an Err would skip the async step and the later steps would run too early. */
function keepPending({ typed, editor, imports, call }: MethodCall): void {
  if (!typed.isAwaited(call)) editor.surround(call, `${imports.need("asyncResult")}(`, ")");
}

/** Wraps the call in `Promise.resolve`, because a method that ends our async chain may return a plain value. */
function keepPromise({ typed, editor, call, isAsync }: MethodCall): void {
  if (isAsync && !typed.isAwaited(call)) editor.surround(call, "Promise.resolve(", ")");
}

function stepRewrite(name: string, becomesAsync: boolean = false): MethodRewrite {
  return (method) => {
    if (becomesAsync) keepPending(method);
    method.editor.replace(method.access.name, name);
    moveTypeArguments(method, ([value, error], isThenable) => {
      const isAsyncFunction = method.typed.isAsync(method.call.arguments[0] as TypeScript.ArrowFunction);
      // A single type argument stands for the step's whole Result, but on `andThrough` it stands for the error.
      if (!error && name !== "andThrough") return value;
      const [ofValue, ofError] = error ? [value, error] : ["unknown", value];
      const type = `${method.imports.need(isThenable && !isAsyncFunction ? "AsyncResult" : "Result")}<${ofValue}, ${ofError}>`;
      return isAsyncFunction ? `Promise<${type}>` : type;
    });
  };
}

function mapRewrite(name: "map" | "mapErr"): MethodRewrite {
  return (method) => {
    const { typed, editor, imports, call, access, isAsync } = method;
    const [callback] = call.arguments;
    if (!callback) return;
    if (isAsync || !typed.returnsThenable(callback))
      return moveTypeArguments(method, ([type], isThenable) => (isThenable ? promiseOf(method, type!) : type));
    // neverthrow keeps the promise as the value, where ours would wait for it.
    const [stepName, make, parameter] = name === "map" ? ["andThen", "ok", "value"] : ["orElse", "err", "error"];
    const [type] = typeArgumentTexts(method, call);
    editor.replace(access.name, stepName);
    replaceTypeArguments(method, call, "");
    wrapReturnValue(method, callback, parameter, [`${imports.need(make)}${type ? `<${type}>` : ""}(`, ")"]);
  };
}

function promiseOf({ typed, call }: MethodCall, type: string): string {
  const isNative = typed.returnedBy(call.arguments[0]!).every((each) => each.getSymbol()?.name === "Promise");
  return isNative ? `Promise<${type}>` : `${type} | PromiseLike<${type}>`;
}

/** neverthrow's `andTee` and `orTee` swallow what the callback throws, and only wait for it on a ResultAsync. */
function teeRewrite(name: string, parameter: string): MethodRewrite {
  return (method) => {
    const { editor, imports, call, access, isAsync } = method;
    editor.replace(access.name, name);
    if (call.arguments[0])
      wrapReturnValue(method, call.arguments[0], parameter, [
        `${isAsync ? "" : "void "}${imports.need("wrap")}(() => `,
        ")",
      ]);
  };
}

const rewriteMatch: MethodRewrite = (method) => {
  const { typed, editor, call } = method;
  const [onOk, onErr] = call.arguments;
  if (!onOk || !onErr || call.arguments.some(typed.ts.isSpreadElement)) return warnByHand(method, "match({ ok, err })");
  keepPromise(method);
  const isOnOwnLines = editor.source.text.slice(call.arguments.pos, onOk.getStart()).includes("\n");
  editor.insert(call.arguments.pos, isOnOwnLines ? "{" : "{ ");
  editor.replaceRange(call.end - 1, call.end, isOnOwnLines ? "})" : " })");
  // If the first callback starts right after the bracket, `surround` puts its key after the new brace.
  editor.surround(onOk, "ok: ", "");
  editor.surround(onErr, "err: ", "");
  const [ofOk, ofErr = ofOk] = typeArgumentTexts(method, call);
  replaceTypeArguments(method, call, "");
  addReturnType(method, onOk, ofOk);
  addReturnType(method, onErr, ofErr);
};

/** The argument of `_unsafeUnwrap` and `_unsafeUnwrapErr` is dropped: it turns on stacks, which ours always have. */
function unwrapRewrite(name: string): MethodRewrite {
  return ({ editor, call, access }) => {
    editor.replace(access.name, name);
    if (call.arguments.length > 0) editor.replaceRange(call.arguments.pos, call.end - 1, "");
  };
}

function warnByHand({ editor, access }: Pick<MethodCall, "editor" | "access">, write: string): void {
  editor.warn(access.name, `cannot rewrite this use of \`${access.name.text}\``, `write \`${write}\` by hand`);
}

/** For each of neverthrow's methods that may need a change: the rewrite, and what to write if it is not a plain call. */
const METHODS: Readonly<Record<string, readonly [rewrite: MethodRewrite, byHand?: string]>> = {
  andThen: [stepRewrite("andThen")],
  orElse: [stepRewrite("orElse")],
  andThrough: [stepRewrite("andThrough")],
  asyncAndThen: [stepRewrite("andThen", true), "andThen"],
  asyncAndThrough: [stepRewrite("andThrough", true), "andThrough"],
  map: [mapRewrite("map")],
  mapErr: [mapRewrite("mapErr")],
  asyncMap: [
    (method) => {
      keepPending(method);
      method.editor.replace(method.access.name, "map");
      moveTypeArguments(method, ([type]) => `Promise<${type}>`);
    },
    "map",
  ],
  andTee: [teeRewrite("onSuccess", "value"), "onSuccess"],
  orTee: [teeRewrite("onError", "error"), "onError"],
  then: [({ editor, access }) => editor.replace(access.name, "toPromise().then"), "toPromise().then"],
  match: [rewriteMatch, "match({ ok, err })"],
  unwrapOr: [
    (method) => {
      keepPromise(method);
      method.editor.replace(method.access.name, "or");
      replaceTypeArguments(method, method.call, "");
    },
    "or",
  ],
  _unsafeUnwrap: [unwrapRewrite("must"), "must"],
  _unsafeUnwrapErr: [unwrapRewrite("mustErr"), "mustErr"],
  safeUnwrap: [({ editor, call, access }) => editor.replaceRange(access.expression.end, call.end, ""), "yield* result"],
};

/** Warns about a method on a value of type `any`, if its name is rare enough that it is probably neverthrow's. */
function warnIfUntyped(
  { typed, editor }: Rewriting,
  { expression, name }: TypeScript.PropertyAccessExpression,
  byHand: string | undefined,
): void {
  if (!byHand || name.text === "then" || name.text === "match") return;
  if (!typed.isAny(expression)) return;
  editor.warn(name, "this value has the type `any`, so it was not rewritten", `if it is a Result, write \`${byHand}\``);
}

/** Rewrites a property if it is one of neverthrow's methods. `call` is its call, if it is being called. */
export function rewriteMethod(
  rewriting: Rewriting,
  access: TypeScript.PropertyAccessExpression,
  call: TypeScript.CallExpression | undefined,
): void {
  const name = access.name.text;
  if (!Object.hasOwn(METHODS, name)) return;
  const theirName = rewriting.typed.neverthrowName(access.name);
  const [rewrite, byHand] = METHODS[name]!;
  if (!theirName?.includes("#")) return warnIfUntyped(rewriting, access, byHand);
  if (call) rewrite({ ...rewriting, call, access, isAsync: theirName.startsWith("ResultAsync#") });
  else if (byHand) warnByHand({ ...rewriting, access }, byHand);
}
