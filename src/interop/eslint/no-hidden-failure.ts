import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Type, TypeChecker, TypeReference } from "typescript";
import { classesNeverPicked } from "./dead-recover.js";
import {
  apiCalledBy,
  awaitedMembersOf,
  branchesOf,
  canFail,
  enclosingFunction,
  isChainType,
  isFaultType,
  membersOf,
  methodCalledBy,
  returnTypesOf,
  type TypedFile,
  typedRule,
} from "./types.js";

type MessageId = "bareFault" | "nested" | "dropped" | "notList" | "neverRuns";

/** What each function does with a failure that its callback returns, and what to write in its place. */
const TAKERS = new Map<string | undefined, { messageId: MessageId; instead: string }>([
  ["gen", { messageId: "bareFault", instead: "`err(…)` around it" }],
  ["map", { messageId: "nested", instead: "`andThen`" }],
  ["thenFn", { messageId: "nested", instead: "`.andThen((result) => result)` after it" }],
  ["wrap", { messageId: "nested", instead: "`.andThen((result) => result)` after it" }],
  ["wrapFn", { messageId: "nested", instead: "`(…) => wrap(() => …).andThen((result) => result)`" }],
  ["onSuccess", { messageId: "dropped", instead: "`andThrough`" }],
  ["onError", { messageId: "dropped", instead: "`orElse`" }],
  ["always", { messageId: "dropped", instead: "`bracket`" }],
]);

/** What a generator returns at its end. Any other type stays as it is. */
function endOf(checker: TypeChecker, type: Type): Type {
  const isGenerator = /^(Async)?Generator$/.test(type.getSymbol()?.name ?? "");
  return (isGenerator && checker.getTypeArguments(type as TypeReference)[1]) || type;
}

/** Whether the next step of the chain takes this call's value, and so sees the Result that is nested there. */
function isOpenedNext(call: TSESTree.CallExpression): boolean {
  const next = call.parent.parent as TSESTree.CallExpression;
  const method = (next.callee === call.parent && methodCalledBy(next)) || "";
  if (["context", "mapErr", "onError", "always"].includes(method)) return isOpenedNext(next);
  if (!["then", "andThen"].includes(method)) return false;
  return (next.arguments[0] as Partial<TSESTree.FunctionLike> | undefined)?.params?.length !== 0;
}

/** Whether this is `wrapFn(fn)` given to a side effect, which is how to ignore a failure on purpose. */
function isIgnoring(file: TypedFile, node: TSESTree.Node): boolean {
  return apiCalledBy(file, node) === "wrapFn" && TAKERS.get(apiCalledBy(file, node.parent!))?.messageId === "dropped";
}

/** Flags a failure that would pass for a success. */
export const noHiddenFailure: TSESLint.RuleModule<MessageId> = typedRule(
  "no-hidden-failure",
  {
    docs: { description: "Disallow a failure that would pass for a success" },
    messages: {
      bareFault: "`gen` takes a returned Fault for a success. Write {{instead}}, or `ok(…)` if it is the value.",
      nested:
        "`{{name}}` puts this Result inside an Ok, so an Err passes for a success. Write {{instead}}, or `ok(result)` if it is the value.",
      dropped:
        "`{{name}}` drops this Result, and its error with it. Write {{instead}}, or `{{name}}(wrapFn(fn))` to ignore it.",
      notList: "A Result is not a list. Write `unwrap()` for `[value, error]`, or `must()` for the value.",
      neverRuns:
        'This step never runs, because what `wrap` catches is the cause of a "Caught" Fault. Write `{ cause: {{name}} }`.',
    },
  },
  (context, file) => {
    const { checker, typeOf } = file;

    /** Checks the types that the first argument of a call gives to it. */
    function checkGiven(call: TSESTree.CallExpression, node: TSESTree.Node, types: Type[]): void {
      const name = apiCalledBy(file, call);
      const taker = TAKERS.get(name);
      if (!taker || (taker.messageId === "nested" && isOpenedNext(call))) return;
      const isFailure = (type: Type) => (name === "gen" ? isFaultType(type) : canFail(checker, type));
      const given = name === "gen" ? types.map((type) => endOf(checker, type)) : types;
      if (given.flatMap((type) => awaitedMembersOf(checker, type)).some(isFailure))
        context.report({ node, messageId: taker.messageId, data: { name, instead: taker.instead } });
    }

    function checkReturned(returned: TSESTree.Expression): void {
      const fn = enclosingFunction(returned.parent);
      const call = fn?.parent as TSESTree.CallExpression | undefined;
      if (!fn || call?.arguments?.[0] !== fn || isIgnoring(file, call)) return;
      // Only `gen` runs a generator to its `return`.
      if (fn.generator && apiCalledBy(file, call) !== "gen") return;
      for (const node of branchesOf(returned)) checkGiven(call, node, [typeOf(node)]);
    }

    function checkList(node: TSESTree.Node, type: Type | undefined): void {
      if (type && membersOf(checker, type).some(isChainType)) context.report({ node, messageId: "notList" });
    }

    return {
      "ReturnStatement > .argument, ArrowFunctionExpression[expression=true] > .body": checkReturned,
      "CallExpression[arguments.0]"(call: TSESTree.CallExpression) {
        const name = apiCalledBy(file, call);
        const first = call.arguments[0]!;
        const [node] = name === "recover" ? classesNeverPicked(file, call) : [];
        if (node) context.report({ node, messageId: "neverRuns", data: { name: file.sourceCode.getText(node) } });
        // A function that is written in place is checked at each `return`.
        if (!TAKERS.has(name) || "params" in first || isIgnoring(file, first) || isIgnoring(file, call)) return;
        // `wrap` also takes a promise.
        checkGiven(call, first, [typeOf(first), ...returnTypesOf(file, first)]);
      },
      ArrayPattern: (node) => checkList(node, file.destructuredTypeOf(node)),
      ":not(ObjectExpression) > SpreadElement > .argument, ForOfStatement > .right": (node: TSESTree.Node) =>
        checkList(node, typeOf(node)),
    };
  },
);
