export { capture, exec } from "./process/exec.js";
export type { ExecOptions } from "./process/run.js";
export { type ReadOptions, readSource, readStdin } from "./read/read-source.js";
export { type Collector, collector } from "./report/collector.js";
export { checkErr, configure, errorCounts, main, panic, report } from "./report/default-reporter.js";
export { logNotFound, type NotFoundAction, nullAction } from "./report/not-found.js";
export type { ReportOptions } from "./report/options.js";
export { createReporter, type Reporter } from "./report/reporter.js";
export type { Writer } from "./report/writer.js";
