import { isString, tryCall } from "../../internal/safe-read.js";
import { throwUsageError } from "../../internal/usage.js";
import type { ExcerptSpan } from "../blocks.js";
import { relativeTo, toUri } from "../paths.js";
import { findingsOf } from "./findings.js";

/** The tool that a SARIF log names as its author. */
export interface SarifTool {
  name: string;
  version?: string;
  informationUri?: string;
}

/** The options of `toSarif`. */
export interface SarifOptions {
  /** Your tool, or just its name. */
  readonly tool: string | SarifTool;
  /** Paths inside this folder are written relative to it, as code scanning services want. */
  readonly root?: string | undefined;
}

interface SarifLocation {
  id?: number;
  message?: { text: string };
  physicalLocation: {
    artifactLocation: { uri: string };
    region: { startLine: number; startColumn: number; endLine: number; endColumn: number };
  };
}

/** One result of a SARIF run. */
export interface SarifResult {
  ruleId: string;
  level: "error" | "warning" | "note";
  message: { text: string };
  locations?: SarifLocation[];
  relatedLocations?: SarifLocation[];
}

/** A SARIF 2.1.0 log with one run. */
export interface SarifLog {
  $schema: string;
  version: "2.1.0";
  runs: [
    {
      tool: { driver: SarifTool & { rules: { id: string; helpUri?: string }[] } };
      columnKind: "utf16CodeUnits";
      results: SarifResult[];
    },
  ];
}

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";
const LEVELS = { error: "error", warning: "warning", info: "note" } as const;

/** In a SARIF message `[text](target)` is a link, `{0}` a placeholder and `{{` one brace. Text with those is escaped. */
function toMessage(typed: string): { text: string } {
  const text = typed.includes("](") ? typed.replace(/[[\]\\]/g, "\\$&") : typed;
  return { text: /\{\d+\}|\{\{|\}\}/.test(text) ? text.replace(/[{}]/g, "$&$&") : text };
}

/**
 * A SARIF 2.1.0 log with a result for each labelled error. Takes a list of errors, or one.
 * @example
 * toSarif(parseJson(source("[1,]", "a.json")).error, { tool: "lint" }).runs[0].results.length; // => 1
 */
export function toSarif(errors: unknown, options: SarifOptions): SarifLog {
  const tool = isString(options?.tool) ? { name: options.tool } : options?.tool;
  if (!isString(tool?.name)) throwUsageError("the name of your tool", 'toSarif(errors, { tool: "my-linter" })');

  const locate = ({ source, start, end }: ExcerptSpan): SarifLocation => ({
    physicalLocation: {
      artifactLocation: { uri: toUri(relativeTo(options.root, source.name)) },
      region: {
        startLine: start.line,
        startColumn: start.character + 1,
        endLine: end.line,
        endColumn: end.character + 1,
      },
    },
  });
  const rules = new Map<string, { id: string; helpUri?: string }>();
  const findings = tryCall(() => (Array.isArray(errors) ? errors.flatMap((e) => findingsOf(e)) : undefined));
  const results = (findings ?? findingsOf(errors)).map(
    ({ severity, kind, code, url, text, span, others }): SarifResult => {
      const ruleId = code ?? kind;
      const helpUri = url && tryCall(() => new URL(url).href);
      rules.set(ruleId, { id: ruleId, ...(helpUri && { helpUri }), ...rules.get(ruleId) });
      const related = others.map((other, id) => ({
        id,
        ...locate(other.span),
        ...(other.text && { message: toMessage(other.text) }),
      }));
      return {
        ruleId,
        level: LEVELS[severity],
        message: toMessage(text),
        ...(span && { locations: [locate(span)] }),
        ...(related.length > 0 && { relatedLocations: related }),
      };
    },
  );
  const driver = { ...tool, rules: [...rules.values()] };
  return { $schema: SCHEMA, version: "2.1.0", runs: [{ tool: { driver }, columnKind: "utf16CodeUnits", results }] };
}
