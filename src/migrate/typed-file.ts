// The questions that the rewrites ask the compiler. The rewrites must go by types, because other objects also have
// methods called `map`, `match` and `then`.

import type TypeScript from "typescript";
import type { Compiler } from "./compiler.js";
import type { OwnFile } from "./projects.js";

const NEVERTHROW_FILE = /\/neverthrow[^/]*\/dist\//;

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

  /** Whether a type is one of neverthrow's classes, or a union of nothing else. */
  isNeverthrowType(type: TypeScript.Type): boolean {
    const isTheirClass = (each: TypeScript.Declaration) => isInNeverthrow(each) && this.ts.isClassDeclaration(each);
    return this.#membersOf(type).every((member) => member.getSymbol()?.declarations?.some(isTheirClass));
  }

  /** Whether an expression has the type `any`. */
  isAny(node: TypeScript.Node): boolean {
    return Boolean(this.checker.getTypeAtLocation(node).flags & this.ts.TypeFlags.Any);
  }

  /** The types that a callback may return. */
  returnedBy(callback: TypeScript.Node): readonly TypeScript.Type[] {
    return this.checker
      .getTypeAtLocation(callback)
      .getCallSignatures()
      .flatMap((signature) => this.#membersOf(signature.getReturnType()));
  }

  /** Whether a callback may return a promise or a ResultAsync. */
  returnsThenable(callback: TypeScript.Node): boolean {
    return this.returnedBy(callback).some((type) => type.getProperty("then"));
  }

  /** The function that returns an expression, if one does. */
  functionReturning({ parent }: TypeScript.Node): TypeScript.SignatureDeclaration | undefined {
    const { ts } = this;
    const isReturned = ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
    return isReturned ? ts.findAncestor(parent, ts.isFunctionLike) : undefined;
  }

  /** Whether an expression is waited for at once, so that it need not be a real promise. */
  isAwaited(node: TypeScript.Node): boolean {
    const { ts } = this;
    const { parent } = node;
    if (ts.isParenthesizedExpression(parent)) return this.isAwaited(parent);
    const fn = this.functionReturning(node);
    return ts.isAwaitExpression(parent) || (fn !== undefined && this.isAsync(fn));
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

  /** The members of a union, or the type itself. */
  #membersOf(type: TypeScript.Type): readonly TypeScript.Type[] {
    const known = this.checker.getBaseConstraintOfType(type) ?? type;
    return known.isUnion() ? known.types : [known];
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
