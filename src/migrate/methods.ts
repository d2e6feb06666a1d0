// Rewrites calls to the methods of Result and ResultAsync. Where our method behaves differently, it writes code that
// keeps neverthrow's behaviour.

import type TypeScript from "typescript";
import { callFromArrow, keepLiterals, replaceTypeArguments, type Rewriting, wrapReturnValue } from "./rewriting.js";
import { isNativePromise } from "./typed-file.js";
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
  if (!type || !typed.isFunctionLiteral(callback) || callback.type) return;
  const close = callback.getChildren().find(({ kind }) => kind === typed.ts.SyntaxKind.CloseParenToken);
  if (close) editor.insert(close.end, `: ${type}`);
  else editor.surround(callback.parameters[0]!, "(", `): ${type}`);
}

/** Moves `.map<T>(…)` to the callback, as our methods take other type arguments. */
function moveTypeArguments(method: MethodCall, typeFor: (types: string[], isThenable: boolean) => string): void {
  const { typed, call } = method;
  const [callback] = call.arguments;
  if (!call.typeArguments || !callback) return;
  const type = typeFor(typeArgumentTexts(method, call), typed.returnsThenable(callback));
  replaceTypeArguments(method, call, "");
  if (typed.isFunctionLiteral(callback)) addReturnType(method, callback, type);
  else callFromArrow(method, callback, "value", { type });
}

/** Our name for a method. An Err skips an async step at once, so it is made pending first wherever that would show. */
function renameStep({ editor, imports, timing, call, access }: MethodCall, name: string): void {
  const staysPending = access.name.text.startsWith("async") && timing.isSeen(call);
  editor.replace(access.name, staysPending ? `orElse(${imports.need("errAsync")}).${name}` : name);
}

/** Whether a step's only type argument is its error's, and not its whole Result's, which has a constraint. */
function takesErrorType({ typed, call }: MethodCall): boolean {
  const parameters = typed.checker.getResolvedSignature(call)?.getDeclaration().typeParameters;
  return call.typeArguments?.length === 1 && !parameters?.[0]?.constraint;
}

function stepRewrite(name: string): MethodRewrite {
  return (method) => {
    const { imports, call } = method;
    renameStep(method, name);
    const isErrorOnly = takesErrorType(method);
    if (isErrorOnly && name === "orElse") {
      // This is neverthrow 6 or 7. The value's type is not written anywhere, so there is no return type to give.
      replaceTypeArguments(method, call, "");
      return call.arguments.forEach((callback) => keepLiterals(method, callback));
    }
    moveTypeArguments(method, (types, isThenable) => {
      const [value, error] = isErrorOnly ? ["unknown", ...types] : types;
      return error ? `${imports.need(isThenable ? "AsyncResult" : "Result")}<${value}, ${error}>` : value!;
    });
  };
}

function mapRewrite(name: "map" | "mapErr"): MethodRewrite {
  return (method) => {
    const { typed, editor, imports, call, access, isAsync } = method;
    const [callback] = call.arguments;
    if (!callback) return;
    if (isAsync || access.name.text === "asyncMap" || !typed.mayReturnThenable(callback)) {
      renameStep(method, name);
      if (!call.typeArguments && typed.returnsThenable(callback)) keepLiterals(method, callback);
      return moveTypeArguments(method, ([type], isThenable) => (isThenable ? promiseOf(method, type!) : type!));
    }
    // neverthrow keeps a promise as the value, where ours would wait for it.
    const [stepName, make, parameter] = name === "map" ? ["andThen", "ok", "value"] : ["orElse", "err", "error"];
    const [type] = typeArgumentTexts(method, call);
    editor.replace(access.name, stepName);
    replaceTypeArguments(method, call, "");
    wrapReturnValue(method, callback, parameter, [`${imports.need(make)}${type ? `<${type}>` : ""}(`, ")"]);
  };
}

function promiseOf({ typed, call }: MethodCall, type: string): string {
  const isNative = typed.returnedBy(call.arguments[0]!).every(isNativePromise);
  return isNative ? `Promise<${type}>` : `${type} | PromiseLike<${type}>`;
}

