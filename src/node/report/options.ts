import type { FormatOptions } from "../../format/style.js";
import type { DiagnosticOptions } from "../../format/text/diagnostic.js";
import { tryGet } from "../../internal/safe-read.js";
import { throwUsageError } from "../../internal/usage.js";
import type { Writer } from "./writer.js";

/** The compiler checks a method's parameter loosely, so the user's function can declare a narrower error type. */
type ExitCodeOf = { method(error: unknown): number }["method"];

/** How to report. `root` defaults to the working directory, and `color` and `width` follow the writer. */
export interface ReportOptions extends FormatOptions {
  /** Where reports go. stderr by default. */
  readonly writer?: Writer | undefined;
  /** Makes the text. `formatDiagnostic` by default. */
  readonly format?: ((e: unknown, options: DiagnosticOptions) => string) | undefined;
  /** The process's exit code, or a function that gives the code for an error. 1 by default. */
  readonly exitCode?: number | ExitCodeOf | undefined;
  /** A function to call in place of `process.exit`, or `"throw"` to throw the error as a Fault. */
  readonly exit?: ((code: number) => unknown) | "throw" | undefined;
  /** Replaces the error's op. */
  readonly op?: string | undefined;
  /** Replaces the error's category. */
  readonly category?: string | undefined;
  /** Replaces the error's message. */
  readonly message?: string | undefined;
  /** A record to add to the error's details, or whether to print them. By default they are printed unless the input is at fault. */
  readonly details?: object | boolean | undefined;
  /** Whether to print locations and the stack. By default they are printed unless the input is at fault. */
  readonly trace?: boolean | undefined;
  /** Shows the line of the program that made each link that has no label. A file that cannot be read is skipped. */
  readonly showCode?: boolean | undefined;
  /** For `formatLocated`. */
  readonly tag?: string | undefined;
  /** For `formatJson`. */
  readonly indent?: number | string | undefined;
}

/** Whether a value is a whole number from 0 to 255. The shell would see 256 as 0, which means success. */
export function isExitCode(code: unknown): code is number {
  return typeof code === "number" && Number.isInteger(code) && code >= 0 && code <= 255;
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
  if (typeof exitCode !== "function" && !isExitCode(exitCode))
    throwUsageError("an exit code from 0 to 255", "{ exitCode: 2 }");
  return options;
}

/** Fills in one call's options from the defaults. Details are merged, and an undefined option keeps its default. */
export function withDefaults(defaults: ReportOptions, options: ReportOptions | undefined): ReportOptions {
  const given = Object.entries(checkReportOptions(options)).filter(([, value]) => value !== undefined);
  const [base, added] = [defaults.details, options?.details];
  const details = typeof base === "object" && typeof added === "object" && { details: { ...base, ...added } };
  return { ...defaults, ...Object.fromEntries(given), ...details };
}
