import { checkReportOptions, type ReportOptions } from "./options.js";
import { type Reporter, reporterWith } from "./reporter.js";

let defaults: ReportOptions = {};

/** The options that `configure` has set. */
export const configuredOptions = (): ReportOptions => defaults;

/**
 * Sets defaults for `report`, `checkErr`, `main` and `panic`. Calls add up, and `undefined` resets an option.
 * @see faultline/docs/reporting.md
 * @example
 * configure({ exitCode: 2 });
 */
export function configure(options: ReportOptions): void {
  defaults = { ...defaults, ...checkReportOptions(options) };
}

const reporter = /* @__PURE__ */ reporterWith(configuredOptions);

/**
 * Counts and prints an error, or each of a list. Does nothing for null, undefined, an Ok or an empty list.
 * @see faultline/docs/reporting.md
 * @example
 * report(err(fault("disk full")), { format: formatBrief });
 */
export const report: Reporter["report"] = reporter.report;

/**
 * Returns an Ok's value, and nothing for null or undefined. Given an Err or any other error, it prints
 * that in full, and exits. It prints a list with no error in it, and returns. Await it for an AsyncResult.
 * @see faultline/docs/reporting.md
 * @example
 * checkErr(ok(80), { exitCode: 2 }); // => 80
 */
export const checkErr: Reporter["checkErr"] = reporter.checkErr;

/**
 * Runs a program's entry point, sync or async. Reports the Err or the errors that it returns, or what it throws, and
 * exits. It prints a list of warnings, and returns it.
 * @see faultline/docs/reporting.md
 * @example
 * await main(async () => ok("done")); // => 'done'
 */
export const main: Reporter["main"] = reporter.main;

/**
 * Prints `Panic [op]: message`, then throws a `Fault<"Panic">`.
 * @see faultline/docs/reporting.md
 * @example
 * wrap(() => panic("Load", "the index is corrupt")).error?.message; // => 'the index is corrupt'
 */
export const panic: Reporter["panic"] = reporter.panic;

/**
 * How many errors and warnings have been reported in each category; `unknown` counts those with none.
 * @see faultline/docs/reporting.md
 * @example
 * report(fault("disk full", { category: "IO" }));
 * errorCounts().IO; // => 1
 */
export const errorCounts: Reporter["errorCounts"] = reporter.errorCounts;
