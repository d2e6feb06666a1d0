// Warns about the uses of neverthrow that the rewrites never see.

import { fault } from "../fault/create.js";
import type { Fault } from "../fault/types.js";
import { unique } from "../internal/lists.js";
import { asFolder } from "../internal/uri.js";
import { source, span } from "../source/source.js";
import type { Source } from "../source/types.js";
import type { Compiler } from "./compiler.js";
import { manifestIn, packageOf, sectionWith } from "./packages.js";
import type { OwnFile, Project } from "./projects.js";
import { NEVERTHROW_IMPORT, TypedFile } from "./typed-file.js";

const COMPONENTS = [".vue", ".svelte", ".astro", ".mdx"];
const SCRIPTS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];
const BUILT = /\.d\.[cm]?ts$|\/(dist|build|out|coverage)\/.*\.[cm]?js$/;

/** The methods that only neverthrow's Results have. */
const THEIR_METHOD = /\b(unwrapOr|_unsafeUnwrap(Err)?|safeUnwrap|andTee|orTee|asyncMap|asyncAnd(Then|Through))\b/;
/** What a file that has no types may show of neverthrow, even if it gets its Results from another file. */
const SIGNS = [
  NEVERTHROW_IMPORT,
  THEIR_METHOD,
  /\b(ResultAsync|Result\.combine\w*|safeTry|from(Safe)?Promise|from(Async)?Throwable)\b/,
  // A string's `match` takes no function.
  /(?<=\.)match(?=\(\s*(\(|async\b|function\b|[\w.]+\s*(=>|,)))/,
  /(?<=\.)then(?=\([^]{0,300}\.is(Ok|Err)\()/,
];
const ANY_SIGN = new RegExp(SIGNS.map((sign) => sign.source).join("|"), "g");

const BY_HAND = "change it by hand, with the table in node_modules/faultline/docs/migrating.md";

function warning(text: Source, start: number, end: number, message: string, helps: string[]): Fault {
  const labels = [{ span: span(text, start, end), primary: true }];
  return fault(message, { severity: "warning", labels, helps, trace: false });
}

/** The source files in some folders, without what the projects have built. */
export function sourcesIn(ts: Compiler, roots: readonly string[], projects: readonly Project[]): string[] {
  const outDirs = projects.flatMap(({ options: { outDir }, config }) =>
    outDir && !config.startsWith(asFolder(outDir)) ? outDir : [],
  );
  const filesIn = (root: string) =>
    ts.sys
      .readDirectory(root, [...COMPONENTS, ...SCRIPTS], outDirs, ["**/*"])
      .filter((name) => !BUILT.test(name.slice(root.length)));
  return unique(roots.flatMap(filesIn));
}

/** A warning for each sign of neverthrow in files that no project compiles, if they are in or depend on `packages`. */
export function warnUncompiled(ts: Compiler, files: readonly string[], packages: readonly string[]): Fault[] {
  const names = packages.flatMap((folder) => manifestIn(folder).name ?? []);
  const isAffected = (folder: string) => packages.includes(folder) || names.some((name) => sectionWith(folder, name));
  return files.flatMap((name) => {
    const text = source(ts.sys.readFile(name) ?? "", name);
    const signs = [...text.text.matchAll(ANY_SIGN)];
    if (signs.length === 0 || !isAffected(packageOf(name))) return [];
    const extension = COMPONENTS.find((each) => name.endsWith(each));
    const sort = extension ? `${extension} files` : "files outside the tsconfigs";
    const message = `this seems to use neverthrow, but ${sort} are not rewritten`;
    return signs.map(({ 0: sign, index }) => warning(text, index, index + sign.length, message, [BY_HAND]));
  });
}

/** A warning for each call of neverthrow's kind on a Result of ours, which comes from a package that moved earlier. */
export function warnMovedEarlier(ts: Compiler, own: OwnFile): Fault[] {
  const { file } = own;
  if (!THEIR_METHOD.test(file.text) && !file.text.includes(".match(")) return [];
  const typed = new TypedFile(ts, own);
  return typed.findAll(file, ts.isCallExpression).flatMap(({ expression: callee, arguments: { length } }) => {
    if (!ts.isPropertyAccessExpression(callee)) return [];
    const { name, expression: receiver } = callee;
    if (name.text === "match" ? length !== 2 : !THEIR_METHOD.test(name.text)) return [];
    if (!typed.checker.getTypeAtLocation(receiver).getNonNullableType().getProperty("mustErr")) return [];
    const message = "this Result is already faultline's, so the call is not rewritten";
    const helps = ["if its package moved first, undo that, and name both tsconfigs after `migrate`", `or ${BY_HAND}`];
    return warning(source(file.text, file.fileName), name.getStart(), name.end, message, helps);
  });
}
