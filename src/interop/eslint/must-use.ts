import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Type, TypeChecker, TypeReference } from "typescript";

/** The properties that mark a Result and an AsyncResult in the types. */
const BRANDS = ["~result", "~async"];

/** The parts of a statement whose values are thrown away. */
function dropped(node: TSESTree.Expression): TSESTree.Expression[] {
  switch (node.type as `${typeof node.type}`) {
    case "AssignmentExpression":
    case "UnaryExpression":
      return [];
    case "SequenceExpression":
      return (node as TSESTree.SequenceExpression).expressions.flatMap(dropped);
    case "ConditionalExpression": {
      const { consequent, alternate } = node as TSESTree.ConditionalExpression;
      return [consequent, alternate].flatMap(dropped);
    }
    case "LogicalExpression":
      return dropped((node as TSESTree.LogicalExpression).right);
    case "AwaitExpression":
      return dropped((node as TSESTree.AwaitExpression).argument).length ? [node] : [];
    default:
      return [node];
  }
}

/** Whether a type is a Result or an AsyncResult, or a promise or list of them. */
function holdsResult(checker: TypeChecker, type: Type, depth: number = 3): boolean {
  const known = checker.getBaseConstraintOfType(type) ?? type;
  if (known.isUnion()) return known.types.some((member) => holdsResult(checker, member, depth));
  if (BRANDS.some((brand) => known.getProperty(brand))) return true;
  const isContainer = checker.isArrayType(known) || checker.isTupleType(known) || known.getSymbol()?.name === "Promise";
  return (
    depth > 0 &&
    isContainer &&
    checker.getTypeArguments(known as TypeReference).some((inner) => holdsResult(checker, inner, depth - 1))
  );
}

/** Flags a Result or AsyncResult that a statement drops, and with it the error it may hold. */
export const mustUse: TSESLint.RuleModule<"dropped" | "discard"> = {
  meta: {
    type: "problem",
    docs: { description: "Require every Result and AsyncResult to be used" },
    hasSuggestions: true,
    schema: [],
    messages: {
      dropped: "This Result is dropped, and its error with it. Return it, check it, or write `void` to ignore it.",
      discard: "Ignore it on purpose, with `void`.",
    },
  },
  defaultOptions: [],
  create(context) {
    const services = context.sourceCode.parserServices as Partial<ParserServicesWithTypeInformation> | undefined;
    if (!services?.program) {
      throw new TypeError(
        "faultline/must-use needs types: write languageOptions: { parserOptions: { projectService: true } }",
      );
    }
    const checker = services.program.getTypeChecker();
    return {
      ExpressionStatement(statement) {
        for (const node of dropped(statement.expression)) {
          if (!holdsResult(checker, services.getTypeAtLocation!(node))) continue;
          const text = context.sourceCode.getText(node);
          const operand = /^(Call|Member|Chain)Expression$/.test(node.type) ? text : `(${text})`;
          const fix = (fixer: TSESLint.RuleFixer) => fixer.replaceText(node, `void ${operand}`);
          context.report({ node, messageId: "dropped", suggest: [{ messageId: "discard", fix }] });
        }
      },
    };
  },
};
