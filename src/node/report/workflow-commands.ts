// GitHub's Actions runner reads every line that a step prints. It takes one for a command if it starts with `::`,
// after any space, or holds `##[` anywhere. Its comparison may pass over characters that have no width.

import { tryParseJson } from "../../internal/safe-read.js";
import { environmentVariable } from "./writer.js";

const NO_WIDTH = "[\\p{Cf}\\p{M}]*";
const COMMAND_START = `^(?=[\\s\\x85\\p{Cf}\\p{M}]*:${NO_WIDTH}:)`;
const OLD_COMMAND = `(?<=#${NO_WIDTH})#(?=${NO_WIDTH}\\[)`;
const ANNOTATION = /^::(?:error|warning|notice)(?: [^:]*)?::(.*)$/s;

/** Text that starts no workflow command, if this is a GitHub Actions job. The given annotations still do. */
export function withoutWorkflowCommands(text: string, annotations: () => string = () => ""): string {
  if (!environmentVariable("GITHUB_ACTIONS")) return text;
  // These are slow to build, so only a job that needs them does.
  const [commandStart, oldCommand] = [new RegExp(COMMAND_START, "u"), new RegExp(OLD_COMMAND, "gu")];
  const messageOf = (line: string) => ANNOTATION.exec(line)?.[1];
  const allowed = new Set(
    annotations()
      .split("\n")
      .flatMap((line) => messageOf(line) ?? []),
  );
  // In JSON an escape keeps the value. Elsewhere a sharp sign keeps the columns, and so the underlines.
  const hash = tryParseJson(text) === undefined ? "♯" : "\\u0023";
  return text.replace(/[^\r\n]+/g, (line) =>
    allowed.has(messageOf(line) as string) ? line : line.replace(commandStart, "\\").replace(oldCommand, hash),
  );
}
