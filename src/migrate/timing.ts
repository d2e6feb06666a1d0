// An Err skips our async steps at once, where neverthrow's `asyncAndThen` always gives a pending chain. So the steps
// that handle the error run sooner, and a throw in one is not a rejection. This finds out whether any code could tell.

import type TypeScript from "typescript";
import type { TypedFile } from "./typed-file.js";

/** A mapper only makes another error, so waiting for the chain straight away hides when it ran. A handler does more. */
type Ran = "nothing" | "a mapper" | "a handler";

/** What a method's call runs for an Err. A `mapErr` whose callback has no statements is taken for a mapper. */
function ranBy(typed: TypedFile, { name, parent }: TypeScript.PropertyAccessExpression): Ran | undefined {
  if (name.text !== "mapErr") return /^(orElse|orTee|match)$/.test(name.text) ? "a handler" : undefined;
  const [callback] = (parent as TypeScript.CallExpression).arguments;
  return callback && typed.isFunctionLiteral(callback) && typed.ts.isBlock(callback.body) ? "a handler" : "a mapper";
}

/** Follows a chain to wherever it is used. It goes by names alone, as the callers may be in other programs. */
export class Timing {
  readonly #typed: TypedFile;
  readonly #callers: readonly TypeScript.SourceFile[];

  constructor(typed: TypedFile, callers: readonly TypeScript.SourceFile[]) {
    this.#typed = typed;
    this.#callers = callers;
  }

  /** Whether code could notice that a chain has failed at once. `ran` is what has already run too soon. */
  isSeen(chain: TypeScript.Node, ran: Ran = "nothing", followed: Set<string> = new Set()): boolean {
    const typed = this.#typed;
    const { ts } = typed;
    const { parent } = typed.outermost(chain);
    const hasRun = ran !== "nothing";
    if (ts.isPropertyAccessExpression(parent) && isCalled(typed, parent)) {
      const method = parent.name.text;
      // What follows one of these is a real promise, which always waits.
      if (/^(then|catch|finally)$/.test(method)) return hasRun;
      return this.isSeen(parent.parent, ran === "a handler" ? ran : (ranBy(typed, parent) ?? ran), followed);
    }
    if (ts.isArrayLiteralExpression(parent) && hasRun) return true;
    if (typed.isAwaited(chain) || (ts.isYieldExpression(parent) && parent.asteriskToken)) return ran === "a handler";
    if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return hasRun;
    const fn = typed.functionReturning(chain);
    return !fn || this.#isSeenByCallers(fn, ran, followed);
  }

  /** The same, for the chain that a function returns. */
  #isSeenByCallers(fn: TypeScript.Node, ran: Ran, followed: Set<string>): boolean {
    const typed = this.#typed;
    const { ts } = typed;
    const hasRun = ran !== "nothing";
    const step = typed.callTaking(fn);
    if (step) {
      const method = ts.isPropertyAccessExpression(step.expression) ? step.expression.name.text : "";
      if (/^asyncAnd(Then|Through)$/.test(method)) return hasRun || this.isSeen(step, ran, followed);
      // A pending chain waits for what its step gives.
      return !/^(andThen|andThrough|orElse)$/.test(method);
    }
    const name = ts.isFunctionLike(fn) ? ts.getNameOfDeclaration(fn) : undefined;
    if (!name || !ts.isMemberName(name) || ts.isAccessor(fn)) return true;
    // A default export is called by another name.
    if (ts.getCombinedModifierFlags(fn as TypeScript.Declaration) & ts.ModifierFlags.Default) return true;
    const key = `${name.text} ${ran}`;
    if (followed.has(key)) return false;
    followed.add(key);
    const uses = this.#callers.flatMap((file) => this.#usesIn(file, name));
    // With no caller in sight, a callback that has run may have thrown at one that expects a rejection.
    if (uses.length === 0) return hasRun;
    return uses.some((use) =>
      isCalled(typed, use) ? this.isSeen(use.parent, ran, followed) : this.#isSeenByCallers(use, ran, followed),
    );
  }

  /** Each use of a name in a file: as a property, and as a variable if the file declares that one or imports it. */
  #usesIn(file: TypeScript.SourceFile, name: TypeScript.MemberName): TypeScript.Node[] {
    const typed = this.#typed;
    const { ts } = typed;
    if (file.isDeclarationFile || !file.text.includes(name.text)) return [];
    const same = typed.findAll(file, ts.isMemberName).filter(({ text }) => text === name.text);
    const isInScope =
      file.fileName === name.getSourceFile().fileName ||
      same.some(({ parent }) => ts.isImportOrExportSpecifier(parent) || ts.isBindingElement(parent));
    return same.flatMap((each): TypeScript.Node | [] => {
      const parent = each.parent as TypeScript.NamedDeclaration;
      if (parent.name === each) return ts.isPropertyAccessExpression(parent) ? parent : [];
      return isInScope && !ts.isTypeQueryNode(parent) ? each : [];
    });
  }
}

function isCalled({ ts }: TypedFile, node: TypeScript.Node): boolean {
  return ts.isCallExpression(node.parent) && node.parent.expression === node;
}
