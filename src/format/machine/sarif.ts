import { isString, tryCall } from "../../internal/safe-read.js";
import { encodeUriText, toUri } from "../../internal/uri.js";
import { throwUsageError } from "../../internal/usage.js";
import type { ExcerptSpan } from "../blocks.js";
import type { ExcerptEdit } from "../fixes.js";
import { relativeTo } from "../paths.js";
import { type Finding, findingsOf } from "./findings.js";

/** The tool that a SARIF log names as its author. */
export interface SarifTool {
  name: string;
  version?: string | undefined;
  informationUri?: string | undefined;
}

/** The options of `toSarif`. */
export interface SarifOptions {
  /** Your tool, or just its name. */
  readonly tool: string | SarifTool;
  /** Paths inside this folder are written relative to it, as code scanning services want. */
  readonly root?: string | undefined;
}

/** A range of a file. Lines and columns count from 1. */
export interface SarifRegion {
  startLine: number;
  startColumn: number;
  endLine: number;
  endColumn: number;
}

/** A place that a SARIF result points at. */
export interface SarifLocation {
  id?: number;
  message?: { text: string };
  physicalLocation: {
    artifactLocation: { uri: string };
    region: SarifRegion;
  };
}

/** One result of a SARIF run. */
export interface SarifResult {
  ruleId: string;
  level: "error" | "warning" | "note";
  message: { text: string };
  locations?: SarifLocation[];
  relatedLocations?: SarifLocation[];
  fixes?: {
    description: { text: string };
    artifactChanges: {
      artifactLocation: { uri: string };
      replacements: { deletedRegion: SarifRegion; insertedContent: { text: string } }[];
    }[];
  }[];
}

/** A rule of a SARIF run: one for each code, or for each kind that has no code. */
export interface SarifRule {
  id: string;
  helpUri?: string;
  shortDescription?: { text: string };
  fullDescription?: { text: string };
  help?: { text: string };
}

/** A SARIF 2.1.0 log with one run. */
export interface SarifLog {
  $schema: string;
  version: "2.1.0";
  runs: [
    {
      tool: { driver: SarifTool & { rules: SarifRule[] } };
      columnKind: "utf16CodeUnits";
      results: SarifResult[];
    },
  ];
}

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
const LEVELS = { error: "error", warning: "warning", info: "note" } as const;

const FIRST_LINE = { startLine: 1, startColumn: 1, endLine: 1, endColumn: 1 };

/** Escapes text for a SARIF message, in which `[text](target)` is a link and a brace must be doubled. */
function toMessage(raw: string): { text: string } {
  const text = raw.includes("](") ? raw.replace(/[[\]\\]/g, "\\$&") : raw;
  return { text: text.replace(/[{}]/g, "$&$&") };
}

/** GitHub requires both descriptions and the help. It shows them above every result, so they are kept general. */
function toRule(id: string, tool: string, helpUri: string | undefined): SarifRule {
  const description = `A problem that ${tool} reports as ${id}.`;
  return {
    id,
    ...(helpUri && { helpUri }),
    shortDescription: toMessage(id),
    fullDescription: toMessage(description),
    help: toMessage(helpUri ? `See ${helpUri}` : description),
  };
}

function toRegion({ start, end }: ExcerptSpan): SarifRegion {
  return { startLine: start.line, startColumn: start.character + 1, endLine: end.line, endColumn: end.character + 1 };
}

function toSarifResult(
  { severity, kind, code, text, span, path, others, fixes }: Finding,
  root: string | undefined,
): SarifResult {
  const artifact = (name: string) => ({ uri: toUri(relativeTo(root, name)) });
  const locate = (name: string, region: SarifRegion) => ({
    physicalLocation: { artifactLocation: artifact(name), region },
  });
  const related = others.map((other, id) => ({
    id,
    ...locate(other.span.source.name, toRegion(other.span)),
    ...(other.text && { message: toMessage(other.text) }),
  }));
  const toChange = (edits: readonly ExcerptEdit[]) => ({
    artifactLocation: artifact(edits[0]!.source.name),
    replacements: edits.map((edit) => ({ deletedRegion: toRegion(edit), insertedContent: { text: edit.text } })),
  });
  const sarifFixes = fixes.map(({ message, files }) => ({
    description: toMessage(message),
    artifactChanges: files.map(toChange),
  }));
  return {
    ruleId: code ?? kind,
    level: LEVELS[severity],
    message: toMessage(text),
    // Every result gets a location, because GitHub rejects the whole upload if one has none.
    locations: [span ? locate(span.source.name, toRegion(span)) : locate(path || ".", { ...FIRST_LINE })],
    ...(related.length > 0 && { relatedLocations: related }),
    // The schema does not allow two equal fixes.
    ...(fixes.length > 0 && { fixes: [...new Map(sarifFixes.map((fix) => [JSON.stringify(fix), fix])).values()] }),
  };
}

/**
 * A SARIF 2.1.0 log with a result for each labelled error. Takes a list of errors, or one.
 * @see faultline/docs/formats.md
 * @example
 * toSarif(parseJson(source("[1,]", "a.json")).error, { tool: "lint" }).runs[0].results.length; // => 1
 */
export function toSarif(errors: unknown, options: SarifOptions): SarifLog {
  const tool = isString(options?.tool) ? { name: options.tool } : options?.tool;
  if (!isString(tool?.name)) throwUsageError("the name of your tool", 'toSarif(errors, { tool: "my-linter" })');

  const findings = findingsOf(errors);
  const results = findings.map((finding) => toSarifResult(finding, options.root));
  const rules = new Map<string, SarifRule>();
  for (const { code, kind, url } of findings) {
    const id = code ?? kind;
    const helpUri = url && tryCall(() => encodeUriText(new URL(url).href));
    if (!rules.get(id)?.helpUri) rules.set(id, toRule(id, tool.name, helpUri));
  }
  const driver = { ...tool, rules: [...rules.values()] };
  return { $schema: SCHEMA, version: "2.1.0", runs: [{ tool: { driver }, columnKind: "utf16CodeUnits", results }] };
}
