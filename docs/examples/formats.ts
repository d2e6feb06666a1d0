// The values of `--format` in check-package.ts.
import * as formatters from "faultline/format";
import type { ReportOptions } from "faultline/node";

type Format = NonNullable<ReportOptions["format"]>;

const TOOL = "check-package";

const forPeople = (format: Format) => ({ format, isForMachines: false });
const forMachines = (format: Format) => ({ format, isForMachines: true });
const json = (data: unknown) => JSON.stringify(data, null, 2);

export const FORMATS = new Map([
  ["diagnostic", forPeople(formatters.formatDiagnostic)],
  ["snippet", forPeople(formatters.formatSnippet)],
  ["table", forPeople(formatters.formatTable)],
  ["trace", forPeople(formatters.formatTrace)],
  ["plain", forPeople(formatters.formatPlain)],
  ["brief", forPeople(formatters.formatBrief)],
  ["located", forPeople(formatters.formatLocated)],
  ["flat", forPeople(formatters.formatFlat)],
  ["json", forMachines(formatters.formatJson)],
  ["github", forMachines(formatters.formatGithub)],
  ["sarif", forMachines((e, { root }) => json(formatters.toSarif(e, { tool: TOOL, root })))],
  ["lsp", forMachines((e, { root }) => json(formatters.toLsp(e, { source: TOOL, root })))],
]);
