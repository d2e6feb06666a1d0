// GitHub's Actions runner reads every line that a step prints. It takes one for a command if it starts with `::`,
// after any space, or holds `##[` anywhere. Its comparison may pass over characters that have no width.

import { tryParseJson } from "../../internal/safe-read.js";
import { environmentVariable } from "./writer.js";

const NO_WIDTH = "[\\p{Cf}\\p{M}]*";
const COMMAND_START = new RegExp(`^(?=[\\s\\x85\\p{Cf}\\p{M}]*:${NO_WIDTH}:)`, "u");
const OLD_COMMAND = new RegExp(`(?<=#${NO_WIDTH})#(?=${NO_WIDTH}\\[)`, "gu");
const ANNOTATION = /^::(?:error|warning|notice)(?: [^:]*)?::(.*)$/s;

/** Text that starts no workflow command, if this is a GitHub Actions job. The given annotations still do. */
export function withoutWorkflowCommands(text: string, annotations: () => string = () => ""): string {
  if (!environmentVariable("GITHUB_ACTIONS")) return text;
  const messageOf = (line: string) => ANNOTATION.exec(line)?.[1];
  const allowed = new Set(
    annotations()
      .split("\n")
      .flatMap((line) => messageOf(line) ?? []),
  );
  // In JSON an escape keeps the value. Elsewhere a sharp sign keeps the columns, and so the underlines.
  const hash = tryParseJson(text) === undefined ? "♯" : "\\u0023";
  return text.replace(/[^\r\n]+/g, (line) =>
    allowed.has(messageOf(line) as string) ? line : line.replace(COMMAND_START, "\\").replace(OLD_COMMAND, hash),
  );
}
