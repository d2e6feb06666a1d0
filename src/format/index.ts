export { formatGithub } from "./machine/github.js";
export { formatJson, type JsonOptions } from "./machine/json.js";
export {
  type LspCodeAction,
  toCodeActions,
  type LspDiagnostic,
  type LspOptions,
  type LspRange,
  toLsp,
} from "./machine/lsp.js";
export { type Problem, type ProblemOptions, toProblem } from "../public/problem.js";
export {
  type SarifLocation,
  type SarifLog,
  type SarifOptions,
  type SarifRegion,
  type SarifResult,
  type SarifRule,
  type SarifTool,
  toSarif,
} from "./machine/sarif.js";
export { fnBase, pathBase, pathTail } from "./paths.js";
export type { FormatOptions } from "./style.js";
export { formatBrief } from "./text/brief.js";
export { type DiagnosticOptions, formatDiagnostic } from "./text/diagnostic.js";
export { formatFlat } from "./text/flat.js";
export { formatLocated, type LocatedOptions } from "./text/located.js";
export { formatPlain } from "./text/plain.js";
export { formatSnippet } from "./text/snippet.js";
export { formatTable, type TableOptions } from "./text/table.js";
export { formatTrace } from "./text/trace.js";
export type { Theme } from "./theme.js";
