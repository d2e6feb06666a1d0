// Keeps a file's imports and exports in step with its rewrites.
//
// A name that faultline also has, such as `ok`, is still imported from where it was, which may be a file that
// re-exports it. A new name, such as `wrap`, is imported from faultline itself.

import type TypeScript from "typescript";
import { cached } from "../internal/cached.js";
import type { Editor } from "./editor.js";
import type { TypedFile } from "./typed-file.js";

/** The functions that faultline has under the same names. */
export const SAME_VALUES: readonly string[] = ["ok", "err", "okAsync", "errAsync"];
/** neverthrow's classes, and the types that stand for them. */
const TYPES: Readonly<Record<string, string>> = { Result: "Result", ResultAsync: "AsyncResult", Ok: "Ok", Err: "Err" };

/** The namespace import for the uses of neverthrow that cannot be rewritten. Its name is easy to search for. */
const LEFTOVER_NAMESPACE = "stillNeverthrow";

type Specifier = TypeScript.ImportSpecifier | TypeScript.ExportSpecifier;
type Statement = TypeScript.ImportDeclaration | TypeScript.ExportDeclaration;

/** Whether faultline has this function of neverthrow's under the same name. */
export const isSameValue = (name: string): boolean => SAME_VALUES.includes(name);
/** Whether a name is one of neverthrow's types. */
export const isTypeName = (name: string): boolean => Object.hasOwn(TYPES, name);

const specifierText = (original: string, local: string) => (original === local ? local : `${original} as ${local}`);

/** The imports of one file. */
export class Imports {
  /** For each local name that refers to something in neverthrow, the name that it has there. */
  readonly locals: Map<string, string> = new Map();
  readonly #typed: TypedFile;
  readonly #editor: Editor;
  readonly #statements: Statement[];
  /** The specifiers to add, by module and by name. */
  readonly #needed = new Map<string, Map<string, string>>();
  readonly #kept = new Set<string>();
  #isNeverthrowNeeded = false;

  constructor(typed: TypedFile, editor: Editor) {
    const { ts, file } = typed;
    this.#typed = typed;
    this.#editor = editor;
    this.#statements = file.statements.filter((each) => ts.isImportDeclaration(each) || ts.isExportDeclaration(each));
    for (const { importClause } of this.#statements.filter(ts.isImportDeclaration)) {
      const bindings = importClause?.namedBindings;
      const names =
        bindings && ts.isNamedImports(bindings)
          ? bindings.elements.map(({ name }) => name)
          : [bindings?.name, importClause?.name];
      for (const name of names) {
        const theirName = name && typed.neverthrowName(name);
        if (theirName) this.locals.set(name.text, theirName);
      }
    }
  }

  /** Imports a name from faultline, and returns its local name in this file. */
  need(name: string, module: string = "faultline"): string {
    if (this.locals.get(name) === name && (isSameValue(name) || isTypeName(name))) return this.keep(name);
    const local = this.#typed.usesName(name) ? `faultline${name[0]!.toUpperCase()}${name.slice(1)}` : name;
    cached(this.#needed, module, () => new Map()).set(
      name,
      (/^[A-Z]/.test(name) ? "type " : "") + specifierText(name, local),
    );
    return local;
  }

  /** Records that a local name is still in use, so that its import is kept and pointed at faultline. */
  keep(local: string): string {
    this.#kept.add(local);
    return local;
  }

  /** Keeps neverthrow imported for a use that cannot be rewritten, and returns the expression to write for that use. */
  leaveOnNeverthrow(theirName: string): string {
    this.#isNeverthrowNeeded = true;
    return theirName === "*" ? LEFTOVER_NAMESPACE : `${LEFTOVER_NAMESPACE}.${theirName}`;
  }

  /** Whether a local name comes straight from neverthrow, under neverthrow's own name. */
  isPlainImport(local: string): boolean {
    const specifiers = this.#statements
      .filter((each) => this.#isFromNeverthrow(each))
      .flatMap((each) => this.#specifiersOf(each) ?? []);
    return specifiers.some(({ name, propertyName }) => name.text === local && !propertyName);
  }

  /** Rewrites the statements, once every use has been seen. */
  finish(): void {
    const { ts } = this.#typed;
    for (const statement of this.#statements.filter(ts.isExportDeclaration)) this.#rewriteExport(statement);
    const imports = this.#statements.filter(ts.isImportDeclaration);
    for (const statement of imports) this.#rewriteImport(statement);
    this.#editor.startRewrite();
    const lines = [...this.#needed].map(([module, names]) =>
      this.#importLine(`{ ${[...names.values()].sort().join(", ")} }`, module),
    );
    if (this.#isNeverthrowNeeded && !this.locals.has(LEFTOVER_NAMESPACE))
      lines.push(this.#importLine(`* as ${LEFTOVER_NAMESPACE}`, "neverthrow"));
    const first =
      imports[0] ??
      this.#typed.file.statements.find(
        (each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression),
      );
    if (first) this.#editor.insert(first.getStart(), lines.map((line) => `${line}\n`).join(""));
  }

  #isFromNeverthrow({ moduleSpecifier }: Statement): boolean {
    return (moduleSpecifier as TypeScript.StringLiteral | undefined)?.text === "neverthrow";
  }

  #specifiersOf(statement: Statement): readonly Specifier[] | undefined {
    const list = this.#typed.ts.isImportDeclaration(statement)
      ? statement.importClause?.namedBindings
      : statement.exportClause;
    return list && "elements" in list ? list.elements : undefined;
  }

  /** An import in the file's own style of quotes and semicolons. */
  #importLine(names: string, module: string): string {
    const model = this.#statements.find((each) => each.moduleSpecifier);
    const quote = model?.moduleSpecifier!.getText()[0] ?? '"';
    return `import ${names} from ${quote}${module}${quote}${!model || model.getText().endsWith(";") ? ";" : ""}`;
  }

  #pointAtFaultline({ moduleSpecifier }: Statement): void {
    this.#editor.replaceRange(moduleSpecifier!.getStart() + 1, moduleSpecifier!.end - 1, "faultline");
  }