/** neverthrow's `andTee` and `orTee` swallow what the callback throws, and only wait for it on a ResultAsync. */
function teeRewrite(name: string, parameter: string): MethodRewrite {
  return (method) => {
    const { typed, editor, imports, call, access, isAsync } = method;
    const [callback] = call.arguments;
    editor.replace(access.name, name);
    if (!callback) return;
    if (isAsync || !typed.mayReturnThenable(callback))
      return editor.surround(callback, `${imports.need("wrapFn")}(`, ")");
    const start = `void ${imports.need("wrap")}(`;
    if (!typed.ts.isArrowFunction(callback) || callback.type)
      return callFromArrow(method, callback, parameter, { before: `${start}() => `, after: ")" });
    // The body becomes a function of its own, and `async` moves there with it.
    const [modifier] = callback.modifiers ?? [];
    if (modifier) editor.remove(modifier.getStart(), modifier.end);
    editor.surround(callback.body, `${start}${modifier ? "async " : ""}() => `, ")");
  };
}

/** Renames `match` or `unwrapOr`, and keeps the result a promise where that is needed. */
function renameEnd({ typed, editor, call, access, isAsync }: MethodCall, name: string): void {
  const isAlwaysAsync =
    isAsync && !typed.classesOf(typed.typeOf(access.expression)).some((each) => each !== "ResultAsync");
  if (isAlwaysAsync && !typed.isAwaited(call) && !typed.isUnused(call)) {
    const canWait = (argument: TypeScript.Node) =>
      typed.isFunctionLiteral(argument) ||
      typed.ts.isLiteralExpression(argument) ||
      (typed.ts.isIdentifier(argument) && name === "match");
    if (!typed.ts.isOptionalChain(call)) editor.surround(call, "Promise.resolve(", ")");
    else if (call.arguments.every(canWait)) {
      // Nothing can go around an optional chain, as it would turn `undefined` into a promise.
      const result = typed.freshName("result", call);
      editor.insert(call.end, ")");
      return editor.replace(access.name, `toPromise().then((${result}) => ${result}.${name}`);
    } else
      editor.warn(access.name, `\`${name}\` is typed to give a value or a promise`, "write `await` before this chain");
  }
  editor.replace(access.name, name);
}

const rewriteMatch: MethodRewrite = (method) => {
  const { typed, editor, call } = method;
  const [onOk, onErr] = call.arguments;
  if (!onOk || !onErr || call.arguments.some(typed.ts.isSpreadElement)) return warnByHand(method, "match({ ok, err })");
  renameEnd(method, "match");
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

const rewriteUnwrapOr: MethodRewrite = (method) => {
  const { typed, editor, call } = method;
  const [fallback] = call.arguments;
  renameEnd(method, "or");
  // Only a list or an object takes its type from the type argument.
  const isShaped =
    fallback && (typed.ts.isArrayLiteralExpression(fallback) || typed.ts.isObjectLiteralExpression(fallback));
  if (call.typeArguments && isShaped) editor.insert(fallback.end, ` as ${typeArgumentTexts(method, call)[0]}`);
  replaceTypeArguments(method, call, "");
};

const rewriteSafeUnwrap: MethodRewrite = (method) => {
  const { typed, editor, call, access } = method;
  if (!typed.ts.isYieldExpression(typed.outermost(call).parent)) return warnByHand(method, "yield* result");
  editor.replaceRange(access.expression.end, call.end, "");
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
  asyncAndThen: [stepRewrite("andThen"), "andThen"],
  asyncAndThrough: [stepRewrite("andThrough"), "andThrough"],
  map: [mapRewrite("map")],
  mapErr: [mapRewrite("mapErr")],
  asyncMap: [mapRewrite("map"), "map"],
  andTee: [teeRewrite("onSuccess", "value"), "onSuccess"],
  orTee: [teeRewrite("onError", "error"), "onError"],
  then: [({ editor, access }) => editor.replace(access.name, "toPromise().then"), "toPromise().then"],
  match: [rewriteMatch, "match({ ok, err })"],
  unwrapOr: [rewriteUnwrapOr, "or"],
  _unsafeUnwrap: [unwrapRewrite("must"), "must"],
  _unsafeUnwrapErr: [unwrapRewrite("mustErr"), "mustErr"],
  safeUnwrap: [rewriteSafeUnwrap, "yield* result"],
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
