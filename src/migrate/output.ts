// What the command prints.

import { relative } from "node:path";
import type { Fault } from "../fault/types.js";
import { formatDiagnostic } from "../format/text/diagnostic.js";
import { cached } from "../internal/cached.js";
import { countOf, unique } from "../internal/lists.js";
import { withoutWorkflowCommands } from "../node/report/workflow-commands.js";
import { wantsColor, writeText } from "../node/report/writer.js";
import { position } from "../source/source.js";

const CLEAR_LINE = "\r\x1b[K";

/** Prints a line on stdout. */
export const print = (line: string): void => writeText(process.stdout, `${withoutWorkflowCommands(line)}\n`);

/** A path as the user would type it. */
export const shown = (path: string): string => relative(process.cwd(), path) || ".";

/** The command that moves these projects together. */
export function commandFor(configs: readonly string[]): string {
  const paths = unique(configs).map(shown).sort();
  return `npx faultline migrate ${paths.map((path) => (/^[\w@./\\-]+$/.test(path) ? path : `"${path}"`)).join(" ")}`;
}

/** Does some work for each item. On a terminal it shows how far it has got. */
export function withProgress<T, U>(activity: string, items: readonly T[], noun: string, work: (item: T) => U): U[] {
  const show = (text: string) => process.stderr.isTTY && writeText(process.stderr, CLEAR_LINE + text);
  const done = items.map((item, index) => {
    show(`${activity} ${index + 1} of ${countOf(items.length, noun)}`);
    return work(item);
  });
  show("");
  return done;
}

/** Draws a Fault on its line. */
export function draw(problem: Fault): string {
  return formatDiagnostic(problem, { color: wantsColor(process.stdout), root: process.cwd(), trace: false });
}

/** Prints warnings. Of those that say the same, the first is drawn, and the places of the rest follow it. */
export function printWarnings(warnings: readonly Fault[]): void {
  const groups = new Map<string, Fault[]>();
  for (const warning of warnings)
    cached(groups, [warning.message, ...warning.helps].join("\n"), () => []).push(warning);
  for (const [first, ...rest] of groups.values()) {
    print(draw(first!));
    if (rest.length > 0) print(`The same in ${countOf(rest.length, "more place")}:`);
    for (const { span } of rest.flatMap(({ labels }) => labels)) {
      const { line, column } = position(span.source, span.start);
      print(` --> ${shown(span.source.name)}:${line}:${column}`);
    }
    print("");
  }
}
