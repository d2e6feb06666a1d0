// The GitHub Actions runner reads every line that a step prints. It treats a line as a command if it starts with `::`,
// after any white space, or contains `##[` anywhere. It may skip zero-width characters when it looks for these.

import { tryParseJson } from "../../internal/safe-read.js";
import { environmentVariable } from "./writer.js";

const NO_WIDTH = "[\\p{Cf}\\p{M}]*";
const COMMAND_START = `^(?=[\\s\\x85\\p{Cf}\\p{M}]*:${NO_WIDTH}:)`;
const OLD_COMMAND = `(?<=#${NO_WIDTH})#(?=${NO_WIDTH}\\[)`;
const ANNOTATION = /^::(?:error|warning|notice)(?: [^:]*)?::(.*)$/s;

/**
 * In a GitHub Actions job, escapes anything in the text that the runner would treat as a command. Annotations whose
 * message is also in `annotations` are left to work.
 */
export function withoutWorkflowCommands(text: string, annotations: () => string = () => ""): string {
  if (!environmentVariable("GITHUB_ACTIONS")) return text;
  // These patterns are slow to build, so they are only built inside a job.
  const [commandStart, oldCommand] = [new RegExp(COMMAND_START, "u"), new RegExp(OLD_COMMAND, "gu")];
  const messageOf = (line: string) => ANNOTATION.exec(line)?.[1];
  const allowed = new Set(
    annotations()
      .split("\n")
      .flatMap((line) => messageOf(line) ?? []),
  );
  // In JSON, escaping the `#` keeps the value the same. In other text it becomes a sharp sign, which has the same
  // width, so that underlines still line up.
  const hash = tryParseJson(text) === undefined ? "♯" : "\\u0023";
  return text.replace(/[^\r\n]+/g, (line) =>
    allowed.has(messageOf(line) as string) ? line : line.replace(commandStart, "\\").replace(oldCommand, hash),
  );
}
