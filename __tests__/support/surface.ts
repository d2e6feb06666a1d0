import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "./process.js";

/** Each entry's exports, and every declaration that their types are built from, read from the built package. */
export function readSurface() {
  const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const files = Object.entries<any>(exports).flatMap(([entry, targets]) =>
    targets.import ? [[`faultline${entry.slice(1)}`, join(ROOT, targets.import.types)]] : [],
  );
  const program = ts.createProgram(
    files.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();

  const hasExample = (symbol: ts.Symbol) => symbol.getJsDocTags().some((tag) => tag.name === "example");

  const entries = files.map(([name, file]) => ({
    name,
    exports: checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!).map((symbol) => {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      return {
        name: symbol.name,
        isValue: !!(target.flags & ts.SymbolFlags.Value),
        isFunction: checker.getTypeOfSymbol(target).getCallSignatures().length > 0,
        hasDoc: target.getDocumentationComment(checker).length > 0,
        hasExample: hasExample(target),
      };
    }),
  }));

  const root = checker.getSymbolAtLocation(program.getSourceFile(files[0][1])!)!;
  const okType = checker.getDeclaredTypeOfSymbol(
    checker.getAliasedSymbol(checker.tryGetMemberInModuleExports("Ok", root)!),
  );
  const methods = okType
    .getProperties()
    .filter((member) => /^[a-z]/.test(member.name) && checker.getTypeOfSymbol(member).getCallSignatures().length > 0)
    .map((member) => ({ name: member.name, hasExample: hasExample(member) }));

  const printer = ts.createPrinter({ removeComments: true });
  const declarations = program
    .getSourceFiles()
    .filter((file) => file.fileName.startsWith(join(ROOT, "dist")))
    .flatMap((file) =>
      file.statements
        .filter((node) => !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node))
        .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, file)),
    );
  return { entries, methods, declarations };
}
