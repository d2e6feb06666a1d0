import type { YAMLError } from "yaml";
import type { SyntaxProblem } from "../parse-text.js";

const FENCE_LINE = /^\ufeff?```.*(?:\r?\n|$)/gm;

/** The mistakes that come from pasting, of which the package's own message would not tell. */
function pastedProblem(text: string, errorEnd: number): SyntaxProblem | undefined {
  const fences = Array.from(text.matchAll(FENCE_LINE), ({ 0: line, index }) => ({
    start: index,
    end: index + line.length,
    text: "",
  }));
  const [first] = fences;
  if (first && !text.slice(0, first.start).trim()) {
    const fix = fences.length === 2 ? { message: "remove the fence", edits: fences } : undefined;
    return {
      message: "Markdown fence in YAML",
      label: "not allowed here",
      start: first.start,
      end: first.start + 3,
      fix,
    };
  }
  const start = text.lastIndexOf(":\u00a0", errorEnd) + 1;
  if (start === 0 || text.slice(start, errorEnd).split("\n").length > 2) return undefined;
  const fix = { message: "type a plain space", edits: [{ start, end: start + 1, text: " " }] };
  return {
    message: "a no-break space after `:`",
    label: "YAML does not take this for a space",
    start,
    end: start + 1,
    fix,
  };
}

/** Explains an error of the `yaml` package. */
export function explainYamlError(text: string, { code, message, pos: [start, end] }: YAMLError): SyntaxProblem {
  if (code === "TAB_AS_INDENT")
    return { message: "a tab as indentation", label: "not allowed here", help: "indent with spaces", start, end };
  const lowered = message.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase());
  return pastedProblem(text, end) ?? { message: lowered, label: "not valid YAML", start, end };
}
