// The questions that the rewrites ask the compiler. The rewrites must go by types, because other objects also have
// methods called `map`, `match` and `then`.

import type TypeScript from "typescript";
import type { Compiler } from "./compiler.js";
import type { OwnFile } from "./projects.js";

const NEVERTHROW_FILE = /\/neverthrow[-\d.]*\/dist\//;

/** neverthrow's name where a file loads, mocks or augments it. An ESLint config has the same name for a plugin. */
export const NEVERTHROW_IMPORT: RegExp = /(?<=(?:from|import|module|\()\s*)["']neverthrow["']/;

/** A call, or a `new`. */
export type Call = TypeScript.CallExpression | TypeScript.NewExpression;
type FunctionLiteral = TypeScript.ArrowFunction | TypeScript.FunctionExpression;

/** A file that is being migrated, with its types. */
export class TypedFile {
  readonly ts: Compiler;
  readonly file: TypeScript.SourceFile;
  readonly options: TypeScript.CompilerOptions;
  readonly checker: TypeScript.TypeChecker;
  #names: Set<string> | undefined;

  constructor(ts: Compiler, { file, program }: OwnFile) {
    this.ts = ts;
    this.file = file;
    this.options = program.getCompilerOptions();
    this.checker = program.getTypeChecker();
  }

  /** What a name stands for, through every import and re-export. */
  symbolOf(name: TypeScript.Node): TypeScript.Symbol | undefined {
    const { ts, checker } = this;
    const isShorthand = ts.isShorthandPropertyAssignment(name.parent);
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  }

  /**
   * What a name refers to in neverthrow, if anything. An export is given as `ok`, a static member as `Result.combine`,
   * a method as `Ok#map` or `ResultAsync#map`, and the module itself as `*`.
   */
  neverthrowName(name: TypeScript.Node): string | undefined {
    const { ts } = this;
    const symbol = this.symbolOf(name);
    const declarations = symbol?.declarations?.filter(isInNeverthrow) ?? [];
    const ownerOf = (node: TypeScript.Node) =>
      ts.findAncestor(node.parent, (above) => "name" in above) as TypeScript.NamedDeclaration | undefined;
    // If the value may be a Result or a ResultAsync, the ResultAsync's method is the one that counts.
    const declaration =
      declarations.find((each) => ownerOf(each)?.name?.getText() === "ResultAsync") ?? declarations[0];
    if (!declaration || ts.isSourceFile(declaration)) return declaration && "*";
    const owner = ownerOf(declaration);
    if (!owner) return symbol!.name;
    const isStatic =
      ts.isModuleDeclaration(owner) || ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static;
    return `${owner.name!.getText()}${isStatic ? "." : "#"}${symbol!.name}`;
  }

  /** The names of neverthrow's classes that make up a type. It is empty if the type may be anything else. */
  classesOf(type: TypeScript.Type): string[] {
    const members = this.membersOf(type);
    return members.every((each) => this.isTheirs(each)) ? members.map((each) => each.getSymbol()!.name) : [];
  }

  /** Whether a type is one of neverthrow's classes. */
  isTheirs(type: TypeScript.Type): boolean {
    return Boolean(
      type.getSymbol()?.declarations?.some((each) => isInNeverthrow(each) && this.ts.isClassDeclaration(each)),
    );
  }

  /** The members of a union, or the type itself, apart from null and undefined. */
  membersOf(type: TypeScript.Type): readonly TypeScript.Type[] {
    const known = this.checker.getBaseConstraintOfType(type) ?? type;
    const { Null, Undefined } = this.ts.TypeFlags;
    const members = known.isUnion() ? known.types : [known];
    return members.length > 1 ? members.filter(({ flags }) => !(flags & (Null | Undefined))) : members;
  }

  typeOf(node: TypeScript.Node): TypeScript.Type {
    return this.checker.getTypeAtLocation(node);
  }

  /** Whether an expression has the type `any`. */
  isAny(node: TypeScript.Node): boolean {
    return Boolean(this.typeOf(node).flags & this.ts.TypeFlags.Any);
  }

  /** The types that a callback may return. */
  returnedBy(callback: TypeScript.Node): readonly TypeScript.Type[] {
    const type = this.typeOf(callback);
    if (this.isAny(callback)) return [type];
    const signatures = this.membersOf(type).flatMap((each) => each.getCallSignatures());
    return signatures.flatMap((signature) => this.membersOf(signature.getReturnType()));
  }

  /** Whether a callback returns a promise or a ResultAsync, at least sometimes. */
  returnsThenable(callback: TypeScript.Node): boolean {
    return this.returnedBy(callback).some((type) => type.getProperty("then"));
  }

  /** Whether a callback may return a promise, which its type does not rule out if it is `any`, `unknown` or generic. */
  mayReturnThenable(callback: TypeScript.Node): boolean {
    const { Any, Unknown, InstantiableNonPrimitive } = this.ts.TypeFlags;
    const returned = this.isFunctionLiteral(callback) ? this.returnsOf(callback) : [callback];
    const isJson = (node: TypeScript.Node) =>
      (this.ts.isCallExpression(node) ? node.expression : node).getText() === "JSON.parse";
    if (returned.length > 0 && returned.every(isJson)) return false;
    return this.returnedBy(callback).some(
      (type) => type.getProperty("then") || type.flags & (Any | Unknown | InstantiableNonPrimitive),
    );
  }

  /** Whether a node is a call, or reads a variable or a property that it does not call or assign to. */
  isValue(node: TypeScript.Node): node is TypeScript.Expression {
    const { ts } = this;
    const { parent } = node;
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return true;
    if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node))
      return false;
    if (ts.isShorthandPropertyAssignment(parent)) return true;
    if (ts.isCallExpression(parent)) return parent.expression !== node;
    if (ts.isBinaryExpression(parent))
      return parent.right === node || parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken;
    const { name, propertyName } = parent as Partial<TypeScript.BindingElement>;
    return name !== node && propertyName !== node && !ts.isTypeNode(parent) && !ts.isQualifiedName(parent);
  }

  isFunctionLiteral(node: TypeScript.Node): node is FunctionLiteral {
    return this.ts.isArrowFunction(node) || this.ts.isFunctionExpression(node);
  }

  /** The expressions that a function literal returns. */
  returnsOf(fn: FunctionLiteral): TypeScript.Expression[] {
    if (!this.ts.isBlock(fn.body)) return [fn.body];
    return this.findOwn(fn, this.ts.isReturnStatement).flatMap(({ expression }) => expression ?? []);
  }

  /** The outermost expression that only hands on this one's value, through brackets, `?:`, `&&`, `||` and `??`. */
  outermost(node: TypeScript.Node): TypeScript.Node {
    const { ts } = this;
    const { parent } = node;
    const isBranch = ts.isConditionalExpression(parent)
      ? parent.condition !== node
      : ts.isBinaryExpression(parent) &&
        parent.right === node &&
        /^(&&|\|\||\?\?)$/.test(parent.operatorToken.getText());
    return isBranch || ts.isParenthesizedExpression(parent) ? this.outermost(parent) : node;
  }

  /** The function that returns an expression, if one does. */
  functionReturning(node: TypeScript.Node): TypeScript.SignatureDeclaration | undefined {
    const { ts } = this;
    const { parent } = this.outermost(node);
    const isReturned = ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
    return isReturned ? ts.findAncestor(parent, ts.isFunctionLike) : undefined;
  }

  /** The call that has an expression as an argument, if one does. */
  callTaking(node: TypeScript.Node): Call | undefined {
    const argument = this.outermost(node);
    const { parent } = argument;
    const isCall = this.ts.isCallExpression(parent) || this.ts.isNewExpression(parent);
    return isCall && parent.expression !== argument ? parent : undefined;
  }

  /** Whether an expression is waited for at once, so that it need not be a real promise. */
  isAwaited(node: TypeScript.Node): boolean {
    const { ts } = this;
    const { parent } = this.outermost(node);
    if (ts.isArrayLiteralExpression(parent))
      return (
        /^Promise\.all(Settled)?$/.test(this.callTaking(parent)?.expression.getText() ?? "") &&
        this.isAwaited(parent.parent)
      );
    const fn = this.functionReturning(node);
    return ts.isAwaitExpression(parent) || (fn !== undefined && this.isAsync(fn));
  }

  /** Whether nothing reads an expression's value. */
  isUnused(node: TypeScript.Expression): boolean {
    const { ts } = this;
    const { parent } = this.outermost(node);
    if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return true;
    return Boolean(
      this.functionReturning(node) && (this.checker.getContextualType(node)?.flags ?? 0) & ts.TypeFlags.Void,
    );
  }

  isAsync(fn: TypeScript.Declaration): boolean {
    return Boolean(this.ts.getCombinedModifierFlags(fn) & this.ts.ModifierFlags.Async);
  }

  /** Whether the file uses a name for anything but a property. */
  usesName(name: string): boolean {
    this.#names ??= new Set(
      this.findAll(this.file, this.ts.isIdentifier).flatMap((each) => (this.#isPropertyName(each) ? [] : each.text)),
    );
    return this.#names.has(name);
  }

  /** A name for a new parameter that does not shadow any name used in `around`. */
  freshName(wanted: string, around: TypeScript.Node): string {
    const isUsed = this.findAll(around, this.ts.isIdentifier).some(({ text }) => text === wanted);
    return isUsed ? this.freshName(`_${wanted}`, around) : wanted;
  }

  /** Every node under `root` that passes the test, including `root` itself. */
  findAll<Found extends TypeScript.Node>(
    root: TypeScript.Node,
    test: (node: TypeScript.Node) => node is Found,
  ): Found[] {
    const found: Found[] = [];
    const visit = (node: TypeScript.Node): void => {
      if (test(node)) found.push(node);
      node.forEachChild(visit);
    };
    visit(root);
    return found;
  }

  /** Like `findAll`, but it leaves out what belongs to a function inside `fn`. */
  findOwn<Found extends TypeScript.Node>(fn: TypeScript.Node, test: (node: TypeScript.Node) => node is Found): Found[] {
    return this.findAll(fn, test).filter((node) => this.ts.findAncestor(node, this.ts.isFunctionLike) === fn);
  }

  #isPropertyName(name: TypeScript.Identifier): boolean {
    const { parent } = name;
    return (this.ts.isPropertyAccessExpression(parent) || this.ts.isPropertyAssignment(parent)) && parent.name === name;
  }
}

/** Whether a node is in neverthrow's own declarations. */
export function isInNeverthrow(node: TypeScript.Node): boolean {
  return NEVERTHROW_FILE.test(node.getSourceFile().fileName);
}

/** Whether a type is `Promise`, and not just any thenable. */
export function isNativePromise(type: TypeScript.Type): boolean {
  return type.getSymbol()?.name === "Promise";
}
