// typescript-eslint's rule of the same name mistakes a sync Result for a promise, and has no option to exempt a type.
// This rule flags the same code as its `error-handling-correctness-only` mode, except for a sync Result.

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { branchesOf, enclosingFunction, isResultType, membersOf, operandText, typedRule } from "./types.js";

/** Whether a `catch`, a `finally` or a `using` of its function runs once this statement has returned. */
function isFollowedByHandler(statement: TSESTree.Node): boolean {
  const boundary = enclosingFunction(statement);
  for (let node = statement; node !== boundary; node = node.parent!) {
    const { block, handler, finalizer } = node.parent as Partial<TSESTree.TryStatement>;
    const { body } = node.parent as Partial<TSESTree.BlockStatement>;
    if (block === node || (handler === node && finalizer)) return true;
    const earlier = Array.isArray(body) ? body.slice(0, body.indexOf(node as TSESTree.Statement)) : [];
    if (earlier.some((each) => (each as Partial<TSESTree.VariableDeclaration>).kind?.endsWith("using"))) return true;
  }
  return false;
}

/** Flags a promise or an AsyncResult that is returned without `await` where that skips a `catch` or runs cleanup early. */
export const returnAwait: TSESLint.RuleModule<"early" | "await"> = typedRule(
  "return-await",
  {
    docs: { description: "Require await on a promise or an AsyncResult that is returned inside try, or after using" },
    hasSuggestions: true,
    messages: {
      early: "Without `await`, `catch` misses a rejection of this promise, and cleanup runs before it settles.",
      await: "Add `await`.",
    },
  },
  (context, file) => ({
    ReturnStatement(statement) {
      if (!statement.argument || !enclosingFunction(statement)?.async || !isFollowedByHandler(statement)) return;
      for (const node of branchesOf(statement.argument)) {
        const types = membersOf(file.checker, file.typeOf(node));
        if (
          !types.some(
            (type) => type.getProperty("then") && !isResultType(type) && file.checker.getAwaitedType(type) !== type,
          )
        )
          continue;
        const fix = (fixer: TSESLint.RuleFixer) => fixer.replaceText(node, `await ${operandText(file, node)}`);
        context.report({ node, messageId: "early", suggest: [{ messageId: "await", fix }] });
      }
    },
  }),
);
