import * as format from "faultline/format";
import { inspect } from "node:util";

/** Every formatter that writes text for a person, each with all it can show. */
export const TEXT_FORMATS = {
  diagnostic: (e, options = {}) => format.formatDiagnostic(e, { details: true, trace: true, ...options }),
  snippet: format.formatSnippet,
  table: format.formatTable,
  trace: format.formatTrace,
  plain: format.formatPlain,
  brief: format.formatBrief,
  located: format.formatLocated,
  flat: format.formatFlat,
};

/** Every output, as text. */
export const ALL_FORMATS: Record<string, (e: unknown) => string> = {
  ...TEXT_FORMATS,
  json: format.formatJson,
  github: format.formatGithub,
  problem: (e) => JSON.stringify(format.toProblem(e)),
  sarif: (e) => JSON.stringify(format.toSarif([e], { tool: "test" })),
  lsp: (e) => JSON.stringify(format.toLsp(e)),
};

export const everyOutput = (e: unknown) =>
  Object.fromEntries(Object.entries(ALL_FORMATS).map(([name, print]) => [name, print(e)]));

/** What must never reach a terminal. */
export const UNSAFE = /[\0-\b\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/;

export const lines = (...rows: string[]) => rows.join("\n");

/** Every output of a Fault, and all the text that a program can reach from it. */
export function allThatIsSaid(e: any): string {
  const spans = [e, ...e.related].flatMap(({ labels, fixes }) => [...labels, ...fixes.flatMap((fix) => fix.edits)]);
  const reachable = spans.map(({ text, span }) => `${text} ${span.source.text}`);
  return [...Object.values(everyOutput(e)), inspect(e), e.stack, ...reachable].join("\n");
}
