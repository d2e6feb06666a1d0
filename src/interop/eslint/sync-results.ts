// typescript-eslint takes anything with a `then` for a promise, and has no option to exempt a type. So the preset
// drops its reports on a Result, which has nothing to wait for, and keeps those on promises and on an AsyncResult.
import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { holdsResult, isResultType, membersOf, type TypedFile } from "./types.js";

const PROMISE_RULES = ["@typescript-eslint/return-await", "@typescript-eslint/no-misused-promises"];

/** A processor is given no types, so the rule `must-use` leaves them here for the file that it has just run on. */
let latest: { readonly name: string; readonly file: TypedFile } | undefined;

/** Keeps a file's types until its reports have been looked at. */
export function rememberFile(name: string, file: TypedFile): void {
  latest = { name, file };
}

/** The expression or function that a report is about. */
function subjectOf({ sourceCode }: TypedFile, report: TSESLint.Linter.LintMessage): TSESTree.Node | undefined {
  const { line, column, endLine = line, endColumn = column } = report;
  const end = sourceCode.getIndexFromLoc({ line: endLine, column: endColumn - 1 });
  let node = sourceCode.getNodeByRangeIndex(sourceCode.getIndexFromLoc({ line, column: column - 1 })) ?? undefined;
  while (node && node.range[1] < end) node = node.parent;
  const inner = node as { value?: TSESTree.Node; expression?: TSESTree.Node } | undefined;
  return [inner?.value, inner?.expression].find((part) => typeof part === "object") ?? node;
}

/** `void` is how `must-use` is told that a Result is dropped on purpose. */
function isAboutVoidedResult(file: TypedFile, report: TSESLint.Linter.LintMessage): boolean {
  if (report.ruleId !== "@typescript-eslint/no-meaningless-void-operator") return false;
  const operand = (subjectOf(file, report) as TSESTree.UnaryExpression | undefined)?.argument;
  return operand !== undefined && holdsResult(file.checker, file.typeOf(operand));
}

function isAboutSyncResult(file: TypedFile, report: TSESLint.Linter.LintMessage): boolean {
  const subject = PROMISE_RULES.includes(report.ruleId ?? "") ? subjectOf(file, report) : undefined;
  if (!subject) return false;
  const valuesAndReturns = membersOf(file.checker, file.typeOf(subject)).flatMap((type) => [
    type,
    ...type.getCallSignatures().flatMap((signature) => membersOf(file.checker, signature.getReturnType())),
  ]);
  const thenables = valuesAndReturns.filter((type) => type.getProperty("then"));
  return thenables.length > 0 && thenables.every(isResultType);
}

/** The ESLint processor that drops those reports. */
export const syncResults: TSESLint.Processor.ProcessorModule = {
  meta: { name: "faultline/sync-results" },
  supportsAutofix: true,
  preprocess: (text) => [text],
  postprocess(lists, name) {
    const file = latest?.name === name ? latest.file : undefined;
    latest = undefined;
    return lists
      .flat()
      .filter((report) => !file || !(isAboutSyncResult(file, report) || isAboutVoidedResult(file, report)));
  },
};
