// What the rules ask of the type checker.
import type { ParserServicesWithTypeInformation, TSESLint, TSESTree } from "@typescript-eslint/utils";
import type {
  AssignmentPattern,
  CallLikeExpression,
  Expression,
  Symbol,
  Type,
  TypeChecker,
  TypeReference,
} from "typescript";
import { tryCall } from "../../internal/safe-read.js";

/** A file that is being linted, with its types. */
export interface TypedFile {
  readonly sourceCode: TSESLint.SourceCode;
  readonly checker: TypeChecker;
  readonly typeOf: (node: TSESTree.Node) => Type;
  /** The type that the code around an expression wants it to have. */
  expectedTypeOf(node: TSESTree.Node): Type | undefined;
  /** The type of the value that a pattern takes apart. */
  destructuredTypeOf(pattern: TSESTree.ArrayPattern): Type | undefined;
  /** Whether the function being called is built into JavaScript. */
  isBuiltIn(call: TSESTree.Node): boolean;
}

/** The file that a rule is running on. Undefined if ESLint has no types for it. */
function typedFileOf(sourceCode: TSESLint.SourceCode): TypedFile | undefined {
  const services = sourceCode.parserServices as ParserServicesWithTypeInformation | undefined;
  if (!services?.program) return undefined;
  const { program, esTreeNodeToTSNodeMap: nodes } = services;
  const checker = program.getTypeChecker();
  return {
    sourceCode,
    checker,
    typeOf: (node) => services.getTypeAtLocation(node),
    expectedTypeOf: (node) => checker.getContextualType(nodes.get(node) as Expression),
    destructuredTypeOf(pattern) {
      const node = nodes.get(pattern);
      const isDeclared = "name" in node.parent && node.parent.name === node;
      if (isDeclared) return checker.getTypeAtLocation(node);
      // The compiler throws for a pattern that follows `...` in an assignment.
      return tryCall(() => checker.getTypeOfAssignmentPattern(node as AssignmentPattern));
    },
    isBuiltIn(call) {
      const declaration = checker.getResolvedSignature(nodes.get(call) as CallLikeExpression)?.declaration;
      return declaration !== undefined && program.isSourceFileDefaultLibrary(declaration.getSourceFile());
    },
  };
}

/** A rule that needs types. It reports nothing in a file that has none. */
export function typedRule<Id extends string>(
  name: string,
  meta: Pick<TSESLint.RuleMetaData<Id>, "messages" | "docs" | "hasSuggestions">,
  listen: (context: TSESLint.RuleContext<Id, []>, file: TypedFile) => TSESLint.RuleListener,
): TSESLint.RuleModule<Id> {
  // The manual ships beside `dist`, which holds this code.
  const url = new URL(`../docs/integrations.md#${name}`, import.meta.url).href;
  return {
    meta: { type: "problem", schema: [], ...meta, docs: { ...meta.docs!, url } },
    defaultOptions: [],
    create(context) {
      const file = typedFileOf(context.sourceCode);
      return file ? listen(context, file) : {};
    },
  };
}

/** The function that a node is in. */
export function enclosingFunction(node: TSESTree.Node | undefined): TSESTree.FunctionLike | undefined {
  return !node || /Function(Expression|Declaration)$/.test(node.type)
    ? (node as TSESTree.FunctionLike | undefined)
    : enclosingFunction(node.parent);
}

/** The members of a union, or the type itself. A type parameter stands for its constraint. */
export function membersOf(checker: TypeChecker, type: Type): Type[] {
  const known = checker.getBaseConstraintOfType(type) ?? type;
  return known.isUnion() ? known.types : [known];
}

/** Whether a type is an Ok or an Err. */
export const isResultType = (type: Type): boolean => type.getProperty("~result") !== undefined;

/** Whether a type is an Ok, an Err or an AsyncResult. */
export const isChainType = (type: Type): boolean => isResultType(type) || type.getProperty("~async") !== undefined;

