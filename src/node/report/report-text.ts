import { dataOf } from "../../format/data.js";
import { formatGithub } from "../../format/machine/github.js";
import { itemsOf } from "../../format/messages.js";
import { WRAPS } from "../../format/style.js";
import { diagnosticText, formatDiagnostic } from "../../format/text/diagnostic.js";
import { formatSnippet } from "../../format/text/snippet.js";
import { formatTable } from "../../format/text/table.js";
import { formatTrace } from "../../format/text/trace.js";
import { isString, tryCall } from "../../internal/safe-read.js";
import { isInputMistake } from "./input-mistake.js";
import type { ReportOptions } from "./options.js";
import { withCodeLabels } from "./show-code.js";
import { withoutWorkflowCommands } from "./workflow-commands.js";
import { columnsOf, wantsColor } from "./writer.js";

/** Whether a format puts an empty line between the items of a list. */
export function printsParagraphs({ format = formatDiagnostic }: ReportOptions): boolean {
  return [formatDiagnostic, formatSnippet, formatTable, formatTrace].some((each) => each === format);
}

/** The text that reports an error, or a list of them. */
export function reportText(e: unknown, options: ReportOptions): string {
  const { writer = process.stderr, color = wantsColor(writer), root = tryCall(() => process.cwd()), format } = options;
  const columns = columnsOf(writer);
  const optionsFor = (isBug: boolean | undefined = false) => ({
    ...options,
    ...(columns && options.width === undefined && { width: columns, [WRAPS]: true }),
    color,
    root,
    details: Boolean(options.details ?? isBug),
    trace: options.trace ?? isBug,
  });
  // This is decided first, as the program's own lines would pass for the input.
  const areBugs = itemsOf(dataOf(e, "without locations")).map((item) => !isInputMistake(item));
  const shown = options.showCode ? withCodeLabels(e) : e;
  const forAll = optionsFor(areBugs.includes(true));

  // A formatter that fails must not lose the error it was given.
  const text = format !== formatDiagnostic && tryCall(() => format?.(shown, forAll));
  if (isString(text)) return withoutWorkflowCommands(text, () => formatGithub(shown));
  const items = itemsOf(dataOf(shown, forAll.trace ? "with locations" : "without locations"));
  return withoutWorkflowCommands(
    items.map((item, index) => diagnosticText(item, optionsFor(areBugs[index]))).join("\n\n"),
  );
}
