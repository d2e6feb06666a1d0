import type { YAMLError } from "yaml";
import { tryCall } from "../../internal/safe-read.js";
import type { SyntaxProblem } from "../text-format.js";
import { findSlip } from "./find-slip.js";

const FENCE_LINE = /^```.*(?:\r?\n|$)/gm;

/** Our words for each error code. The package's own are hard to read, and some quote text that may be private. */
const MESSAGES: Readonly<Record<string, readonly [message: string, help?: string]>> = {
  ALIAS_PROPS: ["an alias cannot have an anchor or a tag"],
  BAD_ALIAS: ["an alias or an anchor with no name", "if it is text, put it in quotes"],
  BAD_DIRECTIVE: ["a `%` directive that is not valid"],
  BAD_DQ_ESCAPE: ["invalid escape", "write a backslash as `\\\\`, or use single quotes"],
  BAD_INDENT: ["this is not indented like the lines around it"],
  BAD_PROP_ORDER: ["an anchor or a tag in the wrong place", "write it after the `-` or `?`"],
  BAD_SCALAR_START: ["a value that starts with this sign needs quotes", "put the value in quotes"],
  BLOCK_AS_IMPLICIT_KEY: ["a second key on one line", "start a new line, or put the value in quotes"],
  BLOCK_IN_FLOW: ["an indented block inside brackets", "check for a missing comma or closing bracket"],
  KEY_OVER_1024_CHARS: ["a key of more than 1024 characters"],
  MULTILINE_IMPLICIT_KEY: ["a key that runs over several lines", "check for a missing `:`"],
  MULTIPLE_ANCHORS: ["a value with two anchors"],
  MULTIPLE_TAGS: ["a value with two tags"],
  TAB_AS_INDENT: ["a tab as indentation", "indent with spaces"],
  TAG_RESOLVE_FAILED: ["a tag that cannot be read", "if it is text, put the value in quotes"],
  UNEXPECTED_TOKEN: ["unexpected text", "check the indentation, or put the value in quotes"],
};

/** The package uses one code for everything that is missing, so we tell these apart by its message. */
const MISSING: readonly (readonly [pattern: RegExp, message: string])[] = [
  [/closing .quote/, "unclosed string"],
  [/^Flow (map|sequence)/, "unclosed bracket"],
  [/^Missing , /, "missing comma"],
  [/^Comments must/, "a comment needs a space before its `#`"],
  [/^Implicit map keys/, "a key with no `:`"],
  [/^Sequence item without/, "a list item with no `-`"],
];

function fenceProblem(text: string): SyntaxProblem | undefined {
  const fences = Array.from(text.matchAll(FENCE_LINE), ({ 0: line, index }) => ({
    start: index,
    end: index + line.length,
    text: "",
  }));
  const [first] = fences;
  if (!first || text.slice(0, first.start).trim()) return undefined;
  const fix = fences.length === 2 ? { message: "remove the fence", edits: fences } : undefined;
  return {
    message: "Markdown fence in YAML",
    label: "not allowed here",
    start: first.start,
    end: first.start + 3,
    fix,
  };
}

function plainProblem({ code, message: theirs, pos: [start, end] }: YAMLError): SyntaxProblem {
  const missing = MISSING.find(([pattern]) => pattern.test(theirs))?.[1];
  const [message, help] = missing ? [missing] : (MESSAGES[code] ?? ["a sign or a space is missing"]);
  return { message, label: "not valid YAML", help, start, end };
}

/** Explains an error of the `yaml` package. */
export function explainYamlError(text: string, error: YAMLError): SyntaxProblem {
  return fenceProblem(text) ?? tryCall(() => findSlip(text, error)) ?? plainProblem(error);
}