  /** The new text of a specifier for one of neverthrow's types. Ours are not classes, so it needs `type`. */
  #typeSpecifier(specifier: Specifier, theirName: string, statement: Statement): string {
    const { name, propertyName = name } = specifier;
    const isTypeOnly = /^(import|export)\s+type\s*\{/.test(statement.getText());
    return (
      (isTypeOnly ? "" : "type ") +
      specifierText(this.#isFromNeverthrow(statement) ? TYPES[theirName]! : propertyName.text, name.text)
    );
  }

  /** Replaces each specifier with its new text, or removes it if it has none. An emptied statement is removed too. */
  #editList(statement: Statement, texts: readonly (string | undefined)[]): void {
    const specifiers = this.#specifiersOf(statement)!;
    const hasDefault = this.#typed.ts.isImportDeclaration(statement) && statement.importClause?.name;
    const last = texts.findLastIndex((text) => text !== undefined);
    if (last < 0 && specifiers.length > 0 && !hasDefault)
      return this.#editor.remove(statement.getStart(), statement.end);
    specifiers.forEach((specifier, index) => {
      const text = texts[index];
      const { source } = this.#editor;
      const comma = /^\s*,/.exec(source.text.slice(specifier.end, statement.end))?.[0] ?? "";
      const gap = source.text.slice(specifiers[index - 1]?.end ?? specifier.getStart(), specifier.getStart());
      if (text !== undefined) this.#editor.replace(specifier, text);
      // When the last specifier of a one-line list is removed, so is the comma before it.
      else if (index > last && last >= 0 && /^\s*, *$/.test(gap))
        this.#editor.replaceRange(specifier.getStart() - gap.length, specifier.end, "");
      else this.#editor.remove(specifier.getStart(), specifier.end + comma.length);
    });
    if (this.#isFromNeverthrow(statement)) this.#pointAtFaultline(statement);
  }

  #rewriteImport(statement: TypeScript.ImportDeclaration): void {
    this.#editor.startRewrite();
    const isDirect = this.#isFromNeverthrow(statement);
    const specifiers = this.#specifiersOf(statement);
    if (!specifiers) return isDirect ? this.#rewriteNamespaceImport(statement) : undefined;

    const texts = specifiers.map((specifier) => {
      const local = specifier.name.text;
      const theirName = this.locals.get(local);
      if (!theirName || theirName === "*" || isSameValue(theirName)) return specifier.getText();
      return isTypeName(theirName) && this.#kept.has(local)
        ? this.#typeSpecifier(specifier, theirName, statement)
        : undefined;
    });
    const added = isDirect && !/^import\s+type\b/.test(statement.getText()) ? this.#needed.get("faultline") : undefined;
    if (added && specifiers.length > 0) {
      const at = texts.includes(undefined) ? texts.indexOf(undefined) : texts.length - 1;
      const separator =
        /\n[ \t]*$/.exec(this.#editor.source.text.slice(specifiers[at]!.pos, specifiers[at]!.getStart()))?.[0] ?? " ";
      texts[at] = [texts[at] ?? [], [...added.values()].sort()].flat().join(`,${separator}`);
      this.#needed.delete("faultline");
    }
    this.#editList(statement, texts);
  }

  #rewriteNamespaceImport(statement: TypeScript.ImportDeclaration): void {
    const { name, namedBindings } = statement.importClause ?? {};
    const local = ((namedBindings as TypeScript.NamespaceImport | undefined)?.name ?? name)?.text ?? "";
    if (local === LEFTOVER_NAMESPACE && this.#isNeverthrowNeeded) return;
    if (!this.#kept.has(local)) return this.#editor.remove(statement.getStart(), statement.end);
    // faultline has no default export.
    if (name) this.#editor.insert(name.getStart(), "* as ");
    this.#pointAtFaultline(statement);
  }

  #rewriteExport(statement: TypeScript.ExportDeclaration): void {
    this.#editor.startRewrite();
    const specifiers = this.#specifiersOf(statement);
    if (!specifiers) return this.#isFromNeverthrow(statement) ? this.#rewriteExportAll(statement) : undefined;
    const texts = specifiers.map((specifier) => {
      const { name, propertyName = name } = specifier;
      const theirName = this.#typed.neverthrowName(name);
      if (theirName && !statement.moduleSpecifier) this.keep(propertyName.text);
      if (!theirName || theirName === "*" || isSameValue(theirName)) return specifier.getText();
      if (isTypeName(theirName)) return this.#typeSpecifier(specifier, theirName, statement);
      const help = "its uses in this project are rewritten; code elsewhere that imports it must change too";
      this.#editor.warn(
        specifier,
        `\`${theirName}\` is no longer exported, as faultline has no function of that name`,
        help,
      );
      return undefined;
    });
    this.#editList(statement, texts);
  }

  /** Replaces `export *` with a list of names, as faultline's many other exports might clash with the file's own. */
  #rewriteExportAll(statement: TypeScript.ExportDeclaration): void {
    if (!statement.exportClause) {
      const types = Object.entries(TYPES).map(([theirs, ours]) => specifierText(ours, theirs));
      const names = statement.isTypeOnly ? types : [...SAME_VALUES, ...types.map((each) => `type ${each}`)];
      const star = statement.getStart() + statement.getText().indexOf("*");
      this.#editor.replaceRange(star, star + 1, `{ ${names.join(", ")} }`);
    }
    this.#pointAtFaultline(statement);
  }
}
