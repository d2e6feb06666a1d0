import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import {
  holdsResult,
  isChainType,
  mayBeChain,
  membersOf,
  methodCalledBy,
  operandText,
  type TypedFile,
  typedRule,
} from "./types.js";

/** The built-in methods that give back their own receiver, and those that give back their first argument. */
const RETURNS_RECEIVER = ["sort", "reverse", "fill", "copyWithin"];
const RETURNS_ARGUMENT = ["freeze", "seal", "preventExtensions", "assign", "defineProperty", "defineProperties"];

/** Whether a call just returns an object that is still held in a variable or a field, as `results.sort()` does. */
function returnsHeldObject(file: TypedFile, call: TSESTree.CallExpression): boolean {
  const method = methodCalledBy(call) ?? "";
  const receiver = RETURNS_RECEIVER.includes(method) ? (call.callee as TSESTree.MemberExpression).object : undefined;
  const returned = RETURNS_ARGUMENT.includes(method) ? call.arguments[0] : receiver;
  if (!returned || !file.isBuiltIn(call)) return false;
  return (
    /^(Identifier|MemberExpression)$/.test(returned.type) ||
    returnsHeldObject(file, returned as TSESTree.CallExpression)
  );
}

/** The parts of a statement whose values are thrown away. */
function droppedParts(file: TypedFile, node: TSESTree.Expression): TSESTree.Expression[] {
  const partsOf = (part: TSESTree.Expression) => droppedParts(file, part);
  switch (node.type as `${typeof node.type}`) {
    case "AssignmentExpression":
    case "UnaryExpression":
      return [];
    case "SequenceExpression":
      return (node as TSESTree.SequenceExpression).expressions.flatMap(partsOf);
    case "ConditionalExpression": {
      const { consequent, alternate } = node as TSESTree.ConditionalExpression;
      return [consequent, alternate].flatMap(partsOf);
    }
    case "LogicalExpression":
      return partsOf((node as TSESTree.LogicalExpression).right);
    case "AwaitExpression":
      return partsOf((node as TSESTree.AwaitExpression).argument).length > 0 ? [node] : [];
    case "CallExpression":
      return returnsHeldObject(file, node as TSESTree.CallExpression) ? [] : [node];
    default:
      return [node];
  }
}

/** Whether a node is `chain.unwrap()`, awaited or not. It never throws, so dropping its pair drops the error. */
function isUnwrapping(file: TypedFile, node: TSESTree.Expression): boolean {
  const call = ((node as TSESTree.AwaitExpression).argument ?? node) as TSESTree.CallExpression;
  if (methodCalledBy(call) !== "unwrap") return false;
  return mayBeChain(file, (call.callee as TSESTree.MemberExpression).object);
}

/** Flags a Result or an AsyncResult that is dropped or only tested for truth, as either loses its error. */
export const mustUse: TSESLint.RuleModule<"dropped" | "discard" | "alwaysTrue"> = typedRule(
  "must-use",
  {
    docs: { description: "Require every Result and AsyncResult to be used" },
    hasSuggestions: true,
    messages: {
      dropped: "This Result is dropped, and its error with it. Return it, check it, or write `void` to ignore it.",
      discard: "Ignore it on purpose, with `void`.",
      alwaysTrue: "A Result is always truthy, also when it is an Err. Test its `ok`, after `await` if it is async.",
    },
  },
  (context, file) => {
    function checkCondition(node: TSESTree.Expression | null): void {
      if (!node) return;
      // For `&&` and `||`, only the right side is checked here. The left side has its own listener below.
      if ("operator" in node && ["&&", "||"].includes(node.operator))
        return checkCondition((node as TSESTree.LogicalExpression).right);
      if (membersOf(file.checker, file.typeOf(node)).every(isChainType))
        context.report({ node, messageId: "alwaysTrue" });
    }

    return {
      ExpressionStatement(statement) {
        for (const node of droppedParts(file, statement.expression)) {
          if (!holdsResult(file.checker, file.typeOf(node)) && !isUnwrapping(file, node)) continue;
          const fix = (fixer: TSESLint.RuleFixer) => fixer.replaceText(node, `void ${operandText(file, node)}`);
          context.report({ node, messageId: "dropped", suggest: [{ messageId: "discard", fix }] });
        }
      },
      "IfStatement, WhileStatement, DoWhileStatement, ForStatement, ConditionalExpression"({
        test,
      }: TSESTree.ForStatement) {
        checkCondition(test);
      },
      "UnaryExpression[operator='!']": ({ argument }: TSESTree.UnaryExpression) => checkCondition(argument),
      "LogicalExpression[operator!='??']": ({ left }: TSESTree.LogicalExpression) => checkCondition(left),
    };
  },
);
