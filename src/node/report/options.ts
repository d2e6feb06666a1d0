import type { FormatOptions } from "../../format/style.js";
import type { DiagnosticOptions } from "../../format/text/diagnostic.js";
import { tryGet } from "../../internal/safe-read.js";
import { throwUsageError } from "../../internal/usage.js";
import type { Writer } from "./writer.js";

/** How to report. `root` defaults to the working directory, and `color` to whether the writer is a terminal. */
export interface ReportOptions extends FormatOptions {
  /** Where reports go. stderr by default. */
  readonly writer?: Writer | undefined;
  /** Makes the text. `formatDiagnostic`, with details and trace, by default. */
  readonly format?: ((e: unknown, options: DiagnosticOptions) => string) | undefined;
  /** The process's exit code. 1 by default. */
  readonly exitCode?: number | undefined;
  /** A function to call in place of `process.exit`, or `"throw"` to throw the error as a Fault. */
  readonly exit?: ((code: number) => unknown) | "throw" | undefined;
  /** Replaces the error's op. */
  readonly op?: string | undefined;
  /** Replaces the error's category. */
  readonly category?: string | undefined;
  /** Replaces the error's message. */
  readonly message?: string | undefined;
  /** A record to add to the error's details, or `false` to print none. */
  readonly details?: object | boolean | undefined;
  /** `false` prints no locations and no stack. */
  readonly trace?: boolean | undefined;
  /** Shows the line of the program that made each link that has no label. A file that cannot be read is passed over. */
  readonly showCode?: boolean | undefined;
  /** For `formatLocated`. */
  readonly tag?: string | undefined;
  /** For `formatJson`. */
  readonly indent?: number | string | undefined;
}

/** Checks options, and gives them back. */
export function checkReportOptions(options: ReportOptions = {}): ReportOptions {
  if (typeof options !== "object" || !options) throwUsageError("options", '{ message: "…" }');
  const { writer, format, exit, exitCode = 1 } = options;
  if (writer !== undefined && typeof tryGet(writer, "write") !== "function")
    throwUsageError("a writer", "{ writer: process.stdout }");
  if (format !== undefined && typeof format !== "function") throwUsageError("a formatter", "{ format: formatBrief }");
  if (exit !== undefined && exit !== "throw" && typeof exit !== "function")
    throwUsageError('a function or "throw"', '{ exit: "throw" }');
  // 256 would reach the shell as 0, a success.
  if (!Number.isInteger(exitCode) || exitCode < 0 || exitCode > 255)
    throwUsageError("an exit code from 0 to 255", "{ exitCode: 2 }");
  return options;
}

/** One call's options over the defaults. Details merge, and an undefined option leaves the default in place. */
export function withDefaults(defaults: ReportOptions, options: ReportOptions | undefined): ReportOptions {
  const given = Object.entries(checkReportOptions(options)).filter(([, value]) => value !== undefined);
  const [base, added] = [defaults.details, options?.details];
  const details = typeof base === "object" && typeof added === "object" && { details: { ...base, ...added } };
  return { ...defaults, ...Object.fromEntries(given), ...details };
}
