import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Type, TypeChecker, TypeReference } from "typescript";
import {
  enclosingFunction,
  isChainType,
  isFaultType,
  membersOf,
  methodCalledBy,
  type TypedFile,
  typedRule,
} from "./types.js";

const DEEPEST_FIELD = 6;
const CONTAINERS = ["Promise", "Map", "Set", "ReadonlyMap", "ReadonlySet"];
/** The usual variable names and type names of a response in Express, Fastify, Hono, Next.js and the Fetch API. */
const RESPONSE_NAMES = ["res", "response", "reply", "c", "Response", "NextResponse"];
const RESPONSE_TYPES = ["Response", "FastifyReply", "NextApiResponse"];

/** Whether a type is what `toPublic` returns. Any Faults inside such a value have already been made safe to send. */
function isPublicForm(checker: TypeChecker, members: readonly Type[]): boolean {
  const errors = members.flatMap((member) => member.getProperty("error") ?? []);
  return errors.some((error) => checker.getTypeOfSymbol(error).getSymbol()?.name === "PublicError");
}

/** The types of the items or fields that a serializer would send. A function, or a value with `toJSON`, has none. */
function serializedPartsOf(checker: TypeChecker, type: Type): readonly Type[] {
  const isContainer =
    checker.isArrayType(type) || checker.isTupleType(type) || CONTAINERS.includes(type.getSymbol()?.name ?? "");
  if (isContainer) return checker.getTypeArguments(type as TypeReference);
  if (type.getProperty("toJSON") || type.getCallSignatures().length > 0) return [];
  const fields = checker.getPropertiesOfType(type).map((field) => checker.getTypeOfSymbol(field));
  return [...fields, ...checker.getIndexInfosOfType(type).map((index) => index.type)];
}

/** Whether a type is a Result or a Fault, or has one in it. */
function holdsFault(checker: TypeChecker, root: Type): boolean {
  const depths = new Map([[root, 0]]);
  // The loop also visits the types that it adds to the map.
  for (const [type, depth] of depths) {
    const members = membersOf(checker, type);
    if (isPublicForm(checker, members)) continue;
    if (members.some((member) => isChainType(member) || isFaultType(member))) return true;
    const parts = depth < DEEPEST_FIELD ? members.flatMap((member) => serializedPartsOf(checker, member)) : [];
    for (const part of parts) if (!depths.has(part)) depths.set(part, depth + 1);
  }
  return false;
}

/** Whether a node is a response, such as `res` or `reply.code(400)`. */
function isResponse(file: TypedFile, node: TSESTree.Node): boolean {
  if (methodCalledBy(node))
    return isResponse(file, ((node as TSESTree.CallExpression).callee as TSESTree.MemberExpression).object);
  const type = file.typeOf(node);
  return (
    RESPONSE_NAMES.includes((node as TSESTree.Identifier).name) ||
    RESPONSE_TYPES.includes((type.aliasSymbol ?? type.getSymbol())?.name ?? "")
  );
}

function hasUseServer(block: object | null | undefined): boolean {
  const { body } = (block ?? {}) as { body?: unknown };
  return (
    Array.isArray(body) &&
    body.some((statement: Partial<TSESTree.ExpressionStatement>) => statement.directive === "use server")
  );
}

/** Whether a function says `"use server"`, or is exported from a file that does. */
function isServerFunction({ sourceCode }: TypedFile, fn: TSESTree.FunctionLike): boolean {
  if (hasUseServer(fn.body)) return true;
  if (!hasUseServer(sourceCode.ast)) return false;
  const declarator = "init" in fn.parent ? (fn.parent as TSESTree.VariableDeclarator) : undefined;
  const isExport = (node: TSESTree.Node | undefined) => node?.type.startsWith("Export") ?? false;
  const [variable] = sourceCode.getDeclaredVariables(declarator ?? fn);
  return (
    isExport((declarator?.parent ?? fn).parent) ||
    (variable?.references ?? []).some(({ identifier }) => isExport(identifier.parent))
  );
}

/** Flags a Result or a Fault that is sent to a client whole, with its messages, paths and frames. */
export const noFaultToClient: TSESLint.RuleModule<"sent"> = typedRule(
  "no-fault-to-client",
  {
    docs: { description: "Require the public form of a Result or a Fault that is sent to a client" },
    messages: {
      sent: "This sends a Result or a Fault whole, with its private messages, paths and frames. Write `toPublic(result)` or `toProblem(error)`.",
    },
  },
  (context, file) => {
    function check(node: TSESTree.Node | null | undefined): void {
      if (node && holdsFault(file.checker, file.typeOf(node))) context.report({ node, messageId: "sent" });
    }
    function checkReturned(node: TSESTree.Node | null): void {
      const fn = enclosingFunction(node?.parent);
      if (fn && isServerFunction(file, fn)) check(node);
    }
    return {
      ReturnStatement: ({ argument }) => checkReturned(argument),
      "ArrowFunctionExpression[expression=true]": ({ body }: TSESTree.ArrowFunctionExpression) => checkReturned(body),
      CallExpression(call) {
        const isSending = ["json", "send"].includes(methodCalledBy(call) ?? "");
        if (isSending && isResponse(file, (call.callee as TSESTree.MemberExpression).object)) check(call.arguments[0]);
      },
    };
  },
);
