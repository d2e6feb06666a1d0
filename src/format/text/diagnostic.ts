import { mergeLayers } from "../../fault/detail-layers.js";
import { type GivenFields, summarize } from "../../fault/inherit.js";
import { jsonText } from "../../fault/serialize/describe.js";
import type { Json, JsonRecord, SerializedFault } from "../../fault/serialize/types.js";
import { gather } from "../../internal/lists.js";
import { allBlocks, type Block } from "../blocks.js";
import { dataOf } from "../data.js";
import { drawLabels, headingRow } from "../drawing/draw.js";
import { patchOf } from "../drawing/patch-lines.js";
import { drawPatch, lastLineOf } from "../drawing/patch.js";
import { paintRow } from "../drawing/rows.js";
import { itemsOf } from "../messages.js";
import { type FormatOptions, indentContinuation, oneLine, type Style, styleOf } from "../style.js";
import type { Role } from "../theme.js";
import { displayWidth } from "../width.js";
import { stackSection } from "./stack.js";

/** The options of `formatDiagnostic`. */
export interface DiagnosticOptions extends FormatOptions {
  /** Adds each block's op, category, status and details. */
  readonly details?: boolean | undefined;
  /** Adds the place that made each link, and the stack. */
  readonly trace?: boolean | undefined;
}

/** The gutter of a block that draws no source. */
const PLAIN_GUTTER = 2;

/** A block's context as names and values, those of the outer links first. A foreign error's fields come last. */
function contextOf({ links }: Block): [name: string, value: string][] {
  const summary = summarize(links);
  const details = mergeLayers<Json>(summary.layers);
  const rows = new Map<string, [string, string]>();
  const add = (group: string, given: Partial<JsonRecord> = {}, values: Partial<JsonRecord> = given) => {
    for (const name of Object.keys(given)) {
      if (given[name] !== undefined && !rows.has(group + name)) rows.set(group + name, [name, jsonText(values[name]!)]);
    }
  };
  const shownOf = ({ op, category, status }: GivenFields) => ({ op, category, status });
  for (const link of links) add("field ", shownOf(link), shownOf(summary));
  for (const link of links) add("detail ", link.details, details);
  // A string code is already in the header.
  for (const { fields, code } of links) add("detail ", code ? { ...fields, code: undefined } : fields);
  return [...rows.values()];
}

function blockLines(block: Block, style: Style, options: DiagnosticOptions | undefined): string[] {
  const { severity, code, message, labels, notes, url } = block;
  const fixes = block.fixes.map(({ message, files }) => ({
    message,
    files: files.map((edits) => ({ at: edits[0]!, patch: patchOf(edits) })),
  }));
  // A help that a fix says again is shown once, over the patch.
  const helps = block.helps.filter((help) => !fixes.some((fix) => fix.message.startsWith(help)));
  const { paint } = style;
  const spans = [...labels, ...gather(notes, (note) => note.span)];
  const lastLines = [
    ...spans.map((span) => span.end.line),
    ...gather(fixes, ({ files }) => files.map(({ patch }) => lastLineOf(patch))),
  ];
  const gutter = lastLines.length > 0 ? String(lastLines.reduce((a, b) => Math.max(a, b))).length : PLAIN_GUTTER;
  const margin = " ".repeat(gutter);
  const bar = `${margin} ${paint("gutter", "|")}`;
  const remark = (role: Role, name: string, text: string) => {
    const indent = " ".repeat(gutter + displayWidth(name) + 5);
    return `${margin} ${paint("gutter", "=")} ${paint(role, name)}: ${indentContinuation(text, indent)}`;
  };
  const draw = (drawn: Block["labels"], role: Role) =>
    drawLabels(drawn, { gutter, role, style }).map((row) => paintRow(row, style));

  const title = code === undefined ? severity : `${severity}[${oneLine(code)}]`;
  const lines = [
    paint(severity, title) +
      paint("message", `: ${indentContinuation(message, " ".repeat(Math.min(displayWidth(title), 40) + 2))}`),
  ];
  const remarks: string[][] = [];
  const explanation = block.cause ?? block.reasons.join("\n");
  // With labels the arrow names the file, so a reason becomes the first note.
  if (labels.length) remarks.push(block.reasons.map((reason) => remark("note", "note", reason)));
  else if (explanation) lines.push(`${margin}${paint("gutter", "-->")} ${indentContinuation(explanation, `${bar} `)}`);

  for (const { text, span } of notes) {
    if (!span) remarks.push([remark("note", "note", text)]);
    else
      remarks.push(
        [`${paint("note", "note")}: ${indentContinuation(text, "      ")}`],
        draw([{ ...span, text: "", primary: true }], "note"),
      );
  }
  remarks.push(helps.map((text) => remark("help", "help", text)));
  if (url) remarks.push([remark("help", "see", url)]);
  if (options?.details) remarks.push(contextOf(block).map(([name, value]) => remark("key", oneLine(name), value)));
  for (const { location } of options?.trace ? block.links : []) {
    if (!location) continue;
    const place = paint("place", `${style.place(location)}:${location.column}`);
    remarks.push([remark("key", "at", "") + (location.fn ? `${style.fn(location)} (${place})` : place)]);
  }

  for (const fix of fixes) {
    const drawing = { gutter, role: severity, style };
    const rows = fix.files.flatMap(({ at, patch }) => {
      const isElsewhere = at.source !== block.mainLabel?.source || fix.files.length > 1;
      return [...(isElsewhere ? [headingRow(drawing, "-->", at)] : []), ...drawPatch(patch, drawing)];
    });
    remarks.push(
      [`${paint("help", "help")}: ${indentContinuation(fix.message, "      ")}`],
      rows.map((row) => paintRow(row, style)),
    );
  }

  const below = gather(remarks, (lines) => lines);
  return labels.length ? lines.concat(draw(labels, severity), below.length ? bar : [], below) : lines.concat(below);
}

/**
 * An error as rustc prints one: a block for each message and each related error, with labelled source drawn.
 * @see faultline/docs/formats.md
 * @example
 * formatDiagnostic(fault("disk full", { code: 28 })); // => 'error[E0028]: disk full'
 */
export function formatDiagnostic(e: unknown, options?: DiagnosticOptions): string {
  return itemsOf(dataOf(e, options?.trace ? "with locations" : "without locations"))
    .map((item) => diagnosticText(item, options))
    .join("\n\n");
}

/** The text of one error, or of one item of a list. */
export function diagnosticText(data: SerializedFault, options: DiagnosticOptions | undefined): string {
  const style = styleOf(options);
  const blocks = allBlocks(data).map((block) => blockLines(block, style, options).join("\n"));
  return [...blocks, options?.trace && stackSection(data, style)].filter(Boolean).join("\n\n");
}
