import { tryGet } from "../internal/safe-read.js";

const SYSTEM_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission denied",
  EPERM: "permission denied",
};

/** Plain words for a common error of the file system. */
export function systemProblemOf(error: unknown): string | undefined {
  return SYSTEM_PROBLEMS[tryGet(error, "code") as string];
}
