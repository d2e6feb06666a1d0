import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Type } from "typescript";
import {
  enclosingFunction,
  isChainType,
  isResultType,
  mayBeChain,
  membersOf,
  methodCalledBy,
  operandText,
  type TypedFile,
  typedRule,
} from "./types.js";

/** The expressions that only pass a value on to the expression around them. */
const PASSES_ON = /^((Array|Chain|Conditional|Logical|Sequence|TSAs|TSNonNull|TSSatisfies)Expression|SpreadElement)$/;

/** Whether a value goes to an async function's caller or to a native promise. Those call `then` with two arguments. */
function goesToNativePromise(file: TypedFile, node: TSESTree.Node): boolean {
  const parent = node.parent!;
  if (PASSES_ON.test(parent.type)) return goesToNativePromise(file, parent);
  if (/^(Await|Yield)Expression$/.test(parent.type)) return true;
  if (/^(Call|New)Expression$/.test(parent.type)) return file.isBuiltIn(parent);
  const returnedFrom = /^(ReturnStatement|ArrowFunctionExpression)$/.test(parent.type) && enclosingFunction(parent);
  return returnedFrom ? returnedFrom.async || goesToNativePromise(file, returnedFrom) : false;
}

/** Whether the expected type is a PromiseLike. If it also names AsyncResult, that code knows how to handle a chain. */
function wantsOnlyPromise(expected: readonly Type[]): boolean {
  const knowsChains = expected.some((type) => isChainType(type) && !isResultType(type));
  return !knowsChains && expected.some((type) => type.getSymbol()?.name === "PromiseLike");
}

/** Flags a chain that is handed to code that takes it for a promise, or whose `then` is called as a promise's. */
export const noChainAsPromise: TSESLint.RuleModule<"expected" | "twoCallbacks" | "convert"> = typedRule(
  "no-chain-as-promise",
  {
    docs: { description: "Require toPromise() where a chain is used as a promise" },
    hasSuggestions: true,
    messages: {
      expected:
        "A promise is expected here. If that code calls `then(callback)`, an Err skips it. Write `toPromise()`.",
      twoCallbacks:
        "With two callbacks, `then` works as on a promise: the first gets the whole Result, and the second never gets an Err. Write `match`, or `toPromise()`.",
      convert: "Make it a promise, with `toPromise()`.",
    },
  },
  (context, file) => {
    function report(node: TSESTree.Node, messageId: "expected" | "twoCallbacks"): void {
      const key = (node.parent as TSESTree.Property).shorthand ? `${file.sourceCode.getText(node)}: ` : "";
      const fix = (fixer: TSESLint.RuleFixer) =>
        fixer.replaceText(node, `${key}${operandText(file, node)}.toPromise()`);
      context.report({ node, messageId, suggest: [{ messageId: "convert", fix }] });
    }

    function checkUse(node: TSESTree.Node): void {
      const parent = node.parent as { key?: unknown; id?: unknown };
      if (parent.key === node || parent.id === node) return;
      const expected = file.expectedTypeOf(node);
      if (
        expected &&
        wantsOnlyPromise(membersOf(file.checker, expected)) &&
        mayBeChain(file, node) &&
        !goesToNativePromise(file, node)
      )
        report(node, "expected");
    }

    return {
      "Identifier, MemberExpression, AwaitExpression": checkUse,
      CallExpression(call) {
        checkUse(call);
        const { object } = call.callee as TSESTree.MemberExpression;
        if (methodCalledBy(call) === "then" && call.arguments.length > 1 && mayBeChain(file, object))
          report(object, "twoCallbacks");
      },
    };
  },
);