/** Whether a type is a Fault, or an instance of a class that extends it. */
export const isFaultType = (type: Type): boolean => ["kind", "own", "frames"].every((key) => type.getProperty(key));

/** Whether a type is a chain whose error type is not `never`. */
export function canFail(checker: TypeChecker, type: Type): boolean {
  const brand = type.getProperty("~async");
  const error = brand && checker.getTypeOfSymbol(brand).getProperty("1");
  return error !== undefined && checker.typeToString(checker.getTypeOfSymbol(error)) !== "never";
}

/** The members of a type, with what each promise resolves to in its place. */
export function awaitedMembersOf(checker: TypeChecker, type: Type): Type[] {
  return membersOf(checker, type).flatMap((member) => membersOf(checker, checker.getAwaitedType(member) ?? member));
}

/** The types that a function may return. An overloaded one is taken by its last signature, as the compiler takes it. */
export function returnTypesOf({ checker, typeOf }: TypedFile, fn: TSESTree.Node): Type[] {
  return membersOf(checker, typeOf(fn)).flatMap((member) => member.getCallSignatures().at(-1)?.getReturnType() ?? []);
}

/** Whether this package declares a symbol. Every file that it ships is named `faultline.*`. */
export function isOurs(symbol: Symbol | undefined): boolean {
  return /\/faultline\.[^/]+\.d\.[cm]ts$/.test(symbol?.declarations?.[0]?.getSourceFile().fileName ?? "");
}

/** The name of the chain's method that a node calls, or of this package's function, however that was imported. */
export function apiCalledBy(file: TypedFile, node: TSESTree.Node): string | undefined {
  if (!("callee" in node)) return undefined;
  const method = methodCalledBy(node);
  if (method && mayBeChain(file, (node.callee as TSESTree.MemberExpression).object)) return method;
  const symbol = file.typeOf(node.callee).getSymbol();
  return isOurs(symbol) ? symbol?.name : undefined;
}

/** The expressions that a conditional may give, or the expression itself. */
export function branchesOf(node: TSESTree.Expression): TSESTree.Expression[] {
  return "consequent" in node ? [node.consequent, node.alternate].flatMap(branchesOf) : [node];
}

/** Whether an expression is a chain in at least one member of its type. */
export function mayBeChain({ checker, typeOf }: TypedFile, node: TSESTree.Node): boolean {
  return membersOf(checker, typeOf(node)).some(isChainType);
}

const CONTAINERS = ["Promise", "PromiseFulfilledResult"];
const DEEPEST_CONTAINER = 4;

/** Whether a type is a Result or an AsyncResult, or a promise or list of them. */
export function holdsResult(checker: TypeChecker, type: Type, depth: number = 0): boolean {
  return membersOf(checker, type).some((member) => {
    if (isChainType(member)) return true;
    const isList = checker.isArrayType(member) || checker.isTupleType(member);
    if (depth === DEEPEST_CONTAINER || !(isList || CONTAINERS.includes(member.getSymbol()?.name ?? ""))) return false;
    return checker.getTypeArguments(member as TypeReference).some((inner) => holdsResult(checker, inner, depth + 1));
  });
}

/** The name of the method that a node calls, if it is such a call. */
export function methodCalledBy(node: TSESTree.Node): string | undefined {
  const { property, computed } = ((node as TSESTree.CallExpression).callee ?? {}) as Partial<TSESTree.MemberExpression>;
  return computed ? undefined : (property as TSESTree.Identifier | undefined)?.name;
}

/** A node's text, in brackets if it needs them to follow an operator or come before a `.`. */
export function operandText({ sourceCode }: TypedFile, node: TSESTree.Node): string {
  const text = sourceCode.getText(node);
  return /^(Identifier|(Call|Member|Chain)Expression)$/.test(node.type) ? text : `(${text})`;
}
